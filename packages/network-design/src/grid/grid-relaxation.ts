import { K } from '../knobs.js';
import type { Domain } from '../domain/domain.js';
import { typicalCost } from '../problem/problem.js';
import type { Estimate, Relaxation } from '../search/relaxation.js';
import type { Tools } from '../search/branch-and-bound.js';
import type { Task } from '../search/tasks.js';
import { Aids, Ascent } from './ascent.js';
import { firstCells, type Cells } from './cells.js';
import type { Entries } from './entries.js';
import { buildFrame } from './frame.js';
import { Mesh, type Frame } from './mesh.js';
import { Kernel } from './kernel.js';
import { prune } from './prune.js';
import { readWeights } from './read-weights.js';
import { refine } from './refine.js';

interface Start {
  readonly cells: Cells;
  /** By piece, its arc's share of the cost. */
  readonly cost: Float64Array;
  /** The Lagrangian at these prices. */
  readonly value: number;
}

/** How a round cools: the temperatures are in cost for the whole network. */
interface Schedule {
  readonly steps: number;
  readonly hot: number;
  readonly cold: number;
}

const STEPS_PER_PASS = K('PASS', 8);
const ROUNDING = 1e-8;

/** Bounds by multipliers that depend on the flows. It needs no linear program, and no continuous size is allowed. */
export class GridRelaxation implements Relaxation<Start> {
  private readonly frame: Frame;
  private lastEntries: Entries | undefined;
  private loaded: Aids | undefined;
  /** The typical cost of a size; a scale where the bound itself is still 0. */
  private readonly leastGap: number;
  work = 0;

  constructor(
    root: Domain,
    private readonly tools: Tools,
  ) {
    this.frame = buildFrame(root);
    this.leastGap = 0.1 * typicalCost(root.arcs.problem);
  }

  get junctionCount(): number {
    return this.frame.junctions.length;
  }

  bytesOf({ cells, cost }: Start): number {
    return (
      (this.loaded?.shares.isNeeded ? cost.byteLength : 0) +
      3 * cells.prices.byteLength +
      cells.ends.byteLength +
      cells.firstCell.byteLength
    );
  }

  *strengthen(root: Domain, given: Start | undefined): Task<Estimate<Start> | undefined> {
    const { propagator, trials, follow } = this.tools;
    const { search } = trials;
    let start = given ?? {
      cells: firstCells(this.frame, root),
      cost: (yield* this.aidsFor(root)).shares.even,
      value: root.leastCost(),
    };
    let heat = given
      ? 0.2 * this.gapAbove(start.value)
      : K('HOT', 0.25) * Math.max(this.leastGap, Math.min(search.cutoff, 8 * start.value || Infinity));
    // Branching divides one link at a time, so the more there are, the longer the root's own progress is worth more.
    const worthARound = K('STOP', 0.05) * Math.min(1, (K('BIG', 50) / this.frame.links.length) ** 3);
    let floor = K('FLOOR', 0.1);
    let bound = 0;
    for (let round = 0, gain = 0, steps = K('STEPS', 32); ; round++) {
      const cold = heat * K('COOL', 0.45) ** (1 / (1 + (gain / (K('AD', 1) * heat)) ** 2));
      const estimate = yield* this.ascend(root, start, { steps, hot: heat, cold });
      if (estimate === undefined || !propagator.tighten(root, search.cutoff)) return undefined;
      gain = round === 0 ? 0 : Math.max(0, estimate.bound - bound);
      bound = Math.max(bound, estimate.bound);
      search.raise(Math.min(bound, search.boundBeyondCutoff));
      if (estimate.guess) yield* follow(estimate.guess);
      start = estimate.start;
      const gap = this.gapAbove(bound);
      if (K('VR', 0) && round % K('VR', 0) === 0)
        console.log(
          'r',
          round,
          steps,
          'cells',
          start.cells.ends.length / 2,
          'alive',
          root.alive.reduce((a, b) => a + b, 0),
          'heat',
          (heat / bound).toFixed(4),
          'bound',
          bound.toPrecision(7),
          (100 * (search.cost / bound - 1)).toFixed(2),
          (this.work / 1e6).toFixed(2),
        );
      if (round >= K('ROUNDS', 4) && gain < worthARound * gap) return { ...estimate, bound };
      if (round > 0 && gain < K('FG', 0.02) * gap) floor = Math.max(K('FMIN', 0.03), 0.8 * floor);
      heat = Math.max(cold, floor * gap);
      steps = Math.round(steps * K('GROW', 1.1));
    }
  }

  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    const gap = this.gapAbove(start.value);
    return this.ascend(domain, start, { steps: K('NS', 32), hot: K('NH', 0.5) * gap, cold: K('NC', 0.2) * gap });
  }

  private *aidsFor({ arcs }: Domain): Task<Aids> {
    return (this.loaded ??= new Aids(yield* Kernel.load(), this.frame, arcs));
  }

  /** How much higher the bound may get, as far as one can tell. Temperatures follow it, so it is never 0. */
  private gapAbove(bound: number): number {
    const most = 0.3 * Math.max(bound, 10 * this.leastGap);
    return Math.max(Math.min(this.tools.trials.search.cutoff - bound, most), 1e-4 * Math.max(bound, this.leastGap));
  }

  private *ascend(domain: Domain, start: Start, { steps, hot, cold }: Schedule): Task<Estimate<Start> | undefined> {
    const { search } = this.tools.trials;
    const mesh = new Mesh(this.frame, domain, start.cells, this.lastEntries);
    this.lastEntries = mesh.entries;
    const aids = yield* this.aidsFor(domain);
    const ascent = new Ascent(mesh, start.cost, aids);
    yield mesh.work;
    const terms = this.frame.links.length + this.frame.junctions.length;
    let [bound, value] = [0, 0];
    for (let step = 0; ; step++) {
      const temperature = (hot * (cold / hot) ** (step / steps)) / terms;
      if (step % STEPS_PER_PASS === 0 || step === steps) {
        value = ascent.fullPass(temperature);
        value -= Number.isFinite(value) ? ROUNDING * Math.abs(value) : 0;
        bound = Math.max(bound, value || 0);
        if (bound > search.cutoff) return undefined;
        if (step === steps) break;
        ascent.equalise(temperature);
        this.work += ascent.work;
        yield ascent.work;
        ascent.work = 0;
      }
      if (step === Math.floor(0.6 * steps)) ascent.forget();
      ascent.step(temperature);
    }
    // Prices that have overflowed prove nothing.
    if (!Number.isFinite(value)) return { bound, start, branches: [] };
    const cells = refine(ascent, prune(ascent, search.cutoff - value), cold / Math.max(bound, hot), cold / terms);
    yield ascent.work;
    const cost = aids.shares.isNeeded ? ascent.tables.cost.slice() : start.cost;
    return { bound, start: { cells, cost, value: bound }, ...readWeights(ascent) };
  }
}
