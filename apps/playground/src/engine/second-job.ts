import type { JobOptions } from '@pbnd/network-design';
import type { JobMessage } from './messages.js';

/** The page starts the second worker, since only it can fetch parts for it. */
export const JOBS: JobOptions = {
  jobs: 'importScripts' in globalThis ? navigator.hardwareConcurrency || 1 : 1,
  startJob(job) {
    postMessage({ job } satisfies JobMessage, { transfer: [job] });
    return { terminate: () => postMessage({ job: undefined } satisfies JobMessage) };
  },
};
