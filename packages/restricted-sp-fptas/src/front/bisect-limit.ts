import type { Bracket } from '../best/bracket.js';
import { findBest } from '../best/find-best.js';
import type { Walk } from '../network/arcs.js';
import type { Corridor } from '../network/corridor.js';
import { toleranceOf, type Settings } from '../settings.js';

/** A part of the front still to be covered: the paths whose resource is above `low` and at most `high`. */
export interface Gap {
  readonly low: number;
  readonly high: number;
  /** The cheapest known walk that needs no more resource than any path of the gap. */
  readonly lean: Walk;
  /** No path of the gap is cheaper. */
  readonly bound: number;
  /** Where the last query found nothing new the front is likely to jump, and a query at `high` ends the gap at once. */
  readonly queryAtHigh: boolean;
}

/** The share of the tolerance that each query may use. Under one half, so that only finitely many gaps stay open. */
const QUERY_SHARE = 0.4;

/** The next smaller double. */
export function justBelow(value: number): number {
  return Math.min(value * (1 - Number.EPSILON / 2), value - Number.MIN_VALUE);
}

/** The answer at `limit` covers everything from its own resource up to that limit; this is what remains. */
function splitGap(gap: Gap, limit: number, { best, lowerBound, corridor }: Bracket): Gap[] {
  const bound = Math.max(gap.bound, lowerBound / corridor.rounding);
  const lean = best.cost < gap.lean.cost ? best : gap.lean;
  return [
    { ...gap, high: justBelow(best.resource), bound, queryAtHigh: false },
    { ...gap, low: limit, lean, queryAtHigh: best.resource <= Math.max(gap.low, gap.lean.resource) },
  ];
}

/**
 * Covers a gap by approximate queries, adding their answers to `walks`; false if it was stopped. The optimum falls by
 * a factor of 1 + Ω(ε) across a gap that stays open, so each halving of the limits takes O(log(C) / ε) queries, C
 * being the ratio of the front's dearest cost to its least positive one.
 */
export function bisectLimit(corridor: Corridor, settings: Settings, whole: Gap, walks: Walk[]): boolean {
  const factor = 1 + toleranceOf(settings, corridor.rounding);
  const querySettings = { ...settings, epsilon: factor ** QUERY_SHARE - 1 };
  // Breadth first, so that a stopped front is spread over the whole range.
  const gaps = [whole];
  for (const gap of gaps) {
    if (gap.high <= gap.low || gap.lean.cost <= factor * gap.bound) continue;
    const middle = (gap.low + gap.high) / 2;
    const limit = gap.queryAtHigh || middle === gap.low ? gap.high : middle;
    const bracket = findBest({ ...corridor, limit }, querySettings) as Bracket;
    walks.push(bracket.best);
    if (bracket.status === 'stopped' || settings.shouldStop()) return false;
    gaps.push(...splitGap(gap, limit, bracket));
  }
  return true;
}
