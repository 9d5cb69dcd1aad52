import type { Arena } from '../arrays.js';

const NONE = -1;

/** Nodes in buckets by degree: constant time to insert or remove, and the newest of least degree comes out first. */
export class DegreeQueue {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** The node before this one; for the first of bucket `d`, the bitwise complement of `d`. */
  private readonly previous: Int32Array;
  private lowest = 0;

  constructor(nodeCount: number, arena: Arena) {
    this.first = arena.ints(nodeCount + 1).fill(NONE);
    this.next = arena.ints(nodeCount);
    this.previous = arena.ints(nodeCount);
  }

  insert(node: number, degree: number): void {
    const bucket = Math.min(degree, this.next.length);
    const second = this.first[bucket];
    if (second !== NONE) this.previous[second] = node;
    this.next[node] = second;
    this.previous[node] = ~bucket;
    this.first[bucket] = node;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (after !== NONE) this.previous[after] = before;
    if (before < 0) this.first[~before] = after;
    else this.next[before] = after;
  }

  /** The queue must not be empty. */
  pop(): number {
    while (this.first[this.lowest] === NONE) this.lowest++;
    const node = this.first[this.lowest];
    this.remove(node);
    return node;
  }
}
