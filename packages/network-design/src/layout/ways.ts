// A way is an arc in one direction: twice the arc's number along it, and one more against it.
import FlatQueue from 'flatqueue';
import type { Arcs } from '../domain/arcs.js';
import type { Domain } from '../domain/domain.js';
import { Components } from '../problem/components.js';
import { isOpen, TOLERANCE } from '../problem/problem.js';

/** The way that leaves a point by an entry of its adjacency list. */
export function wayFrom({ adjacency, tail }: Arcs, point: number, at: number): number {
  return 2 * adjacency.edge[at] + (tail[adjacency.edge[at]] === point ? 0 : 1);
}

export function isUsable({ flow }: Domain, way: number): boolean {
  return way % 2 === 0 ? flow.high[way >> 1] > 0 : flow.low[way >> 1] < 0;
}

/** These points need more than they can supply, so flow must enter them. */
export function hasDeficit({ arcs, balance }: Domain, points: readonly number[]): boolean {
  return points.reduce((sum, point) => sum + balance.high[point], 0) < -100 * TOLERANCE * arcs.problem.scales.flow;
}

export function waysInto(domain: Domain, points: readonly number[]): number[] {
  const { start, neighbour } = domain.arcs.adjacency;
  const inside = new Set(points);
  const ways: number[] = [];
  for (const point of points) {
    for (let at = start[point]; at < start[point + 1]; at++) {
      const way = wayFrom(domain.arcs, point, at) ^ 1;
      if (!inside.has(neighbour[at]) && isUsable(domain, way)) ways.push(way);
    }
  }
  return ways;
}

/** What must be built anyway leaves some demand without enough supply. */
export function isOpenLayout(domain: Domain): boolean {
  const { arcs, alive } = domain;
  const parts = new Components(arcs.nodeCount);
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    const first = arcs.firstPiece[arc];
    const regimes = arcs.regimeOf.slice(first, arcs.firstPiece[arc + 1]);
    if (!regimes.some((regime, index) => alive[first + index] && isOpen(regime)))
      parts.join(arcs.tail[arc], arcs.head[arc]);
  }
  const members = Array.from({ length: arcs.nodeCount }, (): number[] => []);
  members.forEach((_list, point) => members[parts.find(point)].push(point));
  return members.filter((points) => hasDeficit(domain, points)).length > 1;
}

function distances(domain: Domain, wayCost: Float64Array, side: 'fromSupply' | 'toDemand'): Float64Array {
  const { arcs, balance } = domain;
  const { start, neighbour } = arcs.adjacency;
  const distance = (side === 'fromSupply' ? balance.high : balance.low.map((least) => -least)).map((most) =>
    most > 0 ? 0 : Infinity,
  );
  const queue = new FlatQueue<number>();
  distance.forEach((length, point) => length === 0 && queue.push(point, 0));
  while (queue.length > 0) {
    const point = queue.pop() as number;
    for (let at = start[point]; at < start[point + 1]; at++) {
      const length = distance[point] + wayCost[wayFrom(arcs, point, at) ^ (side === 'fromSupply' ? 0 : 1)];
      if (length < distance[neighbour[at]]) queue.push(neighbour[at], (distance[neighbour[at]] = length));
    }
  }
  return distance;
}

/**
 * Where nothing drives flow in circles, a way with flow lies on a path from a supply to a demand. So it is closed if
 * the reduced costs along every such path add up to more than `spare`.
 */
export function closeDearWays(domain: Domain, wayCost: Float64Array, spare: number): void {
  const { arcs, flow } = domain;
  if (!arcs.isAcyclic) return;
  const [before, after] = [distances(domain, wayCost, 'fromSupply'), distances(domain, wayCost, 'toDemand')];
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    const [tail, head] = [arcs.tail[arc], arcs.head[arc]];
    if (before[tail] + wayCost[2 * arc] + after[head] > spare)
      flow.high[arc] = Math.min(flow.high[arc], Math.max(0, flow.low[arc]));
    if (before[head] + wayCost[2 * arc + 1] + after[tail] > spare)
      flow.low[arc] = Math.max(flow.low[arc], Math.min(0, flow.high[arc]));
  }
}
