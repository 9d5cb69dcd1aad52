import { serveNetworkJob, type JobPort } from '@pbnd/network-design';
import { isMainThread, MessagePort, workerData } from 'node:worker_threads';
import { runProgram } from './program.js';
import { serveTasks } from './workers/serve.js';

// The workers start from this file too.
if (isMainThread) void runProgram(process.argv);
else if (workerData instanceof MessagePort) void serveNetworkJob(workerData as unknown as JobPort);
else serveTasks();
