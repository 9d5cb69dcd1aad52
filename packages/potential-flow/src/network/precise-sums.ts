import type { Topology } from '@pbnd/graph';
import type { Arena } from '../arrays.js';

/** What `first + second` loses to rounding, exactly (Knuth's two-sum). */
export function roundingOfSum(first: number, second: number): number {
  const sum = first + second;
  const added = sum - first;
  return first - (sum - added) + (second - added);
}

/** Sums that keep their rounding errors, and so have about twice the digits of a double. */
export class PreciseSums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(count: number, arena: Arena) {
    this.high = arena.floats(count);
    this.low = arena.floats(count);
  }

  reset(values?: Float64Array): this {
    if (values === undefined) this.high.fill(0);
    else this.high.set(values);
    this.low.fill(0);
    return this;
  }

  add(index: number, amount: number): void {
    const before = this.high[index];
    this.high[index] = before + amount;
    this.low[index] += roundingOfSum(before, amount);
  }

  /** Takes each edge's flow from the sum at its tail and gives it to that at its head. */
  send({ edgeCount, tail, head }: Topology, flow: Float64Array): this {
    for (let edge = 0; edge < edgeCount; edge++) {
      this.add(tail[edge], -flow[edge]);
      this.add(head[edge], flow[edge]);
    }
    return this;
  }

  get(index: number): number {
    return this.high[index] + this.low[index];
  }

  /** For each edge, the sum at its tail minus that at its head minus its offset, accurate even where they cancel. */
  writeDifferences({ edgeCount, tail, head }: Topology, offset: Float64Array, target: Float64Array): void {
    const { high, low } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      const first = high[tail[edge]];
      const second = high[head[edge]];
      target[edge] =
        first - second - offset[edge] + (roundingOfSum(first, -second) + low[tail[edge]] - low[head[edge]]);
    }
  }
}
