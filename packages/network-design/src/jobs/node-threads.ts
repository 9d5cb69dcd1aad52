import type { JobPort, StartJob } from '../options.js';

/** The part of `node:worker_threads` that is used. */
interface NodeThreads {
  readonly workerData: JobPort;
  readonly Worker: new (
    script: URL,
    options: { workerData: JobPort; transferList: JobPort[]; execArgv: string[] },
  ) => ReturnType<StartJob> & { on(event: 'error', listener: () => void): unknown };
}

/** Undefined in a browser. It is no import, so that bundlers have nothing to resolve. */
export function nodeThreads(): NodeThreads | undefined {
  const host = globalThis as { process?: { getBuiltinModule?: (name: string) => unknown } };
  return host.process?.getBuiltinModule?.('node:worker_threads') as NodeThreads | undefined;
}

/** It needs the package's own files, so it fails in a bundle. */
export function startNodeJob(port: JobPort): ReturnType<StartJob> {
  const threads = nodeThreads();
  if (threads === undefined) throw new Error('only Node starts a job by itself');
  // Bundlers rewrite a URL that they see made from import.meta.url.
  const url = import.meta.url;
  // Flags of the program, such as --input-type, can keep a thread from starting.
  const options = { workerData: port, transferList: [port], execArgv: [] };
  const thread = new threads.Worker(new URL('network-job-thread.js', url), options);
  // Unheard, an error would end the program.
  thread.on('error', () => undefined);
  return thread;
}
