import { append, interpolate, PIECE, pieceCost, type Curve } from './curve.js';

/** Appends the stretch of a sloping piece from the first to the last deficit at which the total is under the limit. */
function appendStretch(kept: Curve, curve: Curve, at: number, rest: Curve, restAt: number, limit: number): void {
  let low = Infinity;
  let high = -Infinity;
  let from = curve[at];
  // The total is linear between the corners of the rest.
  for (let corner = restAt + 2; corner >= 0 && from < curve[at + 2]; corner -= 2) {
    const to = Math.min(curve[at + 2], -rest[corner]);
    if (to < from) continue;
    const piece = corner - (corner % PIECE);
    const fromTotal = pieceCost(curve, at, from) + pieceCost(rest, piece, -from);
    const toTotal = pieceCost(curve, at, to) + pieceCost(rest, piece, -to);
    if (fromTotal < limit || toTotal < limit) {
      low = Math.min(low, fromTotal < limit ? from : interpolate(toTotal, to, fromTotal, from, limit));
      high = toTotal < limit ? to : interpolate(fromTotal, from, toTotal, to, limit);
    }
    from = to;
  }
  if (low <= high) append(kept, low, pieceCost(curve, at, low), high, pieceCost(curve, at, high));
}

/**
 * Drops what cannot be part of a whole that costs less than `limit`. The `rest` is the curve of everything else, and
 * the deficits of the two must add up to 0 at most.
 */
export function prune(curve: Curve, rest: Curve, limit: number): Curve {
  const kept: Curve = [];
  let restAt = rest.length - PIECE;
  for (let at = 0; at < curve.length; at += PIECE) {
    const start = curve[at];
    while (restAt >= 0 && rest[restAt] > -start) restAt -= PIECE;
    if (restAt < 0) break;
    if (start < curve[at + 2]) appendStretch(kept, curve, at, rest, restAt, limit);
    else if (curve[at + 1] + pieceCost(rest, restAt, -start) < limit) {
      append(kept, start, curve[at + 1], start, curve[at + 1]);
    }
  }
  return kept;
}
