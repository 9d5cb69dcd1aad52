import { isMainThread } from 'node:worker_threads';
import { runProgram } from './program.js';
import { serveTasks } from './workers/serve.js';

// The workers start from this file too.
if (isMainThread) void runProgram(process.argv);
else serveTasks();
