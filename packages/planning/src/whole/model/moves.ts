import type { ChosenEdge } from '@pbnd/network-design';
import { costOf, isGiven, type Slot } from '../choice.js';

/** For each decision, how far up its ladder the design stands. */
export type Rungs = readonly number[];

/** Edges that take the same choice, and their choices from the cheapest up; undefined is to leave them out. */
interface Ladder {
  readonly edges: readonly (readonly [key: string, slot: Slot])[];
  readonly sizes: readonly (number | undefined)[];
  readonly costs: readonly number[];
}

/** A plan's designs as points on a grid, for a search that only a simulation can guide. */
export class Moves {
  private readonly ladders: readonly Ladder[];

  constructor(slots: ReadonlyMap<string, Slot>) {
    const groups = new Map<string, [string, Slot][]>();
    for (const [key, slot] of slots) {
      const name = slot.group === undefined ? `edge ${key}` : `group ${slot.group}`;
      if (!isGiven(slot) && !groups.get(name)?.push([key, slot])) groups.set(name, [[key, slot]]);
    }
    this.ladders = Array.from(groups.values(), (edges) => {
      const { choices, required } = edges[0][1];
      const cost = (size?: number): number =>
        size === undefined ? 0 : edges.reduce((sum, [, slot]) => sum + costOf(slot.choices[size]), 0);
      const sizes = [...(required ? [] : [undefined]), ...[...choices.keys()].sort((a, b) => cost(a) - cost(b))];
      return { edges, sizes, costs: sizes.map(cost) };
    });
  }

  /** No design costs less. */
  get leastCost(): number {
    return this.cost(this.ladders.map(() => 0));
  }

  cost(rungs: Rungs): number {
    return this.ladders.reduce((sum, { costs }, at) => sum + costs[rungs[at]], 0);
  }

  rungsOf(chosen: readonly ChosenEdge[]): Rungs {
    const taken = new Map(chosen.map(({ key, size }) => [key, size]));
    return this.ladders.map(({ edges, sizes }) => sizes.indexOf(taken.get(edges[0][0])));
  }

  edgesOf(rungs: Rungs): ChosenEdge[] {
    return this.ladders.flatMap(({ edges, sizes }, at) => {
      const size = sizes[rungs[at]];
      return size === undefined ? [] : edges.map(([key, slot]) => ({ key, size, cost: costOf(slot.choices[size]) }));
    });
  }

  /** The cheapest design that is nowhere narrower than the pipes in the file. */
  asDrawn(): Rungs {
    return this.ladders.map(({ edges, sizes }) => {
      const wanted = Math.max(
        ...edges.map(([, { corridor, beside }]) => (beside ? 0 : (corridor.existing?.size ?? 0))),
      );
      const bore = (size?: number): number =>
        size === undefined ? 0 : (edges[0][1].choices[size].parts.at(-1)?.size ?? 0);
      const rung = sizes.findIndex((size) => bore(size) >= 0.999 * wanted);
      return rung < 0 ? sizes.length - 1 : rung;
    });
  }

  /** Everything this share of its ladder higher. */
  raised(rungs: Rungs, share: number): Rungs {
    return this.ladders.map(({ sizes }, at) => Math.min(sizes.length - 1, rungs[at] + Math.ceil(share * sizes.length)));
  }

  /** The decisions that can go one rung down, those that save most first. */
  savings(rungs: Rungs): number[] {
    const saving = (at: number): number => this.ladders[at].costs[rungs[at]] - this.ladders[at].costs[rungs[at] - 1];
    return [...rungs.keys()].filter((at) => rungs[at] > 0 && saving(at) > 0).sort((a, b) => saving(b) - saving(a));
  }

  /** The cheaper designs that go down at one decision and up by one at another. */
  *exchanges(rungs: Rungs): Generator<Rungs> {
    const cost = this.cost(rungs);
    for (const down of this.savings(rungs)) {
      for (const [up, { sizes }] of this.ladders.entries()) {
        if (up === down || rungs[up] + 1 >= sizes.length) continue;
        const next = rungs.with(down, rungs[down] - 1).with(up, rungs[up] + 1);
        if (this.cost(next) < cost) yield next;
      }
    }
  }
}
