import type { Network } from '../model/network.js';
import { ANNEALING } from '../tuning.js';

/** Cycle `c` is the arcs from `start[c]` up to `start[c + 1]`: `2·link` from tail to head, `2·link + 1` back. */
export interface Cycles {
  readonly start: Int32Array;
  readonly arcs: Int32Array;
}

/** For each link the shortest cycles through it that share no other link: in a planar mesh, its faces. */
export function findShortCycles({ adjacency, nodeCount, edgeCount, tail, head }: Network): Cycles {
  const { start, edge, neighbour } = adjacency;
  const seenIn = new Int32Array(nodeCount);
  const enteredBy = new Int32Array(nodeCount);
  const barredFor = new Int32Array(edgeCount).fill(-1);
  let search = 0;

  function closeCycle(link: number): number[] | undefined {
    const queue = [head[link]];
    seenIn[head[link]] = ++search;
    for (
      let at = 0, left: number = ANNEALING.arcsPerCycle;
      at < queue.length && left > 0 && seenIn[tail[link]] !== search;
      at++
    ) {
      for (let arc = start[queue[at]]; arc < start[queue[at] + 1] && left > 0; arc++, left--) {
        if (barredFor[edge[arc]] === link || seenIn[neighbour[arc]] === search) continue;
        seenIn[neighbour[arc]] = search;
        enteredBy[neighbour[arc]] = edge[arc];
        queue.push(neighbour[arc]);
      }
    }
    if (seenIn[tail[link]] !== search) return undefined;
    const cycle = [2 * link];
    for (let node = tail[link]; node !== head[link];) {
      const last = enteredBy[node];
      barredFor[last] = link;
      cycle.push(2 * last + (head[last] === node ? 0 : 1));
      node = tail[last] + head[last] - node;
    }
    return cycle;
  }

  const cycles = new Map<string, number[]>();
  for (let link = 0; link < edgeCount; link++) {
    barredFor[link] = link;
    for (let count = 0; count < ANNEALING.cyclesPerLink; count++) {
      const cycle = closeCycle(link);
      if (!cycle) break;
      cycles.set(
        Int32Array.from(cycle, (arc) => arc >> 1)
          .sort()
          .join(),
        cycle,
      );
    }
  }
  let end = 0;
  const lists = [...cycles.values()];
  return {
    start: Int32Array.from([0, ...lists.map(({ length }) => (end += length))]),
    arcs: Int32Array.from(lists.flat()),
  };
}
