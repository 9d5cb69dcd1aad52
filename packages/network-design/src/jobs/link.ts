import type { Follower } from '../designs/follower.js';
import type { JobPort } from '../options.js';
import { copyState } from '../problem/problem.js';
import type { GivenQuestion } from '../question/read-question.js';
import type { Guess } from '../search/relaxation.js';
import type { Solution } from '../search/search.js';

/** What one job has that the other may lack. */
export interface News {
  readonly best: Solution | undefined;
  readonly critical: readonly number[];
  readonly guess: Guess | undefined;
}

/** The first job's first message. News follow, and at last `null`. */
export interface Order {
  readonly question: GivenQuestion;
  readonly epsilon: number;
  readonly news: News;
}

/**
 * One end of the line between two jobs. A job writes only in answer to the other, so nothing piles up before a busy one.
 * News wait until `answer` is called, so they reach a search only between its steps.
 */
export class Link {
  isClosed = false;
  private unread: News | undefined;
  private toldCost = Infinity;
  private toldGuess: Guess | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly port: JobPort,
    private readonly follower: Follower,
    first?: News,
  ) {
    this.unread = first;
    port.onmessage = ({ data }: MessageEvent<News | null>): void => {
      if (data === null) this.close();
      else this.unread = data;
      this.wake?.();
    };
  }

  /** Takes in the other job's news and sends this one's. False if none have come. */
  answer(): boolean {
    if (this.unread === undefined) return false;
    const { best, critical, guess } = this.unread;
    const { trials } = this.follower;
    this.unread = undefined;
    for (const loading of critical) trials.noteFailure(loading);
    if (guess) this.follower.note((this.toldGuess = guess));
    const before = trials.search.cost;
    if (best) trials.search.offer(best.design, best.states);
    if (trials.search.cost < before) this.toldCost = trials.search.cost;
    this.port.postMessage(this.news());
    return true;
  }

  /** What has changed since it was last asked for. */
  news(): News {
    const { trials, latest } = this.follower;
    const { best, cost } = trials.search;
    const news = {
      best: best && cost < this.toldCost ? { design: best.design, states: best.states } : undefined,
      critical: trials.critical,
      guess:
        latest && latest !== this.toldGuess
          ? { ...latest, states: latest.states.map((state) => state && copyState(state)) }
          : undefined,
    };
    [this.toldCost, this.toldGuess] = [cost, latest];
    return news;
  }

  /** Resolves once there is something to answer, or the line is closed. */
  heard(): Promise<void> {
    return this.unread || this.isClosed ? Promise.resolve() : new Promise((resolve) => (this.wake = resolve));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.port.postMessage(null);
    this.port.close();
  }
}
