import type { Adjacency } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import { DegreeQueue } from './degree-queue.js';

const NONE = -1;
const ABSORBED = 0;

/**
 * Grows with the fill for each node eliminated, when `joined` of the neighbours form a clique already. Ranking by this
 * rather than by degree halves the work on large meshes (Rothberg and Eisenstat, 1998).
 */
function fillScore(degree: number, joined: number, size: number): number {
  return Math.floor(4 * Math.sqrt(Math.max(degree * degree - joined * joined, 0) / size));
}

/**
 * The graph during elimination. An eliminated node lives on as the clique of its neighbours, so fill is never stored
 * edge by edge. Nodes with the same neighbours merge into one of greater `size`.
 */
class QuotientGraph {
  /** A node's list holds its `cliqueCount` cliques, then its other neighbours; a clique's list holds its members. */
  private lists: Int32Array;
  private listsEnd = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly cliqueCount: Int32Array;
  /** 0 once eliminated or merged away; negated while the node is in the newest clique. */
  private readonly size: Int32Array;
  /** Of a node, a bound on its neighbours' total size; of a clique, its members' total size. */
  private readonly degree: Int32Array;
  /** Of a clique: `ABSORBED`, or `epoch` plus the size of its part outside the newest clique. */
  private readonly mark: Float64Array;
  private epoch = 2;
  /** Merged nodes form a ring. */
  private readonly nextTwin: Int32Array;
  private readonly hash: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  private readonly queue: DegreeQueue;
  readonly order: Int32Array;
  placed = 0;

  constructor(adjacency: Adjacency, postponed: Uint8Array, arena: Arena) {
    const { nodeCount } = adjacency;
    this.lists = arena.ints(2 * adjacency.neighbour.length + nodeCount);
    this.start = arena.ints(nodeCount);
    this.length = arena.ints(nodeCount);
    this.cliqueCount = arena.ints(nodeCount);
    this.size = arena.ints(nodeCount).fill(1);
    this.degree = arena.ints(nodeCount);
    this.mark = arena.floats(nodeCount).fill(1);
    this.nextTwin = arena.ints(nodeCount);
    this.hash = arena.ints(nodeCount);
    this.firstWithHash = arena.ints(nodeCount).fill(NONE);
    this.nextWithHash = arena.ints(nodeCount);
    this.queue = new DegreeQueue(nodeCount, arena);
    this.order = arena.ints(nodeCount);
    for (let node = 0; node < nodeCount; node++) if (postponed[node] === 0) this.addNode(node, adjacency, postponed);
  }

