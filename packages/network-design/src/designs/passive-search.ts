import type { Domain } from '../domain/domain.js';
import { findUnbounded } from '../domain/root-domain.js';
import type { Design, Problem } from '../problem/problem.js';
import type { Task } from '../search/tasks.js';
import { Annealer, type Cooling } from './annealer.js';
import type { Follower } from './follower.js';
import { isPassive } from './simulator.js';
import { sizeAtFlows } from './size-at-flows.js';
import type { Hints, Trials } from './trials.js';
import { widestDesign } from './widest-design.js';

/** Of the dynamic program; the repair that follows loses more. */
const PRECISION = 3e-3;

const FIRST_ALTERNATIONS = 5;
const FIRST_SWEEPS = 15;
const GROWTH_OF_SWEEPS = 1.15;
/** A warm run keeps the way that the flows take, and a hot one may change it. */
const [WARM, WARMER, HOT] = [0.15, 0.3, 1];
const COLD = 0.03;
/** Corridors. */
const LARGE = 700;

interface Seed {
  readonly design: Design;
  readonly hints: Hints;
}

/** No modes and no continuous sizes. */
export function isAnnealable({ corridors, loadings }: Problem): boolean {
  return corridors.every(
    ({ options }, corridor) =>
      options.every(({ continuous }) => continuous === undefined) &&
      loadings.every(({ regimes }) => regimes[corridor].every(isPassive)),
  );
}

/** Looks for designs of a passive network by annealing, from the best so far and from what relaxations suggest. */
export class PassiveSearch {
  private readonly trials: Trials;
  private readonly widest: Seed;
  private annealer: Annealer | undefined;

  constructor(
    private readonly follower: Follower,
    private readonly root: Domain,
  ) {
    this.trials = follower.trials;
    this.widest = { design: widestDesign(this.trials.problem), hints: [] };
  }

  /** A first good design, quickly. */
  *begin(): Task {
    yield* this.trials.run(this.widest.design, [], true);
    const seed = yield* this.alternate(this.widest, FIRST_ALTERNATIONS);
    yield* this.anneal(seed, this.cooling(FIRST_SWEEPS, WARM));
  }

  /** A sweep's work grows with the square of the network, so a large one gets fewer, and is heated less. */
  private cooling(sweeps: number, hot: number): Cooling {
    const share = Math.min(1, (LARGE / this.trials.problem.edgeCount) ** 1.3);
    const cold = COLD * Math.sqrt(share);
    return { sweeps: share * sweeps, hot: Math.max(cold, share * hot), cold };
  }

  /** Ever longer runs, without end. */
  *go(): Task {
    const { search } = this.trials;
    for (let run = 1, sweeps = FIRST_SWEEPS; ; run++, sweeps *= GROWTH_OF_SWEEPS) {
      const guess = run % 3 === 0 ? undefined : (this.follower.takeLayout() ?? this.follower.take());
      if (guess) {
        const seed = { design: guess.likely, hints: guess.states };
        yield* this.anneal(run % 3 === 1 ? yield* this.alternate(seed, 1) : seed, this.cooling(sweeps, WARM));
      } else {
        const seed = search.best ? { design: search.best.design, hints: search.best.states } : this.widest;
        yield* this.anneal(seed, this.cooling(sweeps, run % 2 ? WARMER : HOT));
      }
    }
  }

  /** Anneals in the critical loadings; and while the result fails in others, again with the worst of those. */
  private *anneal({ design, hints }: Seed, cooling: Cooling): Task {
    const { trials } = this;
    for (let start: Design | undefined = design; start;) {
      if (this.annealer?.loadings.length !== trials.critical.length) {
        this.annealer = new Annealer(trials, [...trials.critical], start);
      }
      const refuted: Design | undefined = yield* this.annealer.run(
        start,
        hints,
        start === design ? cooling : this.cooling(FIRST_SWEEPS, WARM),
      );
      yield 10 * cooling.sweeps;
      start = refuted && (yield* trials.addWorstLoading(refuted)) ? refuted : undefined;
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
