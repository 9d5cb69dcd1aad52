import { append, PIECE, pointCurve, type Curve } from './curve.js';
import { toleranceAt, type Tolerance } from './tolerance.js';

/** A few points are cheap to keep, and keeping them loses nothing. */
const FEW_PIECES = 8;
const CORNER = 2;
/** Looking only this far past the last corner that a line can end on keeps the time linear. */
const LOOK_AHEAD = 4096 * CORNER;

/** The last corner, from `from` on, whose cost is within the tolerance of that at `from`. */
function levelReach(curve: Curve, from: number, tolerance: Tolerance): number {
  let next = from + CORNER;
  while (next < curve.length && curve[from + 1] - curve[next + 1] <= toleranceAt(tolerance, curve[next + 1])) {
    next += CORNER;
  }
  return next - CORNER;
}

/**
 * Continues `simple`, which has got to the corner `from`, by one line or step, and returns the corner where that ends.
 * The slopes that keep a line under the curve and near it form a range that narrows with each corner.
 */
function extend(simple: Curve, curve: Curve, from: number, tolerance: Tolerance, bridging: number): number {
  const start = curve[from];
  const startCost = simple[simple.length - 1];
  const leastCost = curve[curve.length - 1];
  let reached = from;
  let reachedCost = startCost;
  let least = 0;
  let most = Infinity;
  for (let at = from + CORNER; at < curve.length && at - reached <= LOOK_AHEAD; at += CORNER) {
    const cost = curve[at + 1];
    if (curve[at] === start && cost >= startCost) {
      reached = at;
      continue;
    }
    const width = curve[at] - start;
    if (!(width > 0 && width < Infinity)) break;
    const sag = toleranceAt(tolerance, cost);
    const costBefore = at % PIECE === 0 ? curve[at - 1] : cost;
    const slope = (startCost - cost) / width;
    least = Math.max(least, slope);
    most = Math.min(most, (startCost - Math.max(leastCost, costBefore - bridging * sag)) / width);
    if (least > most) break;
    const lowered = (least - slope) * width;
    if (lowered > sag) continue;
    reached = at;
    reachedCost = Math.max(leastCost, cost - lowered);
  }

  const level = levelReach(curve, from, tolerance);
  if (reached > level) append(simple, start, startCost, curve[reached], reachedCost);
  else if (level > from) append(simple, start, curve[level + 1], start, curve[level + 1]);
  else {
    const next = from + CORNER;
    if (next % PIECE === 0) append(simple, curve[next], curve[next + 1], curve[next], curve[next + 1]);
    else append(simple, start, startCost, curve[next], curve[next + 1]);
    return next;
  }
  return Math.max(reached, level);
}

/**
 * A curve with fewer corners that lies under the given one: by the tolerance at most where it has a corner, and by
 * `bridging` times that in between. A bridge under a dent costs nothing unless the optimum lies on it, which few
 * parts' optima do, whereas every part loses what its corners sag. Returns the curve itself if nothing changes.
 */
export function simplify(curve: Curve, tolerance: Tolerance, bridging: number): Curve {
  if (curve.length <= FEW_PIECES * PIECE) return curve;
  const simple = pointCurve(curve[0], curve[1]);
  for (let at = 0; at + CORNER < curve.length;) at = extend(simple, curve, at, tolerance, bridging);
  return simple.length === curve.length && simple.every((value, at) => value === curve[at]) ? curve : simple;
}
