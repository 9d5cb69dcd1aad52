import type { Adjacency } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import type { Factor } from './factor.js';
import { findFillPattern, NONE, SHORT } from './fill-pattern.js';
import { BLOCK, PanelProduct } from './panel-product.js';

/** A pivot that negative weights cancel to below this share of its terms is raised to it. */
const LEAST_PIVOT = 1e-8;
/** A panel of at most this many columns is applied column by column. */
const NARROW = 2;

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
  private readonly product: PanelProduct;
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
    this.share = arena.floats(pattern.row.length + BLOCK);
    this.pivot = arena.floats(order.length);
    this.work = arena.floats(order.length);
    this.product = new PanelProduct(this, arena);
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
      if (panelStart[column] < column) this.applyOwnPanel(column);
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
      this.applyPanel(panel, column);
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

  private applyPanel(panel: number, column: number): void {
    const { columnStart, row, share, entryOfRow, panelStart } = this;
    const first = panelStart[panel];
    const count = this.rowsBelow[panel];
    const from = columnStart[panel + 1] - count;
    if (panel - first < NARROW) {
      for (let source = first; source <= panel; source++) {
        const sourceFrom = columnStart[source + 1] - count;
        const weight = share[sourceFrom - 1] * this.pivot[source];
        for (let index = 0; index < count; index++)
          share[entryOfRow[row[from + index]]] += weight * share[sourceFrom + index];
      }
      this.wait(panel, count);
      return;
    }
    // The columns of a panel end in the same rows, so one set of places serves every target in this one.
    const { fill } = this.product;
    this.product.multiply(first, panel, count);
    let target = 0;
    for (; target < Math.min(BLOCK, count) && panelStart[row[from + target - 1]] === panelStart[column]; target++) {
      const shift = columnStart[row[from + target - 1] + 1] - columnStart[column + 1];
      for (let index = target; index < count; index++)
        share[entryOfRow[row[from + index]] + shift] += fill[BLOCK * index + target];
    }
    this.wait(panel, count + 1 - target);
  }

  /** The fill from the earlier columns of a column's own panel: block by block, then from within its block. */
  private applyOwnPanel(column: number): void {
    const { columnStart, share, pivot, panelStart } = this;
    const first = panelStart[column];
    const from = columnStart[column];
    const count = columnStart[column + 1] - from;
    const blockStart = column - ((column - first) % BLOCK);
    for (let source = blockStart; source < column; source++) {
      const sourceFrom = columnStart[source + 1] - count;
      const weight = share[sourceFrom - 1] * pivot[source];
      for (let index = 0; index < count; index++) share[from + index] += weight * share[sourceFrom + index];
    }
    if (blockStart < column) return;
    const { fill } = this.product;
    this.product.multiply(first, column - 1, count);
    for (let target = 0; target < BLOCK && panelStart[column + target] === first; target++) {
      const shift = columnStart[column + target] - target;
      for (let index = target; index < count; index++) share[shift + index] += fill[BLOCK * index + target];
    }
  }
}
