import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import { roundingFactor, selectArcs, type Arcs } from './arcs.js';
import type { Overlay } from './overlay.js';

/** The small graph on which one query is solved: the part of an overlay that its answer can use. */
export interface Corridor extends Arcs {
  readonly source: number;
  readonly target: number;
  /** Finite: where the query's limit is too loose to matter, a lower one. */
  readonly limit: number;
  /** See `roundingFactor`. Bounds are widened by it, so that rounding never cuts off a path. */
  readonly rounding: number;
  readonly forward: Adjacency;
  readonly backward: Adjacency;
  /** The overlay's number for each arc. */
  readonly overlayArc: readonly number[];
}

/** Keeps the arcs on walks that cost at most `mostCost`. The backward search on cost must have gone that far. */
function cutCorridor(overlay: Overlay, mostCost: number, limit: number): Corridor {
  const { search, lists, end } = overlay.forward;
  const { cost } = overlay.arcs;
  const remaining = overlay.backward.search.distance;
  search.run(overlay.source, cost, { maxDistance: mostCost, remaining });

  const { settled, distance } = search;
  const overlayArc: number[] = [];
  for (const node of settled) {
    if (node === overlay.target) continue;
    for (let slot = lists.start[node]; slot < end[node]; slot++) {
      const arc = lists.edge[slot];
      if (distance[node] + cost[arc] + remaining[lists.neighbour[slot]] <= mostCost) overlayArc.push(arc);
    }
  }

  const { renumbering } = overlay;
  for (let index = 0; index < settled.length; index++) renumbering[settled[index]] = index;
  const arcs = { ...selectArcs(overlay.arcs, overlayArc), nodeCount: settled.length };
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    arcs.tail[arc] = renumbering[arcs.tail[arc]];
    arcs.head[arc] = renumbering[arcs.head[arc]];
  }
  return {
    ...arcs,
    source: renumbering[overlay.source],
    target: renumbering[overlay.target],
    limit,
    rounding: roundingFactor(overlay.arcs.nodeCount),
    forward: buildAdjacency(arcs, 'forward'),
    backward: buildAdjacency(arcs, 'backward'),
    overlayArc,
  };
}

/** The least cost within the limit of following the forward tree to some node, and the backward tree from there. */
function cheapestCrossing({ forward, backward, source }: Overlay, limit: number): number {
  const resourceTo = forward.search.distance;
  const costFrom = backward.search.distance;
  const nodes = forward.search.settled;
  let least = Infinity;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const isInBothTrees = costFrom[node] < costFrom[source];
    if (isInBothTrees && resourceTo[node] + backward.totals[node] <= limit) {
      least = Math.min(least, forward.totals[node] + costFrom[node]);
    }
  }
  return least;
}

/**
 * The corridor that holds the best path within the limit, or the whole front; undefined if no path keeps the limit.
 * Two searches find a good path, and its cost says how far from the cheapest one a better path can stray.
 */
export function findCorridor(overlay: Overlay, limit: number, wanted: 'best' | 'front'): Corridor | undefined {
  const { arcs, source, target, forward, backward } = overlay;
  const rounding = roundingFactor(arcs.nodeCount);
  backward.search.run(target, arcs.cost, { target: source });
  let mostCost = backward.search.distance[source];
  if (mostCost === Infinity) return undefined;

  const enough = backward.search.sumAlongTree(arcs.resource, backward.totals)[source] * rounding ** 2;
  if (enough > limit || wanted === 'front') {
    forward.search.run(source, arcs.resource, { target, maxDistance: limit });
    if (forward.search.distance[target] === Infinity) return undefined;
    mostCost = forward.search.sumAlongTree(arcs.cost, forward.totals)[target];
    if (wanted === 'best') mostCost = Math.min(mostCost, cheapestCrossing(overlay, limit / rounding ** 2));
  }
  backward.search.resume(mostCost * rounding);
  return cutCorridor(overlay, mostCost * rounding, Math.min(limit, enough));
}
