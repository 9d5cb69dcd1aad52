import { group, median, range } from 'd3-array';
import type { Survey, SurveyEdge, SurveyNode } from '../work/survey.js';
import type { Item } from '../work/work.js';
import type { Camera, Point } from './projection.js';

export interface Line {
  readonly edge: SurveyEdge;
  /** From its source to its target. */
  readonly points: readonly Point[];
}

/** Where the network lies, in the work's coordinates. */
export interface Geometry {
  readonly nodes: readonly SurveyNode[];
  readonly lines: readonly Line[];
  /** The distance between neighbours, on the whole. */
  readonly spacing: number;
}

const BEND = 0.2;
/** The fan of a bundle is at most this wide, as a share of its length. */
const WIDEST = 0.9;
const CURVE_STEPS = 10;
const REACH_PIXELS = { node: 11, edge: 8 };

export const distance = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y);

function curve(from: Point, to: Point, bend: number): Point[] {
  if (bend === 0) return [from, to];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return range(CURVE_STEPS + 1).map((step) => {
    const share = step / CURVE_STEPS;
    const aside = 4 * bend * share * (1 - share);
    return { x: from.x + share * dx - aside * dy, y: from.y + share * dy + aside * dx };
  });
}

/** Edges follow their courses. Straight ones that join the same two nodes fan out. */
export function layLines({ nodes, edges }: Pick<Survey, 'nodes' | 'edges'>): Geometry {
  const places = new Map(nodes.map((node) => [node.key, node]));
  const bundles = group(edges, ({ source, target }) =>
    source < target ? `${source}\n${target}` : `${target}\n${source}`,
  );
  const lines = [...bundles.values()].flatMap((bundle) =>
    bundle.flatMap((edge, index): Line[] => {
      const [from, to] = [places.get(edge.source), places.get(edge.target)];
      if (!from || !to) return [];
      const bends = edge.route?.slice(1, -1).map(([x, y]) => ({ x, y })) ?? [];
      const step = Math.min(BEND, WIDEST / (bundle.length - 1)) * (edge.source < edge.target ? 1 : -1);
      const bend = (step * ((bundle.length - 1) / 2 - index)) / 2;
      return [{ edge, points: bends.length > 0 ? [from, ...bends, to] : curve(from, to, bend) }];
    }),
  );
  const spans = lines.map(({ points }) => distance(points[0], points[points.length - 1])).filter((span) => span > 0);
  return { nodes, lines, spacing: median(spans) ?? Infinity };
}

/** The point at a share of a line's length, the direction there, and the length. */
export function along(points: readonly Point[], share: number): Point & { angle: number; length: number } {
  const lengths = points.slice(1).map((point, at) => distance(points[at], point));
  const length = lengths.reduce((sum, part) => sum + part, 0);
  let [left, at] = [share * length, 0];
  while (at < lengths.length - 1 && left > lengths[at]) left -= lengths[at++];
  const [dx, dy, part] = [points[at + 1].x - points[at].x, points[at + 1].y - points[at].y, left / (lengths[at] || 1)];
  return { x: points[at].x + part * dx, y: points[at].y + part * dy, angle: Math.atan2(dy, dx), length };
}

function distanceToStretch(point: Point, from: Point, to: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.max(
    0,
    Math.min(1, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.hypot(from.x + share * dx - point.x, from.y + share * dy - point.y);
}

/** The nearest node within reach of a pixel, or else the nearest edge. */
export function itemAt({ nodes, lines, spacing }: Geometry, camera: Camera, pixel: Point): Item | undefined {
  let found: Item | undefined;
  // Where nodes crowd, they must leave room to hit the edges between them.
  let least = Math.max(3, Math.min(REACH_PIXELS.node, (-camera.scaleY * spacing) / 3));
  for (const node of nodes) {
    const away = distance(camera.pixelOf(node), pixel);
    if (away < least) [found, least] = [{ kind: 'node', key: node.key }, away];
  }
  if (found) return found;
  least = REACH_PIXELS.edge;
  for (const { edge, points } of lines) {
    for (let at = 1; at < points.length; at++) {
      const away = distanceToStretch(pixel, camera.pixelOf(points[at - 1]), camera.pixelOf(points[at]));
      if (away < least) [found, least] = [{ kind: 'edge', key: edge.key }, away];
    }
  }
  return found;
}
