// The script of the thread that `startNodeJob` starts.
import { nodeThreads } from './node-threads.js';
import { serveNetworkJob } from './serve-network-job.js';

const threads = nodeThreads();
if (threads) await serveNetworkJob(threads.workerData);
