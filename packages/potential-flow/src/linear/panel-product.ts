import type { Arena } from '../arrays.js';
import type { Factor } from './factor.js';

/** How many target columns one product serves. It also reads up to this many entries beyond a column's end. */
export const BLOCK = 4;

/**
 * The fill that finished columns `first` to `last` make among their final rows, which they share. Nearly all the work
 * on a large network is done here.
 */
export class PanelProduct {
  /** The fill for target `t` in the row at `index` is at `BLOCK * index + t`. */
  readonly fill: Float64Array;
  private readonly weights: Float64Array;
  private readonly columnStart: Int32Array;
  private readonly share: Float64Array;
  private readonly pivot: Float64Array;

  constructor({ columnStart, share, pivot }: Pick<Factor, 'columnStart' | 'share' | 'pivot'>, arena: Arena) {
    let longest = 0;
    for (let column = 0; column < pivot.length; column++) {
      longest = Math.max(longest, columnStart[column + 1] - columnStart[column]);
    }
    this.fill = arena.floats(BLOCK * (longest + BLOCK));
    this.weights = arena.floats(BLOCK * longest);
    this.columnStart = columnStart;
    this.share = share;
    this.pivot = pivot;
  }

  /**
   * Computes the fill in the last `count` rows, for the row above them and the next three as targets. Tiles of four by
   * four let each number read serve four products.
   */
  // prettier-ignore
  multiply(first: number, last: number, count: number): void {
    const { columnStart, share, pivot, weights, fill } = this;
    for (let column = first, next = 0; column <= last; column++) {
      const from = columnStart[column + 1] - count - 1;
      for (let target = 0; target < BLOCK; target++) weights[next++] = share[from + target] * pivot[column];
    }
    for (let index = 0; index < count; index += 4) {
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
      let c0 = 0, c1 = 0, c2 = 0, c3 = 0, d0 = 0, d1 = 0, d2 = 0, d3 = 0;
      for (let column = first, next = 0; column <= last; column++, next += 4) {
        const at = columnStart[column + 1] - count + index;
        const w0 = weights[next], w1 = weights[next + 1], w2 = weights[next + 2], w3 = weights[next + 3];
        const a = share[at], b = share[at + 1], c = share[at + 2], d = share[at + 3];
        a0 += a * w0; a1 += a * w1; a2 += a * w2; a3 += a * w3;
        b0 += b * w0; b1 += b * w1; b2 += b * w2; b3 += b * w3;
        c0 += c * w0; c1 += c * w1; c2 += c * w2; c3 += c * w3;
        d0 += d * w0; d1 += d * w1; d2 += d * w2; d3 += d * w3;
      }
      const out = BLOCK * index;
      fill[out] = a0; fill[out + 1] = a1; fill[out + 2] = a2; fill[out + 3] = a3;
      fill[out + 4] = b0; fill[out + 5] = b1; fill[out + 6] = b2; fill[out + 7] = b3;
      fill[out + 8] = c0; fill[out + 9] = c1; fill[out + 10] = c2; fill[out + 11] = c3;
      fill[out + 12] = d0; fill[out + 13] = d1; fill[out + 14] = d2; fill[out + 15] = d3;
    }
  }
}
