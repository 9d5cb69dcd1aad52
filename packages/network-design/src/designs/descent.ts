import type { Domain } from '../domain/domain.js';
import { copyDesign, copyState, type Design, type Problem, type State } from '../problem/problem.js';
import { clamp } from '../question/violation.js';
import type { Task } from '../search/tasks.js';
import { ladderOf, rungBelow, widening, type Rung } from './ladders.js';
import { LimitPrices } from './limit-prices.js';
import { Simulator } from './simulator.js';
import type { Hints } from './trials.js';
import { widestDesign } from './widest-design.js';

export interface Descended {
  /** Rounded to whole sizes, so it needs a little repair. */
  readonly design: Design;
  readonly hints: Hints;
  /** About what it would cost if sizes could be mixed. */
  readonly value: number;
}

export interface Route {
  readonly steps: number;
  /** By corridor, the logarithm of a factor on its worth. It fades out, and only makes other routes win. */
  readonly favour: Float64Array;
}

/** Of the prices, from the first step to the last. Blunt prices are steady, and sharp ones meet the limits. */
const SHARPNESS = [5, 20];
/** Costs first seem convex, which keeps loops open, and then ever more as they are, which lets one route win. */
const STIFFNESS = [2.4, 0.25];
/** In rungs. A stride shrinks when it turns and otherwise grows; towards the end all shrink, so that swings die out. */
const [LONGEST_STRIDE, SHORTEST_STRIDE] = [0.4, 0.002];
/** A pull of one over this takes a full stride. */
const EAGERNESS = 3;
/** A height this far above a rung is rounded up. */
const ROUNDING = 0.35;
const PRECISION = 3e-3;
/** Losses are counted from so far above the widest design's potentials, as a share of a unit. */
const HEADROOM = 0.2;

/**
 * Lets each pipe slide up and down its ladder of sizes, towards where what it saves in priced limits equals what it costs.
 * All pipes move at once, for one simulation a step, so it settles a large network long before annealing could.
 */
export class Descent {
  private readonly problem: Problem;
  private readonly ladders: Rung[][];
  private readonly movable: number[];
  private readonly simulators: (Simulator | undefined)[] = [];
  private readonly tops: (Float64Array | undefined)[] = [];
  /** By corridor: its place on its ladder, and its capacity there over that of the nearest rung. */
  private readonly height: Float64Array;
  private readonly widened: Float64Array;
  private readonly stride: Float64Array;
  private readonly lastPull: Float64Array;
  private prices: LimitPrices[] = [];

  constructor(private readonly root: Domain) {
    const { corridors, edgeCount } = (this.problem = root.arcs.problem);
    this.ladders = corridors.map((_corridor, at) => ladderOf(root, at));
    this.movable = [...corridors.keys()].filter((corridor) => this.ladders[corridor].length > 0);
    this.height = new Float64Array(edgeCount);
    this.widened = new Float64Array(edgeCount).fill(1);
    this.stride = new Float64Array(edgeCount);
    this.lastPull = new Float64Array(edgeCount);
  }

  /** There are pipes to size, and least potentials that are measured against a held one. */
  get applies(): boolean {
    const [{ minPotential, maxPotential }] = this.problem.loadings;
    return (
      this.movable.length > 0 &&
      minPotential.some((least, node) => least === maxPotential[node]) &&
      minPotential.some((least, node) => least > -Infinity && least < maxPotential[node])
    );
  }

  /** Undefined if a simulation fails. */
  *run(start: Design, loadings: readonly number[], { steps, favour }: Route): Task<Descended | undefined> {
    const { ladders, movable, height } = this;
    for (const corridor of movable) {
      const rung = ladders[corridor].findLastIndex(({ option }) => option <= start.option[corridor]);
      height[corridor] = Math.max(0, rung);
    }
    this.stride.fill(LONGEST_STRIDE);
    this.lastPull.fill(0);
    this.prices = [];
    const cost = this.costOfHeights();
    for (const loading of loadings) {
      const simulator = (this.simulators[loading] ??= new Simulator(this.problem, loading));
      const top = (this.tops[loading] ??= this.topOf(simulator));
      if (!simulator.load(start) || !simulator.solve()) return undefined;
      this.prices.push(new LimitPrices(simulator, top, cost));
    }
    for (const corridor of movable) this.place(corridor);
    for (let step = 1; ; step++) {
      const progress = step / steps;
      for (const prices of this.prices) {
        const { simulator } = prices;
        if (!simulator.follow(PRECISION) && !simulator.solve()) return undefined;
        prices.update(SHARPNESS[0] * (SHARPNESS[1] / SHARPNESS[0]) ** progress, this.widened);
        yield simulator.work + 0.2 * movable.length;
        simulator.work = 0;
      }
      if (step >= steps) return this.rounded(start, loadings);
      for (const corridor of movable) this.move(corridor, favour[corridor], progress);
    }
  }