  private addNode(node: number, { start, neighbour }: Adjacency, postponed: Uint8Array): void {
    const { lists, hash: lastSeenFrom } = this;
    let end = this.listsEnd;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const other = neighbour[arc];
      if (postponed[other] === 1 || lastSeenFrom[other] === node + 1) continue;
      lastSeenFrom[other] = node + 1;
      lists[end++] = other;
    }
    this.start[node] = this.listsEnd;
    this.degree[node] = this.length[node] = end - this.listsEnd;
    this.listsEnd = end;
    this.nextTwin[node] = node;
    this.queue.insert(node, fillScore(this.degree[node], 0, 1));
  }

  /** Eliminates a node of least score, and returns the multiplications that this adds to a factorisation. */
  eliminateNext(): number {
    const pivot = this.queue.pop();
    const placedBefore = this.placed;
    this.place(pivot);
    this.formClique(pivot);
    const from = this.start[pivot];
    const to = this.listsEnd;
    this.measureOverlaps(from, to);
    for (let at = from; at < to; at++) this.updateNode(this.lists[at], pivot);
    this.epoch += this.order.length + 1;
    for (let at = from; at < to; at++) if (this.size[this.lists[at]] < 0) this.mergeTwins(this.hash[this.lists[at]]);
    this.requeue(pivot);
    const columns = this.placed - placedBefore;
    return (columns * (this.degree[pivot] + columns / 2) ** 2) / 2;
  }

  private place(node: number): void {
    let twin = node;
    do this.order[this.placed++] = twin = this.nextTwin[twin];
    while (twin !== node);
    this.size[node] = 0;
  }

  /** The pivot's neighbours and the members of its cliques become one clique, which absorbs those. */
  private formClique(pivot: number): void {
    if (this.listsEnd + this.order.length > this.lists.length) {
      const larger = new Int32Array(2 * this.lists.length);
      larger.set(this.lists);
      this.lists = larger;
    }
    const { lists, start, length } = this;
    const cliquesEnd = start[pivot] + this.cliqueCount[pivot];
    const from = this.listsEnd;
    this.degree[pivot] = 0;
    for (let at = start[pivot]; at < cliquesEnd; at++) {
      const clique = lists[at];
      this.enlist(pivot, start[clique], start[clique] + length[clique]);
      this.mark[clique] = ABSORBED;
    }
    this.enlist(pivot, cliquesEnd, start[pivot] + length[pivot]);
    start[pivot] = from;
  }

  private enlist(pivot: number, from: number, to: number): void {
    const { lists, size } = this;
    for (let at = from; at < to; at++) {
      const node = lists[at];
      if (size[node] <= 0) continue;
      this.degree[pivot] += size[node];
      size[node] = -size[node];
      lists[this.listsEnd++] = node;
      this.queue.remove(node);
    }
  }

  private measureOverlaps(from: number, to: number): void {
    const { lists, start, cliqueCount, size, degree, mark, epoch } = this;
    for (let member = from; member < to; member++) {
      const node = lists[member];
      for (let at = start[node], end = at + cliqueCount[node]; at < end; at++) {
        const clique = lists[at];
        if (mark[clique] >= epoch) mark[clique] += size[node];
        else if (mark[clique] !== ABSORBED) mark[clique] = epoch + degree[clique] + size[node];
      }
    }
  }

  /** Drops from a member's list what the new clique covers, and bounds its degree outside that clique. */
  private updateNode(node: number, pivot: number): void {
    const { lists, size, mark, epoch } = this;
    const from = this.start[node];
    const cliquesEnd = from + this.cliqueCount[node];
    let end = from;
    let outside = 0;
    let hash = 0;
    for (let at = from; at < cliquesEnd; at++) {
      const clique = lists[at];
      if (mark[clique] > epoch) {
        outside += mark[clique] - epoch;
        hash = (hash + clique) | 0;
        lists[end++] = clique;
      } else mark[clique] = ABSORBED;
    }
    const firstNeighbour = end;
    for (let at = cliquesEnd, to = from + this.length[node]; at < to; at++) {
      const other = lists[at];
      if (size[other] <= 0) continue;
      outside += size[other];
      hash = (hash + other) | 0;
      lists[end++] = other;
    }
    if (outside === 0) {
      // It has no neighbour beyond the clique, so eliminating it now adds no fill.
      this.degree[pivot] += size[node];
      this.place(node);
      return;
    }
    if (outside < this.degree[node]) this.degree[node] = outside;
    lists[end] = lists[firstNeighbour];
    lists[firstNeighbour] = lists[from];
    lists[from] = pivot;
    this.cliqueCount[node] = firstNeighbour - from + 1;
    this.length[node] = end - from + 1;
    const bucket = (hash & 0x7fffffff) % this.hash.length;
    this.hash[node] = bucket;
    this.nextWithHash[node] = this.firstWithHash[bucket];
    this.firstWithHash[bucket] = node;
  }

  private mergeTwins(bucket: number): void {
    const { lists, start, length, size, mark, nextTwin, nextWithHash } = this;
    let node = this.firstWithHash[bucket];
    this.firstWithHash[bucket] = NONE;
    for (; node !== NONE && nextWithHash[node] !== NONE; node = nextWithHash[node]) {
      for (let at = start[node] + 1; at < start[node] + length[node]; at++) mark[lists[at]] = this.epoch;
      let before = node;
      for (let other = nextWithHash[node]; other !== NONE; other = nextWithHash[other]) {
        if (length[other] !== length[node] || !this.isAllMarked(other)) {
          before = other;
          continue;
        }
        size[node] += size[other];
        size[other] = 0;
        const after = nextTwin[node];
        nextTwin[node] = nextTwin[other];
        nextTwin[other] = after;
        nextWithHash[before] = nextWithHash[other];
      }
      this.epoch++;
    }
  }

  private isAllMarked(node: number): boolean {
    const end = this.start[node] + this.length[node];
    for (let at = this.start[node] + 1; at < end; at++) if (this.mark[this.lists[at]] !== this.epoch) return false;
    return true;
  }

  private requeue(pivot: number): void {
    const { lists, size, degree } = this;
    const unplaced = this.order.length - this.placed;
    let end = this.start[pivot];
    for (let at = end; at < this.listsEnd; at++) {
      const node = lists[at];
      if (size[node] === 0) continue;
      size[node] = -size[node];
      degree[node] = Math.min(degree[node] + degree[pivot], unplaced) - size[node];
      this.queue.insert(node, fillScore(degree[node], degree[pivot] - size[node], size[node]));
      lists[end++] = node;
    }
    this.length[pivot] = end - this.start[pivot];
    this.listsEnd = end;
  }
}

/**
 * An elimination order with little fill and `last` at its end, or undefined if factorising in that order would take
 * more than `workLimit` multiplications. Approximate minimum degree (Amestoy, Davis and Duff, SIAM J. Matrix Anal.
 * Appl. 17, 1996): a heuristic, O(nm) at worst and near linear on sparse networks.
 */
export function orderByMinimumDegree(
  adjacency: Adjacency,
  last: number,
  workLimit: number,
  arena: Arena,
): Int32Array | undefined {
  const { nodeCount, start } = adjacency;
  // A hub's long list would be scanned at every step; it belongs near the end in any case.
  const hubDegree = Math.max(10 * Math.sqrt(nodeCount), (4 * adjacency.neighbour.length) / nodeCount);
  const tail: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    if (node !== last && start[node + 1] - start[node] > hubDegree) tail.push(node);
  }
  tail.push(last);
  const postponed = arena.bytes(nodeCount);
  for (const node of tail) postponed[node] = 1;

  const graph = new QuotientGraph(adjacency, postponed, arena);
  for (let work = 0; graph.placed < nodeCount - tail.length;) {
    work += graph.eliminateNext();
    if (work > workLimit) return undefined;
  }
  graph.order.set(tail, graph.placed);
  return graph.order;
}
