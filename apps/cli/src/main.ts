#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { runProgram } from './program.js';
import { serveTasks } from './workers/serve.js';

// The program is one file, so its workers start from it too.
if (isMainThread) await runProgram(process.argv);
else serveTasks();
