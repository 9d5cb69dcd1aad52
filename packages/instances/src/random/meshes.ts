import Delaunator from 'delaunator';
import type { Draw } from './draw.js';
import type { Layout, Link, Point } from './layout.js';

/** Source and sink lie this far inside opposite corners, so that a corner's few edges do not decide the design. */
const INSET = 0.15;

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function nearest(points: readonly Point[], offset: number, except = -1): number {
  const aim = { x: offset, y: offset };
  let best = except === 0 ? 1 : 0;
  points.forEach((point, node) => {
    if (node !== except && distance(point, aim) < distance(points[best], aim)) best = node;
  });
  return best;
}

function withTerminals(points: readonly Point[], links: readonly Link[], width: number): Layout {
  const source = nearest(points, INSET * width);
  return { points, links, source, sink: nearest(points, (1 - INSET) * width, source) };
}

/** The square grid with about this many edges. */
export function gridLayout(edges: number): Layout {
  const side = Math.max(2, Math.round((1 + Math.sqrt(1 + 2 * edges)) / 2));
  const points = Array.from({ length: side * side }, (_, node) => ({ x: node % side, y: Math.floor(node / side) }));
  const links: Link[] = [];
  points.forEach(({ x, y }, from) => {
    if (x + 1 < side) links.push({ from, to: from + 1, length: 1 });
    if (y + 1 < side) links.push({ from, to: from + side, length: 1 });
  });
  return withTerminals(points, links, side - 1);
}

/** The triangulation with about this many edges. */
export function planarLayout(edges: number, draw: Draw): Layout {
  // A triangulation has 3n − 3 − h edges, and the hull has about (8/3) ln n points.
  return triangulation(Math.max(3, Math.round((edges + 3 + (8 / 3) * Math.log(Math.max(1, edges / 3))) / 3)), draw);
}

/** The Delaunay triangulation of at least three random points in a square. */
export function triangulation(count: number, draw: Draw): Layout {
  const width = Math.sqrt(count);
  const points = Array.from({ length: count }, () => ({ x: draw(0, width), y: draw(0, width) }));
  const { triangles, halfedges } = new Delaunator(Float64Array.from(points.flatMap(({ x, y }) => [x, y])));
  const links: Link[] = [];
  triangles.forEach((from, side) => {
    if (side < halfedges[side]) return;
    const to = triangles[side % 3 === 2 ? side - 2 : side + 1];
    links.push({ from, to, length: distance(points[from], points[to]) });
  });
  return withTerminals(points, links, width);
}
