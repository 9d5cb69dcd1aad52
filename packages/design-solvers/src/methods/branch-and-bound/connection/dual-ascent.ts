import FlatQueue from 'flatqueue';
import type { Arcs } from '../model/arcs.js';

/**
 * A lower bound on the cost of arcs that lead from a root to each of some terminals (Wong, "A dual ascent approach for
 * Steiner tree problems on a directed graph", 1984). Every set of nodes that holds a terminal but not the root must be
 * entered, so the cheapest arc into it can be charged at once, and taken off all of them.
 */
export class DualAscent {
  /** Arcs looked at so far. */
  work = 0;
  private readonly arcs: Arcs;
  private readonly root: number;
  private readonly isActive: Uint8Array;
  private readonly mark: Float64Array;
  private readonly members: Int32Array;
  private readonly cut: Int32Array;
  private readonly queue = new FlatQueue<number>();
  private stamp = 0;

  constructor(arcs: Arcs, root: number) {
    this.arcs = arcs;
    this.root = root;
    this.isActive = new Uint8Array(arcs.nodeCount);
    this.mark = new Float64Array(arcs.nodeCount);
    this.members = new Int32Array(arcs.nodeCount);
    this.cut = new Int32Array(arcs.edgeCount);
  }

  /** Returns the bound, and lowers `cost` to what each arc would add to it. Small cuts go first, as they waste least. */
  run(terminals: Iterable<number>, cost: Float64Array, shouldStop: () => boolean): number {
    const { queue, isActive, cut } = this;
    queue.clear();
    isActive.fill(0);
    isActive[this.root] = 1;
    for (const terminal of terminals) {
      if (isActive[terminal] === 0) queue.push(terminal, 0);
      isActive[terminal] = 1;
    }
    let bound = 0;
    for (let terminal = queue.pop(); terminal !== undefined && !shouldStop(); terminal = queue.pop()) {
      const size = this.findCut(terminal, cost);
      if (size === 0) return Infinity;
      if (size < 0) {
        isActive[terminal] = 0;
        continue;
      }
      if (size <= (queue.peekValue() ?? Infinity)) {
        let cheapest = Infinity;
        for (let index = 0; index < size; index++) cheapest = Math.min(cheapest, cost[cut[index]]);
        for (let index = 0; index < size; index++) cost[cut[index]] -= cheapest;
        bound += cheapest;
      }
      queue.push(terminal, size);
    }
    return bound;
  }

  /**
   * Lists the arcs into the set of nodes that reach a terminal at no cost, and returns their number: -1 if the set
   * holds the root or another active terminal, which then speaks for it.
   */
  private findCut(terminal: number, cost: Float64Array): number {
    const { mark, members, cut, isActive } = this;
    const { start, edge, neighbour } = this.arcs.entering;
    const stamp = ++this.stamp;
    let candidates = 0;
    members[0] = terminal;
    mark[terminal] = stamp;
    for (let next = 0, end = 1; next < end; next++) {
      const node = members[next];
      this.work += start[node + 1] - start[node];
      for (let index = start[node]; index < start[node + 1]; index++) {
        const before = neighbour[index];
        const arc = edge[index];
        if (mark[before] === stamp || cost[arc] === Infinity) continue;
        if (cost[arc] > 0) cut[candidates++] = arc;
        else if (isActive[before] === 1) return -1;
        else mark[(members[end++] = before)] = stamp;
      }
    }
    let size = 0;
    for (let index = 0; index < candidates; index++) {
      if (mark[this.arcs.tail[cut[index]]] !== stamp) cut[size++] = cut[index];
    }
    return size;
  }
}
