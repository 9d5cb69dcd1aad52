import type { Follower } from '../designs/follower.js';
import type { StartJob } from '../options.js';
import { withKnownNames, type GivenQuestion } from '../question/read-question.js';
import { Link, type Order } from './link.js';

/** A thread takes a few tenths of a second to start and warm up, which a quick question would never win back. */
const START_AFTER_MS = 500;
/** Browsers do not tell of a worker's death, so a job counts as working only while it answers. */
const LONGEST_SILENCE_MS = 2000;

/** The second job as the first sees it. Whatever goes wrong with it, the first goes on alone. */
export class SecondJob {
  private due: { readonly follower: Follower; readonly at: number } | undefined;
  private link: Link | undefined;
  private thread: ReturnType<StartJob> | undefined;
  private heardAt = -Infinity;

  constructor(
    private readonly startJob: StartJob,
    private readonly question: GivenQuestion,
  ) {}

  get hasAnswered(): boolean {
    return this.heardAt > -Infinity;
  }

  get isWorking(): boolean {
    return performance.now() - this.heardAt < LONGEST_SILENCE_MS;
  }

  /** From now on there are designs to search for. */
  invite(follower: Follower): void {
    this.due = { follower, at: performance.now() + START_AFTER_MS };
  }

  /** To be called often, between the steps of the search. */
  attend(): void {
    try {
      if (this.due && performance.now() >= this.due.at) this.start(this.due.follower);
      if (this.link?.answer()) this.heardAt = performance.now();
    } catch {
      this.end();
    }
  }

  end(): void {
    this.link?.close();
    this.thread?.terminate();
    this.due = this.link = this.thread = undefined;
  }

  private start(follower: Follower): void {
    const { port1, port2 } = new MessageChannel();
    const { epsilon } = follower.trials.search;
    this.due = undefined;
    this.link = new Link(port1, follower);
    port1.postMessage({ question: withKnownNames(this.question), epsilon, news: this.link.news() } satisfies Order);
    this.thread = this.startJob(port2);
  }
}
