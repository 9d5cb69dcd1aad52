import type { Topology } from '@pbnd/graph';

/** Sums that keep their rounding errors (Knuth's two-sum), and so have about twice the digits of a double. */
export class PreciseSums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(count: number) {
    this.high = new Float64Array(count);
    this.low = new Float64Array(count);
  }

  reset(values?: Float64Array): this {
    if (values === undefined) this.high.fill(0);
    else this.high.set(values);
    this.low.fill(0);
    return this;
  }

  add(index: number, amount: number): void {
    const before = this.high[index];
    const after = before + amount;
    const added = after - before;
    this.high[index] = after;
    this.low[index] += before - (after - added) + (amount - added);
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

  /** One sum minus another minus `offset`, accurate even where they nearly cancel. */
  difference(first: number, second: number, offset: number): number {
    return this.high[first] - this.high[second] - offset + (this.low[first] - this.low[second]);
  }
}

/** NaN if any value is. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}
