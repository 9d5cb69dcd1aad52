import type { Adjacency } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import type { Factor } from './factor.js';
import { findFillPattern, NONE, SHORT } from './fill-pattern.js';

/** A pivot that negative weights cancel to below this share of its terms is raised to it. */
const LEAST_PIVOT = 1e-8;

function sumColumn(entries: Float64Array, from: number, to: number): number {
  let total = 0;
  let magnitude = 0;
  for (let at = from; at < to; at++) {
    total += entries[at];
    magnitude += Math.abs(entries[at]);
  }
  if (!(Math.abs(total) < LEAST_PIVOT * magnitude)) return total;
  // This factors a slightly different Laplacian; the caller's next step removes the error.
  entries[from] += LEAST_PIVOT * magnitude - total;
  return LEAST_PIVOT * magnitude;
}

/**
 * Sparse Cholesky factorisation of a Laplacian, left-looking over panels (Ng and Peyton, 1993). Each pivot is the sum
 * of its column (Grassmann, Taksar and Heyman, 1985), so with positive weights nothing is ever subtracted and every
 * entry is accurate however widely the weights are spread.
 */
export class ExactFactor implements Factor {
  readonly order: Int32Array;
  readonly columnStart: Int32Array;
  readonly row: Int32Array;
  readonly share: Float64Array;
  readonly pivot: Float64Array;
  readonly work: Float64Array;
  private readonly shortTargets: Int32Array;
  private readonly entryOfEdge: Int32Array;
  private readonly panelStart: Int32Array;
  private readonly entryOfRow: Int32Array;
  /** A finished panel, named by its last column, waits in the list of the next row that it updates. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  /** How many rows of a waiting panel lie below the one that it waits for. */
  private readonly rowsBelow: Int32Array;

  constructor(adjacency: Adjacency, edgeCount: number, order: Int32Array, arena: Arena) {
    const pattern = findFillPattern(adjacency, edgeCount, order, arena);
    this.order = order;
    this.shortTargets = pattern.shortTargets;
    this.columnStart = pattern.columnStart;
    this.row = pattern.row;
    this.entryOfEdge = pattern.entryOfEdge;
    this.panelStart = pattern.panelStart;
    this.share = arena.floats(pattern.row.length);
    this.pivot = arena.floats(order.length);
    this.work = arena.floats(order.length);
    this.entryOfRow = arena.ints(order.length);
    this.firstWaiting = arena.ints(order.length);
    this.nextWaiting = arena.ints(order.length);
    this.rowsBelow = arena.ints(order.length);
  }

  update(weights: Float64Array): void {
    const { columnStart, share, pivot, entryOfEdge, panelStart, shortTargets, firstWaiting } = this;
    share.fill(0);
    for (let edge = 0; edge < entryOfEdge.length; edge++) {
      if (entryOfEdge[edge] !== NONE) share[entryOfEdge[edge]] += weights[edge];
    }
    firstWaiting.fill(NONE);
    for (let column = 0, target = 0; column < pivot.length - 1; column++) {
      const from = columnStart[column];
      const to = columnStart[column + 1];
      if (firstWaiting[column] !== NONE) this.applyWaitingPanels(column);
      if (panelStart[column] < column) this.combine(column - 1, to - from, share, from);
      const total = (pivot[column] = sumColumn(share, from, to));
      const isShort = to - from <= SHORT;
      const inverse = total === 0 ? 0 : 1 / total;
      for (let at = from; at < to; at++) {
        const part = (share[at] *= inverse);
        if (isShort) for (let other = at + 1; other < to; other++) share[shortTargets[target++]] += part * share[other];
      }
      if (!isShort && panelStart[column + 1] > column) this.wait(column, to - from);
    }
  }

  private applyWaitingPanels(column: number): void {
    const { columnStart, row, entryOfRow } = this;
    for (let at = columnStart[column], end = columnStart[column + 1]; at < end; at++) entryOfRow[row[at]] = at;
    for (let panel = this.firstWaiting[column]; panel !== NONE;) {
      const following = this.nextWaiting[panel];
      this.applyPanel(panel);
      panel = following;
    }
  }

  /** Queues a panel for the first of its last `rowCount` rows, unless no row lies below that one. */
  private wait(panel: number, rowCount: number): void {
    if (rowCount < 2) return;
    const next = this.row[this.columnStart[panel + 1] - rowCount];
    this.rowsBelow[panel] = rowCount - 1;
    this.nextWaiting[panel] = this.firstWaiting[next];
    this.firstWaiting[next] = panel;
  }

  private applyPanel(panel: number): void {
    const { row, share, work, entryOfRow } = this;
    const count = this.rowsBelow[panel];
    const from = this.columnStart[panel + 1] - count;
    if (this.panelStart[panel] === panel) {
      const weight = share[from - 1] * this.pivot[panel];
      for (let at = from; at < from + count; at++) share[entryOfRow[row[at]]] += weight * share[at];
    } else {
      for (let index = 0; index < count; index++) work[index] = 0;
      this.combine(panel, count, work, 0);
      for (let index = 0; index < count; index++) share[entryOfRow[row[from + index]]] += work[index];
    }
    this.wait(panel, count);
  }

  /** Adds to `target` the fill that a panel's columns up to `last` make in their final `count` rows, four at a time. */
  private combine(last: number, count: number, target: Float64Array, offset: number): void {
    const { columnStart, share, pivot } = this;
    let column = this.panelStart[last];
    for (; column + 3 <= last; column += 4) {
      const first = columnStart[column + 1] - count;
      const second = columnStart[column + 2] - count;
      const third = columnStart[column + 3] - count;
      const fourth = columnStart[column + 4] - count;
      const firstWeight = share[first - 1] * pivot[column];
      const secondWeight = share[second - 1] * pivot[column + 1];
      const thirdWeight = share[third - 1] * pivot[column + 2];
      const fourthWeight = share[fourth - 1] * pivot[column + 3];
      for (let index = 0; index < count; index++) {
        target[offset + index] +=
          firstWeight * share[first + index] +
          secondWeight * share[second + index] +
          (thirdWeight * share[third + index] + fourthWeight * share[fourth + index]);
      }
    }
    for (; column <= last; column++) {
      const from = columnStart[column + 1] - count;
      const weight = share[from - 1] * pivot[column];
      for (let index = 0; index < count; index++) target[offset + index] += weight * share[from + index];
    }
  }
}
