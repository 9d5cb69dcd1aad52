import type { Budget } from '../budget.js';
import { findPiece, PIECE, pieceCost, type Curve } from './curve.js';
import { Envelope } from './envelope.js';
import { prune } from './prune.js';

/** A sum of deficits in which a part that is infinitely good makes up for anything. */
export function addDeficits(first: number, second: number): number {
  return first === -Infinity || second === -Infinity ? -Infinity : first + second;
}

/** The cost saved for each unit of deficit along every piece; 0 for a point. */
function steepnesses(curve: Curve): number[] {
  const values: number[] = [];
  for (let at = 0; at < curve.length; at += PIECE) {
    values.push(curve[at] === curve[at + 2] ? 0 : (curve[at + 1] - curve[at + 3]) / (curve[at + 2] - curve[at]));
  }
  return values;
}

class Combination {
  readonly envelope: Envelope;
  private readonly rest: Curve;
  private readonly limit: number;
  private readonly budget: Budget;
  private sliding: Curve = [];
  private slopes: number[] = [];

  constructor(rest: Curve, limit: number, budget: Budget) {
    this.envelope = new Envelope(budget);
    this.rest = rest;
    this.limit = limit;
    this.budget = budget;
  }

  /**
   * Holds one curve at each of its corners while the other slides. A split is only optimal if shifting deficit from
   * one part to the other saves nothing, so a corner takes only the pieces whose slope lies between its two own.
   */
  slide(held: Curve, heldSlopes: number[], sliding: Curve, slopes: number[], withPoints: boolean): void {
    this.sliding = sliding;
    this.slopes = slopes;
    for (let at = 0; at < held.length; at += PIECE) {
      const slope = heldSlopes[at >> 2];
      let before = Infinity;
      if (at > 0 && held[at + 1] === held[at - 1]) before = held[at] === held[at - 2] ? heldSlopes[(at >> 2) - 1] : 0;
      if (slope === 0) {
        this.shift(held[at], held[at + 1], withPoints ? 0 : Number.MIN_VALUE, Infinity);
        continue;
      }
      if (slope <= before) this.shift(held[at], held[at + 1], slope, before);
      const levelAfter = at + PIECE === held.length || held[at + PIECE] > held[at + 2];
      if (levelAfter) this.shift(held[at + 2], held[at + 3], Number.MIN_VALUE, slope);
    }
  }

  private shift(deficit: number, cost: number, leastSlope: number, mostSlope: number): void {
    const { sliding, slopes, rest, envelope } = this;
    this.budget.spend(slopes.length);
    let restAt = -1;
    let affordable = this.limit - cost - rest[rest.length - 1];
    for (let at = 0; at < sliding.length; at += PIECE) {
      if (sliding[at + 3] >= affordable || slopes[at >> 2] < leastSlope || slopes[at >> 2] > mostSlope) continue;
      const start = addDeficits(deficit, sliding[at]);
      if (restAt < 0 || rest[restAt] > -start) restAt = findPiece(rest, -start);
      if (restAt < 0) return;
      affordable = this.limit - cost - pieceCost(rest, restAt, -start);
      if (sliding[at + 3] >= affordable) continue;
      envelope.add(start, cost + sliding[at + 1], addDeficits(deficit, sliding[at + 2]), cost + sliding[at + 3]);
    }
  }
}

/**
 * The curve of two parts whose deficits and costs add (their (min, +) convolution), pruned against the `rest`.
 * It looks at every pair of pieces at worst, and keeps a linear number of them where both curves are convex.
 */
export function combine(first: Curve, second: Curve, rest: Curve, limit: number, budget: Budget): Curve {
  if (rest.length === 0) return [];
  const short = first.length <= second.length ? first : second;
  const long = short === first ? second : first;
  const shortSlopes = steepnesses(short);
  const longSlopes = steepnesses(long);
  const combination = new Combination(rest, limit, budget);
  combination.slide(short, shortSlopes, long, longSlopes, true);
  if (shortSlopes.some((slope) => slope > 0)) combination.slide(long, longSlopes, short, shortSlopes, false);
  return prune(combination.envelope.finish(), rest, limit);
}
