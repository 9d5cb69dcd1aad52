import type { Arcs } from './arcs.js';

/** What has become of an arc: it joins two nodes that remain, or leaves or enters a node that was bypassed. */
export const CORE = 0;
export const UPWARD = 1;
export const DOWNWARD = 2;
export const DROPPED = 3;

/** Arcs and shortcuts. Shortcut `a` stands for `first[a]` and then `second[a]`; the given arcs keep their numbers. */
export interface Hierarchy extends Arcs {
  readonly givenCount: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly role: Uint8Array;
}

/** For each node, a linked list of its arcs. */
class ArcLists {
  private readonly front: Int32Array;
  private readonly next: Int32Array;
  private readonly role: Uint8Array;

  constructor(nodeCount: number, role: Uint8Array) {
    this.front = new Int32Array(nodeCount).fill(-1);
    this.next = new Int32Array(role.length);
    this.role = role;
  }

  add(node: number, arc: number): void {
    this.next[arc] = this.front[node];
    this.front[node] = arc;
  }

  /** Fills `into` with as many of the node's core arcs as fit, and counts them. Other arcs are unlinked on the way. */
  collect(node: number, into: Int32Array): number {
    const { front, next, role } = this;
    let count = 0;
    for (let arc = front[node]; arc >= 0 && count < into.length; arc = next[arc]) {
      if (role[arc] === CORE) into[count++] = arc;
      else if (count === 0) front[node] = next[arc];
      else next[into[count - 1]] = next[arc];
    }
    return count;
  }
}

/** A hierarchy under construction, with room for a fixed number of shortcuts. */
export class ShrinkingGraph implements Hierarchy {
  readonly nodeCount: number;
  readonly givenCount: number;
  edgeCount = 0;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  readonly resource: Float64Array;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly role: Uint8Array;
  /** How many given arcs each arc stands for. */
  readonly hops: Int32Array;
  readonly leaving: ArcLists;
  readonly entering: ArcLists;

  constructor(given: Arcs, shortcutCount: number) {
    const capacity = given.edgeCount + shortcutCount;
    this.nodeCount = given.nodeCount;
    this.givenCount = given.edgeCount;
    this.tail = new Int32Array(capacity);
    this.head = new Int32Array(capacity);
    this.cost = new Float64Array(capacity);
    this.resource = new Float64Array(capacity);
    this.first = new Int32Array(capacity);
    this.second = new Int32Array(capacity);
    this.role = new Uint8Array(capacity);
    this.hops = new Int32Array(capacity).fill(1, 0, given.edgeCount);
    this.leaving = new ArcLists(given.nodeCount, this.role);
    this.entering = new ArcLists(given.nodeCount, this.role);
    for (let arc = 0; arc < given.edgeCount; arc++) {
      this.addArc(given.tail[arc], given.head[arc], given.cost[arc], given.resource[arc]);
    }
  }

  get room(): number {
    return this.role.length - this.edgeCount;
  }

  addShortcut(first: number, second: number): void {
    const { tail, head, cost, resource } = this;
    this.first[this.edgeCount] = first;
    this.second[this.edgeCount] = second;
    this.hops[this.edgeCount] = this.hops[first] + this.hops[second];
    this.addArc(tail[first], head[second], cost[first] + cost[second], resource[first] + resource[second]);
  }

  private addArc(tail: number, head: number, cost: number, resource: number): void {
    const arc = this.edgeCount++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.resource[arc] = resource;
    this.leaving.add(tail, arc);
    this.entering.add(head, arc);
  }
}
