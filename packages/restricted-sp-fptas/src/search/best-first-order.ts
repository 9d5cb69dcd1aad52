import FlatQueue from 'flatqueue';
import type { Labels } from './labels.js';
import type { LabelOrder } from './set-labels.js';

/**
 * The order of A*: by cost plus the least cost from there to the target. Ties go by resource; in any other order,
 * arcs of equal or zero cost could have a node extended exponentially often at one level.
 */
export class BestFirstOrder implements LabelOrder {
  level: number;
  private readonly later = new FlatQueue<number>();
  private readonly tied = new FlatQueue<number>();
  private readonly labels: Labels;
  private readonly costToTarget: Float64Array;

  constructor(labels: Labels, costToTarget: Float64Array) {
    this.labels = labels;
    this.costToTarget = costToTarget;
    this.level = costToTarget[labels.node[0]];
    this.tied.push(0, 0);
  }

  push(label: number): void {
    const { labels } = this;
    const level = labels.cost[label] + this.costToTarget[labels.node[label]];
    if (level > this.level) this.later.push(label, level);
    else this.tied.push(label, labels.resource[label]);
  }

  pop(): number {
    const { later, tied, labels } = this;
    if (tied.length === 0) {
      if (later.length === 0) return -1;
      this.level = later.peekValue() as number;
      while (later.length > 0 && later.peekValue() === this.level) {
        const label = later.pop() as number;
        tied.push(label, labels.resource[label]);
      }
    }
    return tied.pop() as number;
  }
}
