import type { JobMessage, PartMessage, TaskInput, TaskName, TaskOutput, TaskReply, TaskRequest } from './messages.js';
import { fetchPart } from './parts.js';
import TaskWorker from './worker.js?worker&inline';

const FAILURE = 'the background worker failed; the browser may be short of memory';

interface Job {
  readonly request: TaskRequest;
  readonly listen: (reply: TaskReply) => void;
}

/** A worker on which the newest task wins. A task that does not heed its signal is ended with its worker. */
export class Runner {
  private worker: Worker | undefined;
  private second: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** `grace`: the milliseconds that a task may go on once another waits. A new worker starts cold. */
  constructor(private readonly grace = 400) {}

  /** A task that a later one displaces may never send its final reply. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    listen: (reply: TaskReply<TaskOutput<Name>>) => void,
  ): void {
    this.waiting = { request: { name, input }, listen: listen as Job['listen'] };
    if (this.running === undefined) this.startNext();
    else this.deadline ??= setTimeout(() => this.displace(), this.grace);
    if (this.deadline !== undefined) this.abort();
  }

  /** Asks the running task to end with what it has. */
  abort(): void {
    this.worker?.postMessage('abort');
  }

  stop(): void {
    this.waiting = undefined;
    if (this.running !== undefined) this.displace();
  }

  /** Ends the worker too, and so frees its memory. */
  close(): void {
    this.waiting = undefined;
    this.displace();
  }

  private displace(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.replaceSecond(undefined);
    this.startNext();
  }

  private startNext(): void {
    clearTimeout(this.deadline);
    this.running = this.waiting;
    this.waiting = this.deadline = undefined;
    if (this.running !== undefined) (this.worker ??= this.spawn()).postMessage(this.running.request);
  }

  private replaceSecond(job: MessagePort | undefined): void {
    this.second?.terminate();
    this.second = job && this.spawn();
    if (job) this.second?.postMessage({ job } satisfies JobMessage, [job]);
  }

  private spawn(): Worker {
    const worker = new TaskWorker();
    worker.addEventListener('message', ({ data }: MessageEvent<TaskReply | PartMessage | JobMessage>) => {
      if (worker !== this.worker && worker !== this.second) return;
      if ('part' in data) return void fetchPart(data.part).then((part) => worker.postMessage(part));
      if ('job' in data) {
        this.replaceSecond(data.job);
        return;
      }
      const job = this.running;
      if (data.final) this.startNext();
      job?.listen(data);
    });
    worker.addEventListener('error', () => {
      if (worker !== this.worker) return;
      const job = this.running;
      this.displace();
      job?.listen({ fault: { message: FAILURE, reason: FAILURE, place: {} }, final: true });
    });
    return worker;
  }
}
