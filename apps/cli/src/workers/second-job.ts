import type { JobOptions, StartJob } from '@pbnd/network-design';
import { availableParallelism } from 'node:os';
import { Worker, type MessagePort } from 'node:worker_threads';

const startJob: StartJob = (port) => {
  const options = { workerData: port, transferList: [port as unknown as MessagePort] };
  // The first job goes on alone after an error.
  return new Worker(new URL('pbnd.js', import.meta.url), options).on('error', () => undefined);
};

/** The options that let one question use the cores of `--jobs`. */
export function jobOptions(jobs = availableParallelism()): JobOptions {
  return { jobs, startJob };
}
