import FlatQueue from 'flatqueue';
import type { Draw } from '../random/draw.js';
import type { Link, Point } from '../random/layout.js';
import { triangulation } from '../random/meshes.js';

/** Places and the corridors between them. The first nodes supply; each other one is fed along a forest from them. */
export interface Region {
  readonly points: readonly Point[];
  readonly supplies: number;
  /** Link k of the forest leads to node `supplies + k` from an earlier node. The links that close loops follow. */
  readonly links: readonly Link[];
}

export interface RegionShape {
  readonly edges: number;
  /** The share of the edges that close loops; at most a half. */
  readonly loops: number;
  readonly supplies: number;
}

/** Below 1, short links count for more than short routes, as in networks that grew. */
const WEIGHT_OF_ROUTE = 0.6;
/** No two places are nearer than this, so no edge is all but free. */
const SHORTEST = 0.15;

/** The point that lies furthest from those that are taken, so that supplies stand apart. */
function remotest(points: readonly Point[], taken: readonly number[]): number {
  const room = points.map(({ x, y }) => Math.min(...taken.map((at) => Math.hypot(x - points[at].x, y - points[at].y))));
  return room.indexOf(room.reduce((most, value) => Math.max(most, value)));
}

export function drawRegion({ edges, loops, supplies }: RegionShape, draw: Draw): Region {
  const count = Math.max(2, Math.round(edges * (1 - loops))) + supplies;
  const { points, links, source } = triangulation(count, draw);
  const roots = [source];
  while (roots.length < supplies) roots.push(remotest(points, roots));
  const around = points.map((): Link[] => []);
  for (const link of links) for (const end of [link.from, link.to]) around[end].push(link);

  const rank = new Map<number, number>();
  const forest = new Map<Link, Link>();
  const queue = new FlatQueue<{ node: number; route: number; by?: Link }>();
  for (const node of roots) queue.push({ node, route: 0 }, -1);
  for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
    const { node, route, by } = next;
    if (rank.has(node)) continue;
    rank.set(node, rank.size);
    if (by) forest.set(by, { from: by.from + by.to - node, to: node, length: by.length });
    for (const link of around[node]) {
      const reach = { node: link.from + link.to - node, route: route + link.length, by: link };
      if (!rank.has(reach.node)) queue.push(reach, WEIGHT_OF_ROUTE * route + link.length);
    }
  }
  const spare = links
    .filter((link) => !forest.has(link))
    .map((link) => ({ link, order: link.length * draw(0.5, 1.5) }));
  const chords = spare.sort((a, b) => a.order - b.order).slice(0, Math.max(0, edges - forest.size));
  const ranked = (node: number): number => rank.get(node) ?? 0;
  return {
    points: Array.from(rank.keys(), (node) => points[node]),
    supplies,
    links: [...forest.values(), ...chords.map(({ link }) => link)].map(({ from, to, length }) => ({
      from: ranked(from),
      to: ranked(to),
      length: Math.max(length, SHORTEST),
    })),
  };
}

/** What each link of the forest carries if all demands are met along it; the other links get 0. */
export function forestFlows({ links, supplies }: Region, demands: readonly number[]): number[] {
  const served = [...demands];
  for (let node = served.length - 1; node >= supplies; node--) served[links[node - supplies].from] += served[node];
  return links.map((_link, index) => served.at(supplies + index) ?? 0);
}
