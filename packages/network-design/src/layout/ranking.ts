/** Commodities by what a unit of them gains, the most first. */
export class Ranking {
  readonly commodity: Int32Array;
  readonly gain: Float64Array;
  length = 0;

  constructor(most: number) {
    this.commodity = new Int32Array(most);
    this.gain = new Float64Array(most);
  }

  /** By insertion, as few commodities gain in any one place. */
  add(commodity: number, gain: number): void {
    let at = this.length++;
    for (; at > 0 && this.gain[at - 1] < gain; at--) {
      this.gain[at] = this.gain[at - 1];
      this.commodity[at] = this.commodity[at - 1];
    }
    this.gain[at] = gain;
    this.commodity[at] = commodity;
  }
}
