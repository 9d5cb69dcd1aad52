import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import { measureWalk, roundingFactor, selectArcs, type Arcs } from './arcs.js';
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

/** Keeps the arcs on walks of weight at most `most`. The overlay's last backward search must have gone that far. */
function cutCorridor(overlay: Overlay, weights: Float64Array, most: number, limit: number): Corridor | undefined {
  const { search, lists, end } = overlay.forward;
  const remaining = overlay.backward.search.distance;
  search.run(overlay.source, weights, { maxDistance: most, remaining });
  if (search.distance[overlay.target] === Infinity) return undefined;

  const { settled, distance } = search;
  const overlayArc: number[] = [];
  for (const node of settled) {
    if (node === overlay.target) continue;
    for (let slot = lists.start[node]; slot < end[node]; slot++) {
      const arc = lists.edge[slot];
      if (distance[node] + weights[arc] + remaining[lists.neighbour[slot]] <= most) overlayArc.push(arc);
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

/**
 * The corridor that holds the best path within the limit, or the whole front; undefined only if no path keeps the
 * limit. No search goes farther from the target than the totals of the cheapest path, however loose the limit is.
 */
export function findCorridor(overlay: Overlay, limit: number, wanted: 'best' | 'front'): Corridor | undefined {
  const { arcs, source, target } = overlay;
  const { search } = overlay.backward;
  const rounding = roundingFactor(arcs.nodeCount);
  search.run(target, arcs.cost, { target: source, overshoot: rounding });
  if (search.distance[source] === Infinity) return undefined;

  const enough = measureWalk(arcs, search.edgesTo(source)).resource * rounding ** 2;
  if (wanted === 'best' && enough <= limit) {
    return cutCorridor(overlay, arcs.cost, search.distance[source] * rounding, enough);
  }
  const tighter = Math.min(limit, enough);
  search.run(target, arcs.resource, { maxDistance: tighter * rounding });
  return cutCorridor(overlay, arcs.resource, tighter * rounding, tighter);
}
