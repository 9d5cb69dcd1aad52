import type { Topology } from '@pbnd/graph';
import { PartKind, type SpForest } from './forest.js';
import { MergeLog } from './merge-log.js';
import { PairTable } from './pair-table.js';

const NONE = -1;

/**
 * A simple graph that shrinks by series and parallel merges. Edge `e` of the input gives the ends `2e` and `2e + 1`;
 * an end never moves to another node, so a merge only changes which ends are mates.
 */
export class ShrinkingGraph {
  private readonly topology: Topology;
  private readonly log: MergeLog;
  private readonly links: PairTable;
  private readonly degree: Int32Array;
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;
  private readonly mate: Int32Array;
  /** The piece that each end belongs to; NONE once the end is merged away. */
  private readonly piece: Int32Array;

  constructor(topology: Topology) {
    const { nodeCount, edgeCount } = topology;
    this.topology = topology;
    this.log = new MergeLog(topology);
    this.links = new PairTable(edgeCount + Math.min(nodeCount, edgeCount));
    this.degree = new Int32Array(nodeCount);
    this.firstEnd = new Int32Array(nodeCount).fill(NONE);
    this.nextEnd = new Int32Array(2 * edgeCount);
    this.mate = new Int32Array(2 * edgeCount);
    this.piece = new Int32Array(2 * edgeCount).fill(NONE);
  }

  addEdge(edge: number): void {
    for (let end = 2 * edge; end < 2 * edge + 2; end++) {
      const node = this.nodeOf(end);
      this.nextEnd[end] = this.firstEnd[node];
      this.firstEnd[node] = end;
      this.degree[node]++;
    }
    this.link(2 * edge, 2 * edge + 1, edge);
  }

  /** Merges until no node but the two terminals has degree 2. */
  shrink(source: number, sink: number): void {
    const pending: number[] = [];
    for (let start = 0; start < this.topology.nodeCount; start++) {
      for (let node: number | undefined = start; node !== undefined; node = pending.pop()) {
        if (this.degree[node] === 2 && node !== source && node !== sink) this.bypass(node, pending);
      }
    }
  }

  /** One tree for each edge that is left, pointing away from the source or to the sink where it touches them. */
  toForest(source: number, sink: number): { forest: SpForest; rootCount: number } {
    const roots: number[] = [];
    const entries: number[] = [];
    for (let end = 0; end < this.piece.length; end++) {
      if (this.piece[end] === NONE || this.mate[end] < end) continue;
      const near = this.nodeOf(end);
      const far = this.nodeOf(this.mate[end]);
      roots.push(this.piece[end]);
      entries.push(far === source || near === sink ? far : near);
    }
    return { forest: this.log.toForest(roots, entries), rootCount: roots.length };
  }

  private nodeOf(end: number): number {
    return (end & 1) === 0 ? this.topology.tail[end >> 1] : this.topology.head[end >> 1];
  }

  private liveEndFrom(end: number): number {
    while (this.piece[end] === NONE) end = this.nextEnd[end];
    return end;
  }

  private bypass(node: number, neighbours: number[]): void {
    const { piece, mate } = this;
    const first = this.liveEndFrom(this.firstEnd[node]);
    const second = this.liveEndFrom(this.nextEnd[first]);
    const tail = this.nodeOf(mate[first]);
    const head = this.nodeOf(mate[second]);
    const merged = this.log.merge(PartKind.series, piece[first], piece[second], tail, head);
    piece[first] = piece[second] = NONE;
    this.degree[node] = 0;
    if (!this.link(mate[first], mate[second], merged)) neighbours.push(tail, head);
  }

  /** Joins two ends by a piece; false if their nodes were joined already, so that it merged in parallel. */
  private link(end: number, otherEnd: number, added: number): boolean {
    const { piece, mate } = this;
    const tail = this.nodeOf(end);
    const head = this.nodeOf(otherEnd);
    const rival = this.links.claim(tail, head, end);
    if (rival === end) {
      mate[end] = otherEnd;
      mate[otherEnd] = end;
      piece[end] = piece[otherEnd] = added;
      return true;
    }
    piece[rival] = piece[mate[rival]] = this.log.merge(PartKind.parallel, piece[rival], added, tail, head);
    piece[end] = piece[otherEnd] = NONE;
    this.degree[tail]--;
    this.degree[head]--;
    return false;
  }
}
