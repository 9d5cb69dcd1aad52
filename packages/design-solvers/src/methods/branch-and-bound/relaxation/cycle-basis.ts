import type { Dijkstra } from '@pbnd/shortest-paths';
import FlatQueue from 'flatqueue';
import type { Network } from '../model/network.js';

const OUTSIDE = -1;

/**
 * A spanning tree of the links that carry flow, and the cycles that the other such links close in it. The tree
 * prefers links of low stiffness, so that a shift around one cycle disturbs the others as little as possible.
 */
export class CycleBasis {
  /** One link for each cycle. */
  readonly chords: Int32Array;
  chordCount = 0;
  /** The cycle last traced: its links, and 1 or -1 as it follows each from tail to head or back. */
  readonly cycleLink: Int32Array;
  readonly cycleSign: Int32Array;
  private readonly network: Network;
  private readonly depth: Int32Array;
  private readonly parentLink: Int32Array;
  private readonly parentNode: Int32Array;
  private readonly queue = new FlatQueue<number>();

  constructor(network: Network) {
    const { nodeCount, edgeCount } = network;
    this.network = network;
    this.chords = new Int32Array(edgeCount);
    this.cycleLink = new Int32Array(nodeCount);
    this.cycleSign = new Int32Array(nodeCount);
    this.depth = new Int32Array(nodeCount);
    this.parentLink = new Int32Array(nodeCount);
    this.parentNode = new Int32Array(nodeCount);
  }

  /** Prim's algorithm, from the source. */
  span(flow: Float64Array, stiffness: Float64Array): void {
    const { tail, head, source } = this.network;
    const { depth, queue } = this;
    depth.fill(OUTSIDE);
    depth[source] = 0;
    this.chordCount = 0;
    this.offerLinks(source, flow, stiffness);
    for (let link = queue.pop(); link !== undefined; link = queue.pop()) {
      const node = this.reaches(tail[link]) ? head[link] : tail[link];
      if (this.reaches(node)) {
        this.chords[this.chordCount++] = link;
        continue;
      }
      this.attach(node, link, tail[link] + head[link] - node);
      this.offerLinks(node, flow, stiffness);
    }
  }

  reaches(node: number): boolean {
    return this.depth[node] !== OUTSIDE;
  }

  /** Adds a cycle for each route over unused links by which the shortest paths enter the tree. */
  addShortcuts(flow: Float64Array, { distance, parentEdge, parentNode }: Dijkstra): void {
    const { depth, cycleLink: detour } = this;
    const firstShortcut = this.chordCount;
    for (let node = 0; node < depth.length; node++) {
      if (depth[node] === OUTSIDE || distance[node] === Infinity || parentNode[node] < 0) continue;
      if (flow[parentEdge[node]] === 0) this.chords[this.chordCount++] = node;
    }
    for (let index = firstShortcut; index < this.chordCount; index++) {
      const end = this.chords[index];
      let length = 0;
      for (let node = parentNode[end]; depth[node] === OUTSIDE; node = parentNode[node]) detour[length++] = node;
      while (length > 0) {
        const node = detour[--length];
        this.attach(node, parentEdge[node], parentNode[node]);
      }
      this.chords[index] = parentEdge[end];
    }
  }

  /** Traces the cycle of a chord and returns its length. */
  trace(chord: number): number {
    const { tail, head } = this.network;
    this.cycleLink[0] = chord;
    this.cycleSign[0] = 1;
    return this.traceRoute(head[chord], tail[chord], 1);
  }

  /** Traces the tree's route between two nodes, after `length` links traced already, and returns the new length. */
  traceRoute(from: number, to: number, length = 0): number {
    const { tail, head } = this.network;
    const { depth, parentLink, parentNode, cycleLink, cycleSign } = this;
    for (let ahead = from, behind = to; ahead !== behind; length++) {
      if (depth[ahead] < depth[behind]) {
        cycleLink[length] = parentLink[behind];
        cycleSign[length] = head[parentLink[behind]] === behind ? 1 : -1;
        behind = parentNode[behind];
      } else {
        cycleLink[length] = parentLink[ahead];
        cycleSign[length] = tail[parentLink[ahead]] === ahead ? 1 : -1;
        ahead = parentNode[ahead];
      }
    }
    return length;
  }

  private attach(node: number, link: number, parent: number): void {
    this.depth[node] = this.depth[parent] + 1;
    this.parentLink[node] = link;
    this.parentNode[node] = parent;
  }

  private offerLinks(node: number, flow: Float64Array, stiffness: Float64Array): void {
    const { start, edge, neighbour } = this.network.adjacency;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const link = edge[arc];
      if (flow[link] !== 0 && this.depth[neighbour[arc]] === OUTSIDE) this.queue.push(link, stiffness[link]);
    }
  }
}
