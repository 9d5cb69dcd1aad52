import type { Domain } from './domain.js';

const UNSEEN = -1;

/** Across a bridge flows the sum of the balances on one side, which conservation at single points does not reveal. */
export function limitBridges({ arcs, flow, balance }: Domain): void {
  const { nodeCount, tail, head } = arcs;
  const { start, edge, neighbour } = arcs.adjacency;
  const position = new Int32Array(nodeCount).fill(UNSEEN);
  const reach = new Int32Array(nodeCount);
  const entry = new Int32Array(nodeCount).fill(UNSEEN);
  const cursor = start.slice();
  // Open ends are counted apart, so that one side's sum can be taken from the whole.
  const sums = [balance.low, balance.high].map((ends) => ({
    finite: ends.map((end) => (Number.isFinite(end) ? end : 0)),
    open: ends.map((end) => (Number.isFinite(end) ? 0 : 1)),
  }));
  let visited = 0;
  for (let root = 0; root < nodeCount; root++) {
    if (position[root] !== UNSEEN) continue;
    const belowBridges: number[] = [];
    position[root] = reach[root] = visited++;
    for (let point = root; point !== root || cursor[root] < start[root + 1];) {
      if (cursor[point] < start[point + 1]) {
        const at = cursor[point]++;
        const [arc, other] = [edge[at], neighbour[at]];
        if (arc === entry[point] || (flow.low[arc] === 0 && flow.high[arc] === 0)) continue;
        if (position[other] === UNSEEN) {
          position[other] = reach[other] = visited++;
          entry[other] = arc;
          point = other;
        } else reach[point] = Math.min(reach[point], position[other]);
        continue;
      }
      const parent = tail[entry[point]] + head[entry[point]] - point;
      if (reach[point] > position[parent]) belowBridges.push(point);
      reach[parent] = Math.min(reach[parent], reach[point]);
      for (const { finite, open } of sums) {
        finite[parent] += finite[point];
        open[parent] += open[point];
      }
      point = parent;
    }
    for (const point of belowBridges) {
      const [least, most] = sums.map(({ finite, open }, side) => ({
        inside: open[point] > 0 ? (side ? Infinity : -Infinity) : finite[point],
        outside: open[root] > open[point] ? (side ? Infinity : -Infinity) : finite[root] - finite[point],
      }));
      const ends = [Math.max(least.inside, -most.outside), Math.min(most.inside, -least.outside)];
      const arc = entry[point];
      const signed = ends.map((end) => (tail[arc] === point ? end : -end));
      const [low, high] = [Math.min(...signed), Math.max(...signed)];
      // Ranges that do not meet are left for propagation to judge.
      flow.low[arc] = Math.min(Math.max(flow.low[arc], low), flow.high[arc]);
      flow.high[arc] = Math.max(Math.min(flow.high[arc], high), flow.low[arc]);
    }
  }
}