  private move(corridor: number, favour: number, progress: number): void {
    const { height, stride, lastPull } = this;
    const bias = favour * Math.max(0, 1 - 2 * progress);
    const stiffness = STIFFNESS[0] + (STIFFNESS[1] - STIFFNESS[0]) * progress;
    const longest = SHORTEST_STRIDE + LONGEST_STRIDE * Math.min(1, 1.5 * (1 - progress)) ** 2;
    let rung = Math.floor(height[corridor]);
    let pull = rung + 1 < this.ladders[corridor].length ? bias + this.pull(corridor, rung, stiffness) : 0;
    // On a rung, it may go either way.
    if (pull <= 0 && rung === height[corridor])
      pull = rung > 0 ? Math.min(0, bias + this.pull(corridor, --rung, stiffness)) : 0;
    const change = pull * lastPull[corridor] < 0 ? 0.6 : 1.15;
    stride[corridor] = clamp(change * stride[corridor], SHORTEST_STRIDE, longest);
    lastPull[corridor] = pull;
    if (!pull) return;
    height[corridor] = clamp(height[corridor] + stride[corridor] * clamp(EAGERNESS * pull, -1, 1), rung, rung + 1);
    this.place(corridor);
  }

  private rounded(start: Design, loadings: readonly number[]): Descended {
    const design = copyDesign(start);
    for (const corridor of this.movable) {
      const { option } = this.ladders[corridor][Math.max(0, Math.ceil(this.height[corridor] - ROUNDING))];
      for (const member of this.problem.corridors[corridor].group) design.option[member] = option;
    }
    const hints: State[] = [];
    loadings.forEach((loading, at) => (hints[loading] = copyState(this.prices[at].simulator)));
    return { design, hints, value: this.prices.reduce((sum, { penalty }) => sum + penalty, this.costOfHeights()) };
  }

  private topOf(simulator: Simulator): Float64Array {
    const { problem, root } = this;
    const headroom = HEADROOM * problem.scales.potential;
    const isKnown = simulator.load(widestDesign(problem)) && simulator.solve();
    const isRoots = simulator.loading === problem.loadings[root.arcs.loadings[0]];
    return simulator.loading.minPotential.map((least, node) => {
      const top = Math.max(least, isKnown ? simulator.potential[node] : least) + headroom;
      return Math.min(top, isRoots ? root.potential.high[node] : simulator.loading.maxPotential[node]);
    });
  }

  /** Between two rungs, a pipe is the two sizes in series. */
  private costOfHeights(): number {
    return this.movable.reduce((sum, corridor) => {
      const rung = rungBelow(this.ladders[corridor], this.height[corridor]);
      const [narrow, wide] = this.ladders[corridor].slice(rung, rung + 2);
      const loss = narrow.loss * (wide.loss / narrow.loss) ** (this.height[corridor] - rung);
      return sum + narrow.cost + ((wide.cost - narrow.cost) * (narrow.loss - loss)) / (narrow.loss - wide.loss);
    }, 0);
  }

  /** Tells the simulators of a corridor's height: its nearest size, scaled. */
  private place(corridor: number): void {
    const ladder = this.ladders[corridor];
    const height = this.height[corridor];
    const rung = rungBelow(ladder, height);
    const nearest = Math.round(height);
    const off = height - nearest;
    const scale = off && (ladder[rung].loss / ladder[rung + 1].loss) ** (off / this.problem.question.exponent);
    for (const member of this.problem.corridors[corridor].group) {
      this.widened[member] = off ? Math.exp(off * widening(ladder, rung)) : 1;
      for (const { simulator } of this.prices) simulator.change(member, ladder[nearest].option, scale || 1);
    }
  }

  /** The logarithm of what a rise towards the next rung is worth, over what it costs. */
  private pull(corridor: number, rung: number, stiffness: number): number {
    const ladder = this.ladders[corridor];
    const narrow = ladder[rung];
    const wide = ladder[rung + 1];
    const fall = Math.log(narrow.loss / wide.loss);
    let worth = 0;
    for (const member of this.problem.corridors[corridor].group) {
      for (const { ofLoss, ofCapacity } of this.prices)
        worth += fall * ofLoss[member] + (ofCapacity[member] && ofCapacity[member] * widening(ladder, rung));
    }
    const along = this.height[corridor] - rung;
    const price = ((wide.cost - narrow.cost) * fall * narrow.loss) / (narrow.loss - wide.loss);
    return Math.log(Math.max(0.01, worth / price)) + fall * (along - stiffness * (along - 0.5));
  }
}
