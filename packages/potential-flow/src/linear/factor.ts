import type { Arena } from '../arrays.js';

/**
 * A Laplacian as L·D·Lᵀ, read as a sequence of eliminations: the node at each position hands its balance on to later
 * positions in fixed shares. The ground comes last.
 */
export interface Factor {
  /** The node at each position. */
  readonly order: Int32Array;
  /** Position `j` hands `share[k]` to position `row[k]`, for `k` from `columnStart[j]` up to `columnStart[j + 1]`. */
  readonly columnStart: Int32Array;
  readonly row: Int32Array;
  readonly share: Float64Array;
  /** The total weight at a node when it is eliminated; 0 at the ground and at the last node of each island. */
  readonly pivot: Float64Array;
  /** Scratch space, one number a node. */
  readonly work: Float64Array;
}

/** Solves by forward and back substitution. `balance` and `potential` may be the same array. */
export function substitute(factor: Factor, balance: Float64Array, potential: Float64Array): void {
  const { order, columnStart, row, share, pivot, work } = factor;
  const count = order.length;
  for (let column = 0; column < count; column++) work[column] = balance[order[column]];
  for (let column = 0; column < count; column++) {
    const amount = work[column];
    for (let at = columnStart[column], end = columnStart[column + 1]; at < end; at++)
      work[row[at]] += share[at] * amount;
  }
  for (let column = count - 1; column >= 0; column--) {
    let value = pivot[column] === 0 ? 0 : work[column] / pivot[column];
    for (let at = columnStart[column], end = columnStart[column + 1]; at < end; at++)
      value += share[at] * work[row[at]];
    potential[order[column]] = work[column] = value;
  }
}

export function invertOrder(order: Int32Array, arena: Arena): Int32Array {
  const position = arena.ints(order.length);
  for (let at = 0; at < order.length; at++) position[order[at]] = at;
  return position;
}
