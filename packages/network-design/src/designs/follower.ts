import { designCost, type Design } from '../problem/problem.js';
import type { Guess } from '../search/relaxation.js';
import type { Task } from '../search/tasks.js';
import type { Trials } from './trials.js';

const MOST_REMEMBERED = 200_000;
const WORK_OF_WAITING = 1000;

function hashOf({ option }: Design): number {
  let [first, second] = [0, 0];
  for (const value of option) {
    first = Math.imul(first ^ (value + 1), 0x01000193) + 0x9e3779b9;
    second = Math.imul(second + value + 1, 0x85ebca6b) ^ (second >>> 13);
  }
  return (first >>> 0) * 2 ** 20 + (second >>> 12);
}

/** Tries the designs that relaxations suggest, and notes the loadings that they should have considered. */
export class Follower {
  latest: Guess | undefined;
  private isTaken = false;
  private layout: Guess | undefined;
  /** How often each design was suggested; infinitely often once it is judged. */
  private readonly suggested = new Map<number, number>();

  /** `wait` gives what a search yields while it waits for a suggestion. */
  constructor(
    readonly trials: Trials,
    readonly wait: () => number | Promise<void> = () => WORK_OF_WAITING,
  ) {}

  /** Keeps a suggestion for the searches, without trying it. */
  note(guess: Guess): void {
    this.latest = guess;
    this.isTaken = false;
  }

  /** The latest suggestion, once, for the searches that can afford to follow only a few. */
  take(): Guess | undefined {
    const guess = this.isTaken ? undefined : this.latest;
    this.isTaken = true;
    return guess;
  }

  /** A layout that needs repair, for the search that can give it. */
  suggest(guess: Guess): void {
    this.layout = guess;
  }

  takeLayout(): Guess | undefined {
    const { layout } = this;
    this.layout = undefined;
    return layout;
  }

  *follow(guess: Guess): Task {
    this.note(guess);
    yield* this.attempt(guess.likely, guess);
    if (!guess.isWhole) yield* this.attempt(guess.generous, guess);
  }

  private *attempt(design: Design, guess: Guess): Task {
    const { trials, suggested } = this;
    if (designCost(trials.problem, design) >= trials.search.cost) return;
    if (suggested.size > MOST_REMEMBERED) suggested.clear();
    const hash = hashOf(design);
    const times = (suggested.get(hash) ?? 0) + 1;
    suggested.set(hash, times);
    if (times === Infinity) return;
    // A search for a state is dear, so it is repeated ever more rarely, unless the relaxation is at a state already.
    const isDue = guess.isWhole && ((times & (times - 1)) === 0 || guess.error < 1e-5);
    const isContinuous = trials.hasContinuousSize(design);
    if (!isDue && (isContinuous || times > 1)) return;
    const verdict = yield* trials.run(design, guess.states, !isDue);
    if (verdict.kind !== 'unknown' && !isContinuous) suggested.set(hash, Infinity);
    if (verdict.kind === 'feasible' || (verdict.kind === 'unknown' && !isDue)) return;
    trials.noteFailure(isContinuous ? undefined : verdict.loading);
  }
}
