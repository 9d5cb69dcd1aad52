import type { Totals } from '../network/arcs.js';

/** Those that no other one matches in both totals, cheapest first. */
export function undominated<Point extends Totals>(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points.toSorted((a, b) => a.cost - b.cost || a.resource - b.resource)) {
    if (kept.length === 0 || point.resource < kept[kept.length - 1].resource) kept.push(point);
  }
  return kept;
}

/** Of each run of points within `factor` of its cheapest, the one of least resource. */
export function thin<Point extends Totals>(points: readonly Point[], factor: number): Point[] {
  const kept: Point[] = [];
  let runEnd = -1;
  for (const point of undominated(points)) {
    if (point.cost <= runEnd) kept.pop();
    else runEnd = point.cost * factor;
    kept.push(point);
  }
  return kept;
}
