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
import { RootSchedule, roundBelowRoot, type Round } from './schedule.js';

interface Start {
  readonly cells: Cells;
  /** By piece, its arc's share of the cost. */
  readonly cost: Float64Array;
  /** The Lagrangian at these prices. */
  readonly value: number;
}

/** As a share of what the bound may come to. */
const FIRST_HEAT = 0.25;
/** Steps look only at what was near the least at the last full pass, and go astray if that was long ago. */
const STEPS_PER_PASS = 6;
const ROUNDING = 1e-8;

/** Bounds by multipliers that depend on the flows. It needs no linear program, and no continuous size is allowed. */
export class GridRelaxation implements Relaxation<Start> {
  /** Its estimates are dear, and what they gain is uneven. */
  readonly mostTried = 3;
  readonly nodesBeforeDive: number;
  private readonly frame: Frame;
  private lastEntries: Entries | undefined;
  private loaded: Aids | undefined;
  /** A scale of cost where the bound itself is still 0. */
  private readonly leastGap: number;

  constructor(
    root: Domain,
    private readonly tools: Tools,
  ) {
    this.frame = buildFrame(root);
    this.nodesBeforeDive = (this.frame.links.length / 10) ** 2;
    this.leastGap = 0.1 * typicalCost(root.arcs.problem);
  }

  get junctionCount(): number {
    return this.frame.junctions.length;
  }

  bytesOf({ cells, cost }: Start): number {
    return (
      (this.loaded?.shares.isNeeded ? cost.byteLength : 0) +
      4 * cells.prices.byteLength +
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
    const heat = given
      ? this.gapAbove(start.value)
      : Math.max(this.leastGap, Math.min(search.cutoff, 8 * start.value || Infinity));
    const schedule = new RootSchedule(FIRST_HEAT * heat, this.frame.links.length);
    for (let bound = 0; ;) {
      const estimate = yield* this.ascend(root, start, schedule.round);
      if (estimate === undefined || !propagator.tighten(root, search.cutoff)) return undefined;
      const gain = Math.max(0, estimate.bound - bound);
      bound += gain;
      search.raise(Math.min(bound, search.boundBeyondCutoff));
      if (estimate.guess) yield* follow(estimate.guess);
      start = estimate.start;
      if (!schedule.advance(gain, this.gapAbove(bound))) return { ...estimate, bound };
    }
  }

  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    return this.ascend(domain, start, roundBelowRoot(this.gapAbove(start.value), this.frame.links.length));
  }

  private *aidsFor({ arcs }: Domain): Task<Aids> {
    return (this.loaded ??= new Aids(yield* Kernel.load(), this.frame, arcs));
  }

  /** How much higher the bound may get, as far as one can tell. Temperatures follow it, so it is never 0. */
  private gapAbove(bound: number): number {
    const most = 0.3 * Math.max(bound, 10 * this.leastGap);
    return Math.max(Math.min(this.tools.trials.search.cutoff - bound, most), 1e-4 * Math.max(bound, this.leastGap));
  }

  private *ascend(domain: Domain, start: Start, { steps, hot, cold }: Round): Task<Estimate<Start> | undefined> {
    const { search } = this.tools.trials;
    const mesh = new Mesh(this.frame, domain, start.cells, this.lastEntries);
    this.lastEntries = mesh.entries;
    const aids = yield* this.aidsFor(domain);
    const ascent = new Ascent(mesh, start.cost, aids);
    yield mesh.work;
    const terms = this.frame.links.length + this.frame.junctions.length;
    let bound = 0;
    let value: number;
    for (let step = 0; ; step++) {
      const temperature = (hot * (cold / hot) ** (step / steps)) / terms;
      if (step % STEPS_PER_PASS === 0 || step === steps) {
        value = ascent.fullPass(temperature);
        value -= Number.isFinite(value) ? ROUNDING * Math.abs(value) : 0;
        bound = Math.max(bound, value || 0);
        if (bound > search.cutoff) return undefined;
        if (step === steps) break;
        ascent.equalise(temperature);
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
