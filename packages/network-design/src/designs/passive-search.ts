import type { Domain } from '../domain/domain.js';
import { findUnbounded } from '../domain/root-domain.js';
import { isOpenLayout } from '../layout/ways.js';
import type { Design, Problem } from '../problem/problem.js';
import { clamp } from '../question/violation.js';
import type { Task } from '../search/tasks.js';
import { Annealer, type Annealed, type Cooling } from './annealer.js';
import { Breeder } from './breeder.js';
import { Descent, type Descended } from './descent.js';
import type { Follower } from './follower.js';
import { seededRandom } from './random.js';
import { isPassive } from './simulator.js';
import { sizeAtFlows } from './size-at-flows.js';
import type { Hints, Trials } from './trials.js';
import { widestDesign } from './widest-design.js';

/** Of the dynamic program; the repair that follows loses more. */
const PRECISION = 3e-3;

const FIRST_ALTERNATIONS = 5;
const FIRST_SWEEPS = 15;
const GROWTH_OF_SWEEPS = 1.2;
const [SHORT, LONG] = [100, 500];
/** A cool run repairs a descent's rounding. A warm one keeps the routes of the flows, and a hot one may change them. */
const [COOL, WARM, WARMER, HOT] = [0.07, 0.15, 0.3, 1];
const COLD = 0.03;
/** Once runs have so many sweeps, their results are bred, for this multiple of their moves. */
const [BREEDING_SWEEPS, BREEDING] = [40, 2];
/** Of a descent. */
const [MOST_STEPS, STEPS_PER_CORRIDOR] = [300, 10];
const SWEEPS_PER_DESCENT = 60;
/** How strongly a descent favours random corridors: from a suggestion, from the best design, and from the widest. */
const NOISES = [0.3, 1.5, 0.8];
/** Corridors. */
const [FEW, SMALL, LARGE] = [20, 100, 700];

interface Seed {
  readonly design: Design;
  readonly hints: Hints;
}

/** In sweeps, ever longer. Long runs tend to end on the same routes, so twice as many sweeps go to short ones. */
function* lengthsOfRuns(): Generator<number> {
  for (let sweeps = FIRST_SWEEPS; ; sweeps *= GROWTH_OF_SWEEPS) {
    yield sweeps;
    for (let left = sweeps > LONG ? 2 * sweeps : 0; left > 0; left -= SHORT) yield SHORT;
  }
}

/** No modes and no continuous sizes. */
export function isAnnealable({ corridors, loadings }: Problem): boolean {
  return corridors.every(
    ({ options }, corridor) =>
      options.every(({ continuous }) => continuous === undefined) &&
      loadings.every(({ regimes }) => regimes[corridor].every(isPassive)),
  );
}

/**
 * Looks for designs of a passive network by annealing: from the best so far, from what relaxations suggest, and from
 * descents that favour random routes. The results are bred.
 */
export class PassiveSearch {
  private readonly trials: Trials;
  private readonly widest: Seed;
  private readonly descent: Descent | undefined;
  private readonly random = seededRandom(2);
  private readonly breeder: Breeder;
  private annealer: Annealer | undefined;
  private movesLeft = 0;

  constructor(
    private readonly follower: Follower,
    private readonly root: Domain,
  ) {
    this.trials = follower.trials;
    this.breeder = new Breeder(this.trials.problem, this.random);
    this.widest = { design: widestDesign(this.trials.problem), hints: [] };
    const descent = isOpenLayout(root) ? undefined : new Descent(root);
    this.descent = descent?.applies ? descent : undefined;
  }

  /** A first good design, quickly. */
  *begin(): Task {
    yield* this.trials.run(this.widest.design, [], true);
    const seed = yield* this.descend(this.widest.design, 0);
    if (seed) yield* this.anneal(seed, this.cooling(FIRST_SWEEPS, this.heatAfterDescent));
    else yield* this.anneal(yield* this.alternate(this.widest, FIRST_ALTERNATIONS), this.cooling(FIRST_SWEEPS, WARM));
  }

  /** The fewer the corridors, the more whole sizes differ from mixed ones. */
  private get heatAfterDescent(): number {
    return clamp(FEW / this.trials.problem.edgeCount, COOL, HOT / 2);
  }

  /** A sweep's work grows with the square of the network, so a large one gets fewer, and is heated less. */
  private cooling(sweeps: number, hot: number): Cooling {
    const share = Math.min(1, (LARGE / this.trials.problem.edgeCount) ** 1.3);
    const cold = Math.min(COLD, hot / 5) * Math.sqrt(share);
    return { sweeps: share * sweeps, hot: Math.max(cold, share * hot), cold };
  }

