import type { Budget } from '../budget.js';
import { append, interpolate, PIECE, pieceCost, type Curve } from './curve.js';

function trimStart(curve: Curve, at: number, start: number): void {
  curve[at + 1] = pieceCost(curve, at, start);
  curve[at] = start;
}

/**
 * Settles the overlap of a leading piece with a trailing one that starts within it. Appends what is decided, trims
 * both, and says which of them is used up.
 */
function settle(lower: Curve, lead: Curve, leadAt: number, trail: Curve, trailAt: number): Curve | undefined {
  const start = trail[trailAt];
  const startCost = pieceCost(lead, leadAt, start);
  const startMargin = trail[trailAt + 1] - startCost;
  if (startMargin < 0) {
    append(lower, lead[leadAt], lead[leadAt + 1], start, startCost);
    trimStart(lead, leadAt, start);
    return undefined;
  }
  const end = Math.min(lead[leadAt + 2], trail[trailAt + 2]);
  const endMargin = pieceCost(trail, trailAt, end) - pieceCost(lead, leadAt, end);
  const crosses = endMargin < 0;
  if (crosses) {
    const crossing = interpolate(endMargin, end, startMargin, start, 0);
    append(lower, lead[leadAt], lead[leadAt + 1], crossing, pieceCost(lead, leadAt, crossing));
    trimStart(trail, trailAt, crossing);
  }
  const loser = crosses ? lead : trail;
  const loserAt = crosses ? leadAt : trailAt;
  if (loser[loserAt + 2] <= end) return loser;
  trimStart(loser, loserAt, end);
  return undefined;
}

/** The lower of two curves everywhere, in linear time. Both are spoilt. */
function lowerOfTwo(first: Curve, second: Curve): Curve {
  const lower: Curve = [];
  let firstAt = 0;
  let secondAt = 0;
  while (firstAt < first.length || secondAt < second.length) {
    const alone = firstAt === first.length || secondAt === second.length;
    const firstLeads = alone
      ? firstAt < first.length
      : first[firstAt] < second[secondAt] ||
        (first[firstAt] === second[secondAt] && first[firstAt + 1] <= second[secondAt + 1]);
    const lead = firstLeads ? first : second;
    const leadAt = firstLeads ? firstAt : secondAt;
    const trail = firstLeads ? second : first;
    const trailAt = firstLeads ? secondAt : firstAt;
    let used: Curve | undefined = lead;
    if (alone || lead[leadAt + 2] <= trail[trailAt]) {
      append(lower, lead[leadAt], lead[leadAt + 1], lead[leadAt + 2], lead[leadAt + 3]);
    } else used = settle(lower, lead, leadAt, trail, trailAt);
    if (used === first) firstAt += PIECE;
    else if (used === second) secondAt += PIECE;
  }
  return lower;
}

/** The lower envelope of pieces given in any order: a merge sort of the runs in which they come. */
export class Envelope {
  private readonly budget: Budget;
  private readonly merged: Curve[] = [];
  private runCount = 0;
  private run: Curve = [];

  constructor(budget: Budget) {
    this.budget = budget;
  }

  add(start: number, startCost: number, end: number, endCost: number): void {
    if (this.run.length > 0 && start < this.run[this.run.length - 2]) {
      // As in a binary counter, runs that have been merged equally often are merged again.
      for (let carry = this.runCount++; (carry & 1) === 1; carry >>= 1) this.mergeLast();
      this.merged.push(this.run);
      this.run = [];
    }
    append(this.run, start, startCost, end, endCost);
  }

  finish(): Curve {
    while (this.merged.length > 0) this.mergeLast();
    return this.run;
  }

  private mergeLast(): void {
    this.run = lowerOfTwo(this.merged.pop() as Curve, this.run);
    this.budget.spend(this.run.length);
    this.budget.requireRoom(this.run.length);
  }
}
