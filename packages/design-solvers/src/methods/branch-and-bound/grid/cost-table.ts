/** A cost for each whole number from `low` to `high`, all within `reach` of 0. `Infinity` rules a number out. */
export class CostTable {
  /** The cost of number `n` is at `reach + n`. */
  readonly cost: Float64Array;
  readonly reach: number;
  low = 0;
  high = 0;

  constructor(reach: number) {
    this.reach = reach;
    this.cost = new Float64Array(2 * reach + 1);
  }

  setPoint(point: number): void {
    this.low = this.high = point;
    this.cost[this.reach + point] = 0;
  }

  /**
   * Becomes the least cost of reaching each number from `low` to `high` as one of `sums` plus `sign` times one of
   * `terms`. Returns the pairs looked at.
   */
  convolve(sums: CostTable, terms: CostTable, sign: number, low: number, high: number): number {
    const { cost, reach } = this;
    const from = sums.cost;
    this.low = Math.max(low, sums.low + (sign > 0 ? terms.low : -terms.high));
    this.high = Math.min(high, sums.high + (sign > 0 ? terms.high : -terms.low));
    for (let index = reach + this.low; index <= reach + this.high; index++) cost[index] = Infinity;
    let pairs = 0;
    for (let term = terms.low; term <= terms.high; term++) {
      const termCost = terms.cost[reach + term];
      if (termCost === Infinity) continue;
      const shift = sign * term;
      const first = reach + Math.max(this.low, sums.low + shift);
      const last = reach + Math.min(this.high, sums.high + shift);
      for (let index = first; index <= last; index++) {
        const total = from[index - shift] + termCost;
        if (total < cost[index]) cost[index] = total;
      }
      pairs += Math.max(0, last - first) + 8;
    }
    return pairs;
  }

  /** The least sum of a number's cost here and the cost in `other` of that number plus `shift`. */
  leastSum(other: CostTable, shift: number): number {
    const { cost, reach } = this;
    const otherCost = other.cost;
    const last = reach + Math.min(this.high, other.high - shift);
    let least = Infinity;
    for (let index = reach + Math.max(this.low, other.low - shift); index <= last; index++) {
      const total = cost[index] + otherCost[index + shift];
      if (total < least) least = total;
    }
    return least;
  }

  /** Drops numbers from both ends while their cost here and in `other` adds up to `limit` or more. */
  trim(other: CostTable, limit: number): void {
    const { cost, reach } = this;
    this.low = Math.max(this.low, other.low);
    this.high = Math.min(this.high, other.high);
    while (this.low <= this.high && cost[reach + this.low] + other.cost[reach + this.low] >= limit) this.low++;
    while (this.low <= this.high && cost[reach + this.high] + other.cost[reach + this.high] >= limit) this.high--;
  }
}
