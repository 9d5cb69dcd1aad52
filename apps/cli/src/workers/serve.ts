import { parentPort, workerData } from 'node:worker_threads';
import { tasks, type TaskRequest } from './tasks.js';

/** The life of a worker: it answers one request at a time. An error that a task lets through ends it. */
export function serveTasks(): void {
  const stopFlag = workerData as Int32Array;
  const signal = {
    get aborted(): boolean {
      return Atomics.load(stopFlag, 0) !== 0;
    },
  };
  parentPort?.on('message', ({ name, settings, item }: TaskRequest) => {
    void Promise.resolve(tasks[name](settings as never, item as never, signal)).then((answer) =>
      parentPort?.postMessage(answer),
    );
  });
}