  /** It never ends. */
  *go(): Task {
    const { follower, trials } = this;
    let run = 0;
    for (const sweeps of lengthsOfRuns()) {
      run++;
      const { best } = trials.search;
      const own = best ? { design: best.design, hints: best.states } : this.widest;
      const guess = run % 3 === 0 ? undefined : (follower.takeLayout() ?? follower.take());
      let seed = guess && { design: guess.likely, hints: guess.states };
      // Annealing repairs a suggestion only while the network is small.
      const descends = this.descent && (run % 3 === 2 || (run % 3 === 1 && trials.problem.edgeCount > SMALL));
      if (seed && (descends || run % 3 === 1)) seed = yield* this.alternate(seed, 1);
      const descended = descends ? yield* this.bestDescent([seed ?? this.widest, own, this.widest], sweeps) : undefined;
      const heat = descended ? this.heatAfterDescent : seed ? WARM : run % 2 ? WARMER : HOT;
      const cooling = this.cooling(sweeps, heat);
      const annealed = yield* this.anneal(descended ?? seed ?? own, cooling);
      if (annealed) this.breeder.add(annealed);
      if (cooling.sweeps > BREEDING_SWEEPS) yield* this.breed(BREEDING * cooling.sweeps * trials.problem.edgeCount);
    }
  }

  private *breed(moves: number): Task {
    const { breeder, trials } = this;
    for (this.movesLeft += moves; this.movesLeft > 0;) {
      const child = breeder.propose();
      if (child === undefined) return;
      const { design, cooling } = child;
      const annealed = yield* this.anneal({ design, hints: trials.search.best?.states ?? [] }, cooling);
      if (annealed) breeder.compete(annealed);
      this.movesLeft -= cooling.sweeps * cooling.district.length;
    }
  }

  private *descend(start: Design, noise: number): Task<Descended | undefined> {
    if (this.descent === undefined) return undefined;
    const { problem, critical } = this.trials;
    const favour = Float64Array.from(problem.tail, () => noise * (this.random() + this.random() - 1));
    const steps = Math.min(MOST_STEPS, STEPS_PER_CORRIDOR * problem.edgeCount);
    return yield* this.descent.run(start, [...critical], { steps, favour });
  }

  /** The starts take turns. */
  private *bestDescent(starts: readonly Seed[], sweeps: number): Task<Descended | undefined> {
    let best: Descended | undefined;
    for (let at = 0; at <= sweeps / SWEEPS_PER_DESCENT; at++) {
      const found = yield* this.descend(starts[at % starts.length].design, NOISES[at % starts.length]);
      if (found === undefined) break;
      if (found.value < (best?.value ?? Infinity)) best = found;
    }
    return best;
  }

  /** Anneals in the critical loadings; and while the result fails in others, again with the worst of those. */
  private *anneal({ design, hints }: Seed, cooling: Cooling): Task<Annealed | undefined> {
    const { trials } = this;
    for (let start = design; ;) {
      if (this.annealer?.loadings.length !== trials.critical.length) {
        this.annealer = new Annealer(trials, [...trials.critical], start);
      }
      const annealed: Annealed | undefined = yield* this.annealer.run(
        start,
        hints,
        start === design ? cooling : this.cooling(FIRST_SWEEPS, WARM),
      );
      yield 10 * cooling.sweeps;
      if (!annealed?.isRefuted || !(yield* trials.addWorstLoading(annealed.design))) return annealed;
      start = annealed.design;
    }
  }

  /** Sizes for the flows, then the flows of those sizes, and so on: the larger flows grow and the smaller dry up. */
  private *alternate(seed: Seed, rounds: number): Task<Seed> {
    const { trials, root } = this;
    const [loading] = root.arcs.loadings;
    let { design } = seed;
    let state = seed.hints[loading] ?? (yield* trials.simulate(design, loading, undefined)).state;
    for (let round = 0; round < rounds && findUnbounded(root) === undefined; round++) {
      const sized = yield* sizeAtFlows(root, state.flow, PRECISION);
      if (sized === undefined || (round > 0 && sized.design.option.every((option, at) => option === design.option[at])))
        break;
      ({ design } = sized);
      ({ state } = yield* trials.simulate(design, loading, state));
    }
    return { design, hints: Object.assign([...seed.hints], { [loading]: state }) };
  }
}
