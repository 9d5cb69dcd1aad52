import type { Draw } from './draw.js';
import type { Layout, Link, Point } from './layout.js';

/** A part still to be made of `edges` edges between two nodes, drawn between the heights `low` and `high`. */
interface Part {
  readonly from: number;
  readonly to: number;
  readonly edges: number;
  readonly low: number;
  readonly high: number;
  readonly inSeries: boolean;
}

/** How often a part is composed in the other way than its parent. */
const ALTERNATION = 0.7;

/**
 * A two-terminal series-parallel network of exactly this many edges. Its tree is split at random, and so has
 * logarithmic depth, or, if `deep`, one edge at a time and alternately. An edge is as long as the stretch that it
 * spans from left to right, so no route is much shorter than the others.
 */
export function seriesParallelLayout(edges: number, draw: Draw, deep: boolean): Layout {
  const width = deep ? edges / 2 : Math.sqrt(edges);
  const points: Point[] = [
    { x: 0, y: width / 4 },
    { x: width, y: width / 4 },
  ];
  const links: Link[] = [];
  const parts: Part[] = [{ from: 0, to: 1, edges, low: 0, high: width / 2, inSeries: draw(0, 1) < 0.5 }];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const { from, to, low, high } = part;
    const span = points[to].x - points[from].x;
    if (part.edges === 1) {
      links.push({ from, to, length: span });
      continue;
    }
    const anywhere = Math.floor(draw(1, part.edges));
    const first = !deep ? anywhere : anywhere < part.edges / 2 ? 1 : part.edges - 1;
    const share = first / part.edges;
    const inSeries = deep || draw(0, 1) < ALTERNATION ? !part.inSeries : part.inSeries;
    const one = { ...part, inSeries, edges: first };
    const other = { ...part, inSeries, edges: part.edges - first };
    if (part.inSeries) {
      const middle = points.push({ x: points[from].x + share * span, y: (low + high) / 2 }) - 1;
      parts.push({ ...other, from: middle }, { ...one, to: middle });
    } else {
      const between = low + share * (high - low);
      parts.push({ ...other, low: between }, { ...one, high: between });
    }
  }
  return { points, links, source: 0, sink: 1 };
}
