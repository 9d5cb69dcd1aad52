import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';

const UNREACHED = -1;

/** Maximum flows by Dinic's method, from nodes with supplies to nodes with demands. */
export class MaxFlow {
  /** What each edge can still carry: at twice its number from tail to head, and one further on the other way. */
  readonly room: Float64Array;
  /** What each node can still give (positive) or wants (negative). */
  readonly excess: Float64Array;
  sent = 0;
  private work = 0;
  private readonly adjacency: Adjacency;
  private readonly depth: Int32Array;

  /** Amounts up to `negligible` count as nothing. */
  constructor(
    private readonly topology: Topology,
    private readonly negligible: number,
  ) {
    this.adjacency = buildAdjacency(topology, 'both');
    this.room = new Float64Array(2 * topology.edgeCount);
    this.excess = new Float64Array(topology.nodeCount);
    this.depth = new Int32Array(topology.nodeCount);
  }

  /** In about microseconds, since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /**
   * Sends all that can be sent, and returns the nodes from which more could reach an unmet demand, those first.
   * Undefined once `sent` has reached `enough`.
   */
  run(enough = Infinity): number[] | undefined {
    const { excess, negligible, depth } = this;
    while (this.sent < enough) {
      const reached = this.search();
      this.work += 0.01 * depth.length + 0.05 * reached.length;
      const sources = reached.filter((node) => excess[node] > negligible);
      if (sources.length === 0) return reached;
      const cursor = this.adjacency.start.slice();
      for (const source of sources)
        while (excess[source] > negligible && depth[source] > 0) this.augment(source, cursor);
    }
    return undefined;
  }

  private wayFrom(node: number, at: number): number {
    const edge = this.adjacency.edge[at];
    return 2 * edge + (this.topology.tail[edge] === node ? 0 : 1);
  }

  /** Breadth first, backwards from the unmet demands. */
  private search(): number[] {
    const { excess, negligible, depth, room } = this;
    const { start, neighbour } = this.adjacency;
    const reached: number[] = [];
    for (let node = 0; node < depth.length; node++) {
      depth[node] = excess[node] < -negligible ? 0 : UNREACHED;
      if (depth[node] === 0) reached.push(node);
    }
    for (const node of reached) {
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (depth[neighbour[at]] !== UNREACHED || room[this.wayFrom(node, at) ^ 1] <= negligible) continue;
        depth[neighbour[at]] = depth[node] + 1;
        reached.push(neighbour[at]);
      }
    }
    return reached;
  }

  /** Sends flow down one path, and marks the dead ends that it meets. */
  private augment(source: number, cursor: Int32Array): void {
    const { excess, negligible, depth, room } = this;
    const { start, neighbour } = this.adjacency;
    const path = [source];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (depth[node] === 0 && excess[node] < -negligible) {
        const ways = path.slice(0, -1).map((from) => this.wayFrom(from, cursor[from]));
        const amount = ways.reduce((least, way) => Math.min(least, room[way]), Math.min(excess[source], -excess[node]));
        for (const way of ways) {
          room[way] -= amount;
          room[way ^ 1] += amount;
        }
        this.sent += amount;
        excess[source] -= amount;
        excess[node] += amount;
        return;
      }
      const at = cursor[node];
      if (depth[node] === 0 || at === start[node + 1]) depth[path.pop() as number] = UNREACHED;
      else if (depth[neighbour[at]] === depth[node] - 1 && room[this.wayFrom(node, at)] > negligible)
        path.push(neighbour[at]);
      else cursor[node]++;
    }
  }
}
