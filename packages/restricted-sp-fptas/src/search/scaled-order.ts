import FlatQueue from 'flatqueue';
import type { Corridor } from '../network/corridor.js';
import type { Labels } from './labels.js';
import type { LabelOrder } from './set-labels.js';

/**
 * The order of the scaled dynamic programme: each arc costs a whole number of units, at least one, and each row of
 * the table holds for each node the label of least resource among those that cost that many. Only rows and entries
 * that occur are stored. With K rows, a search takes O(K (m + log K)).
 */
export class ScaledOrder implements LabelOrder {
  level = 0;
  private readonly labels: Labels;
  private readonly unit: number;
  private readonly units: Float64Array;
  private readonly waiting = new Map<number, number[]>();
  private readonly waitingRows = new FlatQueue<number>();
  private readonly bestAtNode: Int32Array;
  private row = 0;
  private entries = [0];

  /** The units of a path overstate its cost by at most `allowance`. */
  constructor(labels: Labels, corridor: Corridor, allowance: number) {
    this.labels = labels;
    this.unit = Math.max(allowance / corridor.nodeCount, Number.MIN_VALUE);
    this.units = corridor.cost.map((cost) => Math.floor(cost / this.unit) + 1);
    this.bestAtNode = new Int32Array(corridor.nodeCount).fill(-1);
  }

  push(label: number, arc: number): void {
    const row = this.row + this.units[arc];
    const entries = this.waiting.get(row);
    if (entries) entries.push(label);
    else {
      this.waiting.set(row, [label]);
      this.waitingRows.push(row, row);
    }
  }

  pop(): number {
    if (this.entries.length === 0) {
      if (this.waitingRows.length === 0) return -1;
      this.row = this.waitingRows.pop() as number;
      this.level = this.row * this.unit;
      this.entries = this.keepBestAtEachNode(this.waiting.get(this.row) as number[]);
      this.waiting.delete(this.row);
    }
    return this.entries.pop() as number;
  }

  private keepBestAtEachNode(candidates: readonly number[]): number[] {
    const { bestAtNode, labels } = this;
    const { node, resource } = labels;
    const kept: number[] = [];
    for (const label of candidates) {
      const index = bestAtNode[node[label]];
      if (index < 0) bestAtNode[node[label]] = kept.push(label) - 1;
      else if (resource[label] >= resource[kept[index]]) labels.release(label);
      else {
        labels.release(kept[index]);
        kept[index] = label;
      }
    }
    for (const label of kept) bestAtNode[node[label]] = -1;
    return kept;
  }
}
