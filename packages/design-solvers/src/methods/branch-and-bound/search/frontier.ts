import FlatQueue from 'flatqueue';
import { PORTFOLIO } from '../tuning.js';

export interface OpenNode {
  readonly bound: number;
  readonly bytes: number;
}

/** The open nodes of a search: the lowest bound first, but depth first while they fill the memory allowed. */
export class Frontier<Node extends OpenNode> {
  private readonly queue = new FlatQueue<Node>();
  private readonly stack: Node[] = [];
  private readonly maxBytes: number;
  private bytes = 0;
  private settledBound = Infinity;

  constructor(maxBytes: number = PORTFOLIO.frontierBytes) {
    this.maxBytes = maxBytes;
  }

  /** `Infinity` if no node is open. */
  get openBound(): number {
    return this.stack.reduce((least, node) => Math.min(least, node.bound), this.queue.peekValue() ?? Infinity);
  }

  /** The least bound of all leaves, open or settled. */
  get bound(): number {
    return Math.min(this.openBound, this.settledBound);
  }

  /** Whether branching could still raise `bound` towards a cutoff. */
  canRise(cutoff: number): boolean {
    return this.openBound < Math.min(cutoff, this.settledBound);
  }

  /** Records a node that will not be branched on. */
  settle(bound: number): void {
    this.settledBound = Math.min(this.settledBound, bound);
  }

  push(node: Node): void {
    if (this.stack.length > 0 || this.bytes + node.bytes > this.maxBytes) {
      this.stack.push(node);
      return;
    }
    this.bytes += node.bytes;
    this.queue.push(node, node.bound);
  }

  /** Makes a node the next to be popped, whatever its bound. */
  pushNext(node: Node): void {
    this.stack.push(node);
  }

  pop(): Node | undefined {
    if (this.stack.length > 0) return this.stack.pop();
    const node = this.queue.pop();
    this.bytes -= node?.bytes ?? 0;
    return node;
  }
}
