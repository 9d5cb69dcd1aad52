/** The mean rise of the bound for each unit of cost that a branch moved, by link and direction. */
export class PseudoCosts {
  private readonly total: Float64Array;
  private readonly count: Int32Array;
  private readonly overallTotal = [1, 1];
  private readonly overallCount = [1, 1];

  constructor(linkCount: number) {
    this.total = new Float64Array(2 * linkCount);
    this.count = new Int32Array(2 * linkCount);
  }

  record(link: number, isUp: boolean, rate: number): void {
    const side = isUp ? 1 : 0;
    this.total[2 * link + side] += rate;
    this.count[2 * link + side]++;
    this.overallTotal[side] += rate;
    this.overallCount[side]++;
  }

  rate(link: number, isUp: boolean): number {
    const side = isUp ? 1 : 0;
    const count = this.count[2 * link + side];
    return count > 0 ? this.total[2 * link + side] / count : this.overallTotal[side] / this.overallCount[side];
  }

  trials(link: number): number {
    return Math.min(this.count[2 * link], this.count[2 * link + 1]);
  }
}
