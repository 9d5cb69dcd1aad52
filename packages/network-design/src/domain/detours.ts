import FlatQueue from 'flatqueue';
import type { Domain } from './domain.js';

/** A detour that is longer than this rarely limits anything. */
const MOST_SETTLED = 200;

/** The drop across an arc is at most the sum of the greatest drops along any other path between its ends. */
export function limitDropsByDetours({ arcs, drop }: Domain): void {
  const { start, edge, neighbour } = arcs.adjacency;
  const distance = new Float64Array(arcs.nodeCount).fill(Infinity);
  const queue = new FlatQueue<number>();
  const fall = (arc: number, from: number): number => (arcs.tail[arc] === from ? drop.high[arc] : -drop.low[arc]);
  for (let source = 0; source < arcs.nodeCount; source++) {
    const reached = [source];
    distance[source] = 0;
    queue.clear();
    queue.push(source, 0);
    for (let settled = 0; settled < MOST_SETTLED && queue.length > 0; settled++) {
      const point = queue.pop() as number;
      for (let at = start[point]; at < start[point + 1]; at++) {
        const length = distance[point] + Math.max(0, fall(edge[at], point));
        if (!(length < distance[neighbour[at]])) continue;
        reached.push(neighbour[at]);
        distance[neighbour[at]] = length;
        queue.push(neighbour[at], length);
      }
    }
    for (let at = start[source]; at < start[source + 1]; at++) {
      const [arc, most] = [edge[at], distance[neighbour[at]]];
      if (arcs.tail[arc] === source) drop.high[arc] = Math.min(drop.high[arc], most);
      else drop.low[arc] = Math.max(drop.low[arc], -most);
    }
    for (const point of reached) distance[point] = Infinity;
  }
}
