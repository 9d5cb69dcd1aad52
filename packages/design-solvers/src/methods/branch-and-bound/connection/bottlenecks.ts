import type { Arcs } from '../model/arcs.js';
import type { Domain } from '../model/domain.js';
import { CONNECTION } from '../tuning.js';

/** Covers the tolerance of the resistance bound, and rounding. */
const SLACK = 1e-8;

/** A flow within the most that each link can carry, which is its conductance, since no drop exceeds the bound of 1. */
class CappedFlow {
  /** What each arc can still take. */
  readonly room: Float64Array;
  work = 0;
  private readonly arcs: Arcs;
  private readonly parentArc: Int32Array;
  private readonly queue: Int32Array;

  constructor(arcs: Arcs, capacity: (link: number) => number) {
    this.arcs = arcs;
    this.room = Float64Array.from(arcs.tail, (_, arc) => capacity(arc >> 1));
    this.parentArc = new Int32Array(arcs.nodeCount);
    this.queue = new Int32Array(arcs.nodeCount);
  }

  /** Sends up to an amount along augmenting paths. Returns what cannot be sent, or undefined once out of work. */
  send(from: number, to: number, amount: number): number | undefined {
    const { room, parentArc, arcs } = this;
    while (amount > 0) {
      if (this.work > CONNECTION.maxWork) return undefined;
      if (!this.findPath(from, to)) break;
      let step = amount;
      for (let node = to; node !== from; node = arcs.tail[parentArc[node]])
        step = Math.min(step, room[parentArc[node]]);
      for (let node = to; node !== from; node = arcs.tail[parentArc[node]]) {
        room[parentArc[node]] -= step;
        room[parentArc[node] ^ 1] += step;
      }
      amount -= step;
    }
    return amount;
  }

  private findPath(from: number, to: number): boolean {
    const { room, parentArc, queue } = this;
    const { start, edge, neighbour } = this.arcs.leaving;
    parentArc.fill(-1);
    queue[0] = from;
    for (let next = 0, end = 1; next < end && parentArc[to] < 0; next++) {
      const node = queue[next];
      this.work += start[node + 1] - start[node];
      for (let index = start[node]; index < start[node + 1]; index++) {
        const beyond = neighbour[index];
        if (beyond === from || parentArc[beyond] >= 0 || room[edge[index]] <= 0) continue;
        parentArc[beyond] = edge[index];
        queue[end++] = beyond;
      }
    }
    return parentArc[to] >= 0;
  }
}

/**
 * The links that carry flow in every design, because some source-sink cut is too narrow without them (Börner et al.,
 * arXiv:2503.22327). Takes from the domain the options of these links that are too small.
 */
export function requireBottlenecks(domain: Domain, arcs: Arcs): number[] {
  const { network, low, high } = domain;
  const capacity = (option: number): number => Math.min(2, network.conductance[option] * (1 + SLACK));
  const flow = new CappedFlow(arcs, (link) => capacity(high[link]));
  if (flow.send(network.source, network.sink, 1) !== 0) return [];

  const { room } = flow;
  const bottlenecks: number[] = [];
  for (let link = 0; link < network.edgeCount; link++) {
    const arc = room[2 * link] < room[2 * link + 1] ? 2 * link : 2 * link + 1;
    const carried = (room[arc ^ 1] - room[arc]) / 2;
    room[arc] = room[arc ^ 1] = 0;
    const needed = flow.send(arcs.tail[arc], arcs.head[arc], carried);
    if (needed === undefined) break;
    room[arc] = capacity(high[link]) - needed;
    room[arc ^ 1] = capacity(high[link]) + needed;
    if (needed <= SLACK) continue;
    bottlenecks.push(link);
    while (low[link] < high[link] && capacity(low[link]) < needed - SLACK) low[link]++;
  }
  return bottlenecks;
}
