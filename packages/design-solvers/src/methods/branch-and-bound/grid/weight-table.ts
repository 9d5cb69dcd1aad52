/** The soft counterpart of `CostTable`: a weight exp(-cost / temperature) for each whole number from `low` to `high`. */
export class WeightTable {
  /** The weight of number `n` is at `reach + n`. */
  readonly weight: Float64Array;
  readonly reach: number;
  low = 0;
  high = 0;

  constructor(reach: number) {
    this.reach = reach;
    this.weight = new Float64Array(2 * reach + 1);
  }

  setPoint(point: number): void {
    this.low = this.high = point;
    this.weight[this.reach + point] = 1;
  }

  /**
   * Becomes the weight of reaching each number from `low` to `high` as one of `sums` plus `sign` times one of `terms`.
   * Returns the pairs looked at.
   */
  convolve(sums: WeightTable, terms: WeightTable, sign: number, low: number, high: number): number {
    const { weight, reach } = this;
    const from = sums.weight;
    this.low = Math.max(low, -reach, sums.low + (sign > 0 ? terms.low : -terms.high));
    this.high = Math.min(high, reach, sums.high + (sign > 0 ? terms.high : -terms.low));
    for (let index = reach + this.low; index <= reach + this.high; index++) weight[index] = 0;
    let pairs = 0;
    for (let term = terms.low; term <= terms.high; term++) {
      const termWeight = terms.weight[reach + term];
      if (termWeight === 0) continue;
      const shift = sign * term;
      const first = reach + Math.max(this.low, sums.low + shift);
      const last = reach + Math.min(this.high, sums.high + shift);
      for (let index = first; index <= last; index++) weight[index] += from[index - shift] * termWeight;
      pairs += Math.max(0, last - first) + 8;
    }
    return pairs;
  }

  /** The sum of each number's weight here times the weight in `other` of that number plus `shift`. */
  overlap(other: WeightTable, shift: number): number {
    const { weight, reach } = this;
    const otherWeight = other.weight;
    const last = reach + Math.min(this.high, other.high - shift);
    let sum = 0;
    for (let index = reach + Math.max(this.low, other.low - shift); index <= last; index++) {
      sum += weight[index] * otherWeight[index + shift];
    }
    return sum;
  }
}
