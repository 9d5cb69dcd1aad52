import type { Branch } from './branches.js';

interface Record {
  readonly gain: [number, number];
  readonly size: [number, number];
  count: number;
}

/** What branches have gained so far for their size (pseudo-costs), by variable and by kind. */
export class Experience {
  private readonly records = new Map<string, Record>();

  learn(branch: Branch, gains: readonly number[]): void {
    if (branch.sizes[0] === 0) return;
    for (const name of [branch.kind, branch.kind + String(branch.index)]) {
      const record = this.records.get(name) ?? { gain: [0, 0], size: [0, 0], count: 0 };
      this.records.set(name, record);
      record.count++;
      for (const side of [0, 1]) {
        record.gain[side] += gains[side];
        record.size[side] += branch.sizes[side];
      }
    }
  }

  timesTried({ kind, index }: Branch): number {
    return this.records.get(kind + String(index))?.count ?? 0;
  }

  /** Undefined while no branch of its kind has been tried. */
  expectedGains(branch: Branch): number[] | undefined {
    const record = this.records.get(branch.kind + String(branch.index)) ?? this.records.get(branch.kind);
    return record && branch.sizes.map((size, side) => (size * record.gain[side]) / record.size[side]);
  }
}
