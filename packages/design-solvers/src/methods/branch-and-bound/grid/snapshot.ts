import type { FlowGrid } from './flow-grid.js';
import type { Junctions } from './junctions.js';

/** The state of a grid and its junctions, packed. Rounding the messages is harmless, since any give a valid bound. */
export interface Snapshot {
  readonly price: number;
  readonly limits: readonly Int16Array[];
  readonly messages: Float32Array;
  readonly bytes: number;
}

/** Single precision would turn a larger message into the mark of a label that is ruled out. */
const MAX_MESSAGE = 1e38;

function limitsOf(grid: FlowGrid, junctions: Junctions): Int32Array[] {
  return [grid.low, grid.high, junctions.sumLow, junctions.sumHigh];
}

export function takeSnapshot(grid: FlowGrid, junctions: Junctions): Snapshot {
  const { low, high, message, price } = grid;
  const messages = new Float32Array(low.reduce((total, first, link) => total + high[link] - first + 1, 0));
  for (let link = 0, at = 0; link < low.length; link++) {
    for (let label = low[link]; label <= high[link]; label++) {
      const value = message[grid.origin(link) + label] / price;
      messages[at++] = value === Infinity || Math.abs(value) < MAX_MESSAGE ? value : 0;
    }
  }
  const limits = limitsOf(grid, junctions).map((values) => new Int16Array(values));
  const bytes = limits.reduce((total, values) => total + values.byteLength, messages.byteLength);
  return { price, limits, messages, bytes };
}

export function restoreSnapshot(grid: FlowGrid, junctions: Junctions, { price, limits, messages }: Snapshot): void {
  const { low, high, message } = grid;
  limitsOf(grid, junctions).forEach((values, index) => values.set(limits[index]));
  grid.setPrice(price);
  for (let link = 0, at = 0; link < low.length; link++) {
    for (let label = low[link]; label <= high[link]; label++)
      message[grid.origin(link) + label] = price * messages[at++];
  }
}
