import type { Domain } from '../domain/domain.js';
import { findUnbounded } from '../domain/root-domain.js';
import { K } from '../knobs.js';
import type { Design, Problem } from '../problem/problem.js';
import type { Task } from '../search/tasks.js';
import { Annealer, type Cooling } from './annealer.js';
import type { Follower } from './follower.js';
import { isPassive } from './simulator.js';
import { sizeAtFlows } from './size-at-flows.js';
import type { Hints, Trials } from './trials.js';
import { widestDesign } from './widest-design.js';

/** Of the dynamic program; the repair that follows loses more. */
const PRECISION = K('DP', 3e-3);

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
    yield* this.anneal(
      yield* this.alternate(this.widest, K('ALT', 6)),
      { sweeps: K('SW', 15), hot: 0.2, cold: 0.03 },
      'first',
    );
  }

  /** Ever longer runs, without end. */
  *go(): Task {
    const { search } = this.trials;
    for (let run = 1, sweeps = K('SW', 15); ; run++, sweeps *= K('SG', 1.15)) {
      const guess = run % 3 === 0 ? undefined : (this.follower.takeLayout() ?? this.follower.take());
      const cold = K('AC', 0.03);
      if (guess) {
        const seed = { design: guess.likely, hints: guess.states };
        yield* this.anneal(
          run % 3 === 1 ? yield* this.alternate(seed, 1) : seed,
          { sweeps, hot: K('AG', 0.15), cold },
          run % 3 === 1 ? 'sized' : 'guess',
        );
      } else {
        const seed = search.best ? { design: search.best.design, hints: search.best.states } : this.widest;
        yield* this.anneal(seed, { sweeps, hot: run % 2 ? K('AH', 0.3) : K('AHH', 1), cold }, run % 2 ? 'best' : 'hot');
      }
    }
  }

  private *anneal({ design, hints }: Seed, cooling: Cooling, kind: string): Task {
    const { trials } = this;
    if (this.annealer?.loadings.length !== trials.critical.length) {
      this.annealer = new Annealer(trials, [...trials.critical], design);
    }
    const found = yield* this.annealer.run(design, hints, cooling);
    if (K('VA', 0))
      console.log(
        (performance.now() / 1000).toFixed(2),
        kind,
        Math.round(cooling.sweeps),
        found?.cost,
        trials.search.cost,
      );
    yield 10 * cooling.sweeps;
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
