import type { Domain } from '../domain/domain.js';
import { Components } from '../problem/components.js';
import { MaxFlow } from '../problem/max-flow.js';
import type { Task } from '../search/tasks.js';
import { hasDeficit, isUsable, waysInto } from './ways.js';

/** A cut that is met this nearly is not worth a row. */
const NEARLY = 0.99;
/** Added to every way, so that of equally violated cuts the one with the fewest ways is found. */
const CREEP = 1e-4;
/** Cuts around one set in one round. */
const NESTED = 4;

/** Each demand, and each part that the relaxation builds for certain or mostly but does not supply. */
function setsToReach(domain: Domain, use: Float64Array): number[][] {
  const { arcs, balance } = domain;
  const ends = [...balance.high.keys()].filter((point) => balance.high[point] !== 0);
  const sets = ends.map((point) => [point]);
  for (const level of [0.95, 0.5, 0.2]) {
    const parts = new Components(arcs.nodeCount);
    for (let arc = 0; arc < arcs.edgeCount; arc++) {
      if (use[2 * arc] + use[2 * arc + 1] >= level) parts.join(arcs.tail[arc], arcs.head[arc]);
    }
    const members = new Map<number, number[]>();
    for (const point of ends) members.set(parts.find(point), [...(members.get(parts.find(point)) ?? []), point]);
    sets.push(...[...members.values()].filter((points) => points.some((point) => balance.high[point] > 0)));
  }
  return sets.filter((points) => hasDeficit(domain, points));
}

/** Sets of ways of which one must carry flow, and that the relaxation uses less than once in all. */
export function* separateCuts(domain: Domain, use: Float64Array): Task<number[][]> {
  const { arcs, balance } = domain;
  const network = new MaxFlow(arcs, 1e-9);
  const capacity = use.map((share, way) => (isUsable(domain, way) ? Math.max(0, share) + CREEP : 0));
  const cuts = new Map<string, number[]>();
  for (const points of setsToReach(domain, use)) {
    network.room.set(capacity);
    balance.high.forEach((most, point) => (network.excess[point] = most > 0 ? 2 : 0));
    for (const point of points) network.excess[point] = -2;
    for (let depth = 0; depth < NESTED; depth++) {
      const inside = network.run(1);
      yield network.takeWork();
      const ways = inside && hasDeficit(domain, inside) ? waysInto(domain, inside) : undefined;
      if (ways === undefined || ways.reduce((sum, way) => sum + use[way], 0) >= NEARLY) break;
      cuts.set(String(ways.sort((first, second) => first - second)), ways);
      // The next cut lies further out, and shares no way with this one.
      for (const way of ways) network.room[way] += 1;
    }
    network.sent = 0;
  }
  return [...cuts.values()];
}
