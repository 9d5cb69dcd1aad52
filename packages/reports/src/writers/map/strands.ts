import type { DesignReport, ReportNode, ReportPipe } from '@pbnd/planning';
import { pathData, type Point } from '../markup.js';
import type { View } from './view.js';

/** A place nearer its node than this lies under the node's symbol. */
const SHORTEST_APPROACH = 12;

/** The pipes between two nodes, along their common course on the page. */
export interface Strand {
  readonly pipes: ReportPipe[];
  readonly points: readonly Point[];
}

export function strandsOf({ pipes, nodes }: DesignReport, view: View): Strand[] {
  const positions = new Map(nodes.map(({ key, position }) => [key, position]));
  const strands = new Map<string, Strand>();
  for (const pipe of pipes) {
    const route = pipe.route ?? [positions.get(pipe.from), positions.get(pipe.to)].filter((end) => end !== undefined);
    const points = route.map(view.project);
    const course = pathData(points);
    const strand = strands.get(course) ?? { pipes: [], points };
    strand.pipes.push(pipe);
    strands.set(course, strand);
  }
  return [...strands.values()].filter(({ points }) => points.length > 1);
}

/** The line moved sideways, each point across the direction between its neighbours. */
export function shifted(points: readonly Point[], offset: number): Point[] {
  return points.map(([x, y], index) => {
    const [[x1, y1], [x2, y2]] = [points[Math.max(0, index - 1)], points[Math.min(points.length - 1, index + 1)]];
    const length = Math.hypot(x2 - x1, y2 - y1) || 1;
    return [x - (offset * (y2 - y1)) / length, y + (offset * (x2 - x1)) / length];
  });
}

/** The point at a share of the line's length, the direction there in degrees, and the whole length. */
export function along(points: readonly Point[], share: number): { point: Point; angle: number; length: number } {
  const steps = points.slice(1).map(([x, y], index) => Math.hypot(x - points[index][0], y - points[index][1]));
  const length = steps.reduce((sum, step) => sum + step, 0);
  let [index, left] = [0, share * length];
  while (index < steps.length - 1 && left > steps[index]) left -= steps[index++];
  const [[x1, y1], [x2, y2]] = [points[index], points[index + 1]];
  const part = left / (steps[index] || 1);
  return {
    point: [x1 + part * (x2 - x1), y1 + part * (y2 - y1)],
    angle: (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI,
    length,
  };
}

/** From the place that a source or sink stands in for to its node, if they are visibly apart. */
export function approachOf({ position, nearestTo }: ReportNode, view: View): [Point, Point] | undefined {
  if (!position || !nearestTo) return undefined;
  const [from, to] = [view.project(nearestTo), view.project(position)];
  return Math.hypot(to[0] - from[0], to[1] - from[1]) >= SHORTEST_APPROACH ? [from, to] : undefined;
}
