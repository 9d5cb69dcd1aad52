import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { TaskRequest, Tasks } from './tasks.js';

/** Runs tasks on all cores, starting workers as they are needed. Ctrl-C raises the tasks' signal; a second one ends all. */
export class WorkerPool {
  readonly size: number;
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private readonly interrupt = (): void => void Atomics.store(this.stopFlag, 0, 1);

  constructor(size = availableParallelism()) {
    this.size = size;
    process.once('SIGINT', this.interrupt);
  }

  get interrupted(): boolean {
    return Atomics.load(this.stopFlag, 0) !== 0;
  }

  /** Tasks start in the order of the calls. One that throws, or runs out of memory, rejects and costs only its worker. */
  async run<Name extends keyof Tasks>(
    name: Name,
    settings: Parameters<Tasks[Name]>[0],
    item: Parameters<Tasks[Name]>[1],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.running < this.size) this.running++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      const worker = this.idle.pop() ?? new Worker(new URL('pbnd.js', import.meta.url), { workerData: this.stopFlag });
      worker.postMessage({ name, settings, item } satisfies TaskRequest);
      const [answer] = (await once(worker, 'message')) as [Awaited<ReturnType<Tasks[Name]>>];
      this.idle.push(worker);
      return answer;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** Call it once every task has ended. */
  async close(): Promise<void> {
    process.off('SIGINT', this.interrupt);
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }
}
