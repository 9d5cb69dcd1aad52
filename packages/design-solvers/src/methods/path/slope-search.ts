import { Dijkstra } from '@pbnd/shortest-paths';
import type { Search } from '../../search.js';
import type { PathSpace, PathSums } from './path-space.js';

/** Bounds closer than this, relatively, count as equal. */
export const PRECISION = 1e-12;
/** Each step quarters the area left to search, so rounding ends the search long before this. */
const MOST_STEPS = 100;
/** Keeps the best path itself open, in whatever order its weights are summed. */
const LIMIT_MARGIN = 1 + 1e-9;

/** Closes each edge through which even the bound at this slope is no better than the best path. */
function closeDearEdges(
  space: PathSpace,
  weights: Float64Array,
  toSink: Dijkstra,
  fromSource: Dijkstra,
  limit: number,
): void {
  const { source, tail, head } = space.problem;
  fromSource.run(source, weights, { maxDistance: limit, remaining: toSink.distance });
  const before = fromSource.distance;
  const after = toSink.distance;
  const { openEdges } = space;
  let kept = 0;
  for (let index = 0; index < openEdges.length; index++) {
    const edge = openEdges[index];
    const around = Math.min(before[tail[edge]] + after[head[edge]], before[head[edge]] + after[tail[edge]]);
    if (around + weights[edge] <= limit) openEdges[kept++] = edge;
    else weights[edge] = Infinity;
  }
  space.openEdges = openEdges.subarray(0, kept);
}

/** The slope that gives the best bound if there are no other paths than one too long for its slope and one too short. */
function nextSlope(space: PathSpace, short: PathSums, long: PathSums | undefined): number {
  const least = space.slopeAt(short.length);
  if (long === undefined || long.length <= short.length) return least;
  const crossing = (short.fixedCost - long.fixedCost) / (long.length - short.length);
  return Math.min(Math.max(crossing, least), space.slopeAt(long.length));
}

/**
 * Replaces `length^power` by a tangent, so that one shortest path gives both a design and a lower bound, and finds the
 * slope with the best bound by cutting planes. The best path is then within 2^power ≤ 4 times the bound, and usually
 * meets it. Returns that slope.
 */
export function searchSlope(space: PathSpace, search: Search): number {
  const { source, sink, edgeCount } = space.problem;
  const toSink = new Dijkstra(space.adjacency);
  const fromSource = new Dijkstra(space.adjacency);
  const weights = new Float64Array(edgeCount);

  toSink.run(sink, space.lengths, { target: source });
  let short = space.consider(toSink.edgesTo(source));
  let long: PathSums | undefined;
  let best = { slope: space.slopeAt(short.length), bound: -Infinity };
  space.publish(short.length ** space.power);

  for (let step = 0; step < MOST_STEPS && !search.shouldStop(); step++) {
    const slope = nextSlope(space, short, long);
    const offset = space.tangentOffset(slope);
    const hoped = Math.min(...[short, long ?? short].map((path) => path.fixedCost + slope * path.length)) - offset;
    if (hoped <= best.bound + PRECISION * space.bestCost) break;

    const limit = (): number => (space.bestCost + offset) * LIMIT_MARGIN;
    toSink.run(sink, space.mixWeights(weights, 1, slope), { maxDistance: limit() });
    const found = space.consider(toSink.edgesTo(source));
    const bound = toSink.distance[source] - offset;
    if (bound > best.bound) best = { slope, bound };
    space.publish(bound);
    if (bound >= space.bestCost * (1 - PRECISION)) break;

    if (space.slopeAt(found.length) > slope) long = found;
    else short = found;
    closeDearEdges(space, weights, toSink, fromSource, limit());
  }
  return best.slope;
}
