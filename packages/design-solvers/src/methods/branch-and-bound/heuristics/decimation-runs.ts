import type { NarrowGrid } from '../grid/narrow-grid.js';
import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { DECIMATION, NEIGHBOURHOODS } from '../tuning.js';
import { Decimation } from './decimation.js';
import { Random } from './random.js';
import { searchBetween, searchWithin } from './sub-search.js';

/** Ever slower decimations. A search completes each, and another combines it with the best design. */
export class DecimationRuns {
  private readonly root: Domain;
  private readonly incumbent: Incumbent;
  private readonly buildGrid: (() => NarrowGrid) | undefined;
  private readonly random = new Random();
  private decimation: Decimation | undefined;
  private count = 0;
  private credit = 0;

  constructor(root: Domain, incumbent: Incumbent, buildGrid: (() => NarrowGrid) | undefined) {
    this.root = root;
    this.incumbent = incumbent;
    this.buildGrid = buildGrid;
  }

  get isDue(): boolean {
    return this.credit > 0 && this.buildGrid !== undefined;
  }

  grant(work: number): void {
    this.credit += (work * DECIMATION.workShare) / Math.max(1, this.count / DECIMATION.patience);
  }

  improve(): void {
    if (this.buildGrid === undefined) return;
    const decimation = (this.decimation ??= this.begin(this.buildGrid()));
    const before = decimation.work;
    const isDone = decimation.advance(this.incumbent);
    this.credit -= decimation.work - before;
    if (!isDone || this.incumbent.isStopped) return;
    this.decimation = undefined;
    this.complete(decimation);
  }

  private begin(grid: NarrowGrid): Decimation {
    const { temperatures, push, slowing, noise } = DECIMATION;
    const run = this.count++;
    const favour = Float64Array.from(grid.low, () => (run > 0 ? noise * (this.random.next() - 0.5) : 0));
    const pace = { temperature: temperatures[run % temperatures.length], push: push * slowing ** run };
    return new Decimation(grid, pace, favour);
  }

  private complete({ junctions: { use }, price }: Decimation): void {
    const { root, incumbent } = this;
    const rival = incumbent.design;
    const decided = root.copy();
    use.forEach((chance, link) => {
      if (chance <= DECIMATION.doubt) decided.closeIfUndecided(link);
      else if (chance >= 1 - DECIMATION.doubt)
        decided.restrict(link, root.network.optionStart[link] + 1, root.high[link]);
    });
    this.credit -= searchWithin(decided, incumbent, price, NEIGHBOURHOODS.crossingWork).work;
    if (rival) this.credit -= searchBetween(root, rival, use.map(Math.round), incumbent, price).work;
  }
}
