/**
 * A falling, piecewise linear function from a deficit to the least cost of keeping within it. A deficit is whatever
 * adds up and is better when small: resistance in series, minus the conductance in parallel.
 *
 * Each piece takes four numbers: the deficit and cost at its start, and at its end. Pieces are sorted and do not
 * overlap; one whose ends coincide is a point, and only a point lies at infinity. The function is infinite before the
 * first piece and level after each.
 */
export type Curve = number[];

export const PIECE = 4;

export function pointCurve(deficit: number, cost: number): Curve {
  return [deficit, cost, deficit, cost];
}

/** The value at `along` on the line from (`start`, `startValue`) to (`end`, `endValue`), and level beyond its ends. */
export function interpolate(start: number, startValue: number, end: number, endValue: number, along: number): number {
  if (along >= end) return endValue;
  if (along <= start) return startValue;
  const value = endValue + (startValue - endValue) * ((end - along) / (end - start));
  // Rounding must not carry the value past the start's.
  return value > startValue === startValue > endValue ? startValue : value;
}

/** The cost at a deficit by the piece that begins at index `at`. */
export function pieceCost(curve: Curve, at: number, deficit: number): number {
  return interpolate(curve[at], curve[at + 1], curve[at + 2], curve[at + 3], deficit);
}

/** The index of the last piece that starts at or before a deficit; negative if there is none. */
export function findPiece(curve: Curve, deficit: number): number {
  let low = 0;
  let high = curve.length >> 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (curve[PIECE * middle] <= deficit) low = middle + 1;
    else high = middle;
  }
  return PIECE * (low - 1);
}

export function costAt(curve: Curve, deficit: number): number {
  const at = findPiece(curve, deficit);
  return at < 0 ? Infinity : pieceCost(curve, at, deficit);
}

/** Adds a piece that starts at or after the curve's end, as far as it is cheaper than that end. */
export function append(curve: Curve, start: number, startCost: number, end: number, endCost: number): void {
  const last = curve.length - PIECE;
  if (last >= 0) {
    const level = curve[last + 3];
    if (endCost >= level) return;
    if (startCost > level) {
      start = interpolate(endCost, end, startCost, start, level);
      startCost = level;
    }
  }
  if (start >= end || startCost <= endCost) {
    end = start;
    startCost = endCost;
  }
  if (last >= 0 && curve[last] >= start) {
    curve[last + 1] = startCost;
    curve[last + 2] = Math.max(curve[last], end);
    curve[last + 3] = endCost;
  } else curve.push(start, startCost, end, endCost);
}
