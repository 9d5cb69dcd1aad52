import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import { Dijkstra } from '@pbnd/shortest-paths';
import { selectArcs, type Arcs } from './arcs.js';
import { CORE, DOWNWARD, DROPPED, UPWARD, type Hierarchy } from './shrinking-graph.js';

/** The arcs as a search in one direction sees them. Each list has room for the arcs that it leaves out at first. */
class Side {
  readonly lists: Adjacency;
  readonly end: Int32Array;
  readonly search: Dijkstra;
  /** Scratch space, one number a node. */
  readonly totals: Float64Array;
  private readonly role: Uint8Array;
  private readonly climbingRole: number;
  private readonly opened: number[] = [];

  constructor(arcs: Arcs, role: Uint8Array, direction: 'forward' | 'backward') {
    const lists = (this.lists = buildAdjacency(arcs, direction));
    this.climbingRole = direction === 'forward' ? UPWARD : DOWNWARD;
    this.role = role;
    this.end = lists.start.slice(0, -1);
    for (let node = 0; node < lists.nodeCount; node++) {
      for (let slot = lists.start[node]; slot < lists.start[node + 1]; slot++) {
        const arc = lists.edge[slot];
        if (role[arc] === CORE || role[arc] === this.climbingRole) this.append(node, arc, lists.neighbour[slot]);
      }
    }
    this.totals = new Float64Array(lists.nodeCount);
    this.search = new Dijkstra(lists, this.end);
  }

  /** Shows this side, in place of what it was last shown, the arcs on which `other` climbs from `root` to the core. */
  showClimb(other: Side, root: number): void {
    for (const node of this.opened) this.end[node]--;
    this.opened.length = 0;
    const { start, edge, neighbour } = other.lists;
    const climbed = new Set([root]);
    for (const node of climbed) {
      for (let slot = start[node]; slot < other.end[node]; slot++) {
        if (this.role[edge[slot]] !== other.climbingRole) continue;
        this.append(neighbour[slot], edge[slot], node);
        this.opened.push(neighbour[slot]);
        climbed.add(neighbour[slot]);
      }
    }
  }

  private append(node: number, arc: number, neighbour: number): void {
    const slot = this.end[node]++;
    this.lists.edge[slot] = arc;
    this.lists.neighbour[slot] = neighbour;
  }
}

/** The order in which to store a hierarchy: the core first, since searches spend their time there. */
function orderCoreFirst(hierarchy: Hierarchy): { place: Int32Array; order: Int32Array } {
  const { nodeCount, edgeCount, role, tail } = hierarchy;
  const isCore = new Uint8Array(nodeCount);
  for (let arc = 0; arc < edgeCount; arc++) if (role[arc] === CORE) isCore[tail[arc]] = 1;
  const place = new Int32Array(nodeCount);
  for (let node = 0, front = 0, back = nodeCount; node < nodeCount; node++) {
    place[node] = isCore[node] === 1 ? front++ : --back;
  }

  const byTail = buildAdjacency(hierarchy, 'forward').edge;
  const order = new Int32Array(edgeCount);
  let count = 0;
  for (let index = 0; index < edgeCount; index++) if (role[byTail[index]] === CORE) order[count++] = byTail[index];
  for (let arc = 0; arc < edgeCount; arc++) if (role[arc] !== CORE && role[arc] !== DROPPED) order[count++] = arc;
  return { place, order: order.subarray(0, count) };
}

/** A hierarchy ready for queries: searches see its core, and the arcs that join the current source and target to it. */
export class Overlay {
  readonly arcs: Arcs;
  readonly forward: Side;
  readonly backward: Side;
  /** Scratch space, one number a node. */
  readonly renumbering: Int32Array;
  source = -1;
  target = -1;
  /** The number here of each node of the hierarchy, and the number there of each arc here. */
  private readonly place: Int32Array;
  private readonly order: Int32Array;
  private readonly shortcuts: Pick<Hierarchy, 'givenCount' | 'first' | 'second'>;

  constructor(hierarchy: Hierarchy) {
    const { place, order } = orderCoreFirst(hierarchy);
    const arcs = selectArcs(hierarchy, order);
    const role = new Uint8Array(order.length);
    for (let arc = 0; arc < order.length; arc++) {
      role[arc] = hierarchy.role[order[arc]];
      arcs.tail[arc] = place[arcs.tail[arc]];
      arcs.head[arc] = place[arcs.head[arc]];
    }
    this.arcs = arcs;
    this.forward = new Side(arcs, role, 'forward');
    this.backward = new Side(arcs, role, 'backward');
    this.renumbering = new Int32Array(arcs.nodeCount);
    this.place = place;
    this.order = order;
    this.shortcuts = { givenCount: hierarchy.givenCount, first: hierarchy.first, second: hierarchy.second };
  }

  connect(source: number, target: number): void {
    this.source = this.place[source];
    this.target = this.place[target];
    this.backward.showClimb(this.forward, this.source);
    this.forward.showClimb(this.backward, this.target);
  }

  /** The given arcs that a walk of the overlay stands for. */
  unpack(walk: readonly number[]): number[] {
    const { givenCount, first, second } = this.shortcuts;
    const given: number[] = [];
    const pending = walk.map((arc) => this.order[arc]).reverse();
    for (let arc = pending.pop(); arc !== undefined; arc = pending.pop()) {
      if (arc < givenCount) given.push(arc);
      else pending.push(second[arc], first[arc]);
    }
    return given;
  }
}
