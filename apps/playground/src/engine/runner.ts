import type { TaskInput, TaskName, TaskOutput, TaskReply, TaskRequest } from './messages.js';
import TaskWorker from './worker.js?worker&inline';

/** How long a task may go on once another waits. A new worker starts cold, so quick tasks are left to finish. */
const GRACE_MILLISECONDS = 300;

interface Job {
  readonly request: TaskRequest;
  readonly listen: (reply: TaskReply) => void;
}

/** A worker on which the newest task wins. A task may never yield, so the only way to end one is to end its worker. */
export class Runner {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** A task that a later one displaces may never send its final reply. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    listen: (reply: TaskReply<TaskOutput<Name>>) => void,
  ): void {
    this.waiting = { request: { name, input }, listen: listen as Job['listen'] };
    if (this.running === undefined) this.startNext();
    else this.deadline ??= setTimeout(() => this.displace(), GRACE_MILLISECONDS);
  }

  stop(): void {
    this.waiting = undefined;
    if (this.running !== undefined) this.displace();
  }

  private displace(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.deadline);
    this.running = this.waiting;
    this.waiting = this.deadline = undefined;
    if (this.running !== undefined) (this.worker ??= this.spawn()).postMessage(this.running.request);
  }

  private spawn(): Worker {
    const worker = new TaskWorker();
    worker.addEventListener('message', ({ data }: MessageEvent<TaskReply>) => {
      if (worker !== this.worker) return;
      const job = this.running;
      if (data.final) this.startNext();
      job?.listen(data);
    });
    worker.addEventListener('error', () => {
      if (worker !== this.worker) return;
      const job = this.running;
      this.displace();
      job?.listen({ error: 'the background worker failed; the browser may be short of memory', final: true });
    });
    return worker;
  }
}
