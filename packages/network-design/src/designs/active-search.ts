import {
  copyDesign,
  copyState,
  designCost,
  emptyState,
  optionCost,
  TOLERANCE,
  type Design,
  type Problem,
} from '../problem/problem.js';
import { makeRegime, type Regime } from '../question/question.js';
import { clamp, nearestRegime } from '../question/violation.js';
import type { Task } from '../search/tasks.js';
import type { Follower } from './follower.js';
import { pointOf, restore, startAttempt, type Remainder } from './restore.js';
import type { Attempt } from './step-program.js';
import type { Hints, Trials } from './trials.js';
import { widestDesign } from './widest-design.js';

/** A design with its states in the critical loadings, as near to the laws as they have come. */
interface Position {
  readonly design: Design;
  readonly attempts: readonly Attempt[];
  readonly remainder: Remainder;
}

type Move = { readonly corridor: number } & (
  { readonly option: number } | { readonly copy: number; readonly regime: Regime }
);

/** A move must leave no more than this share of what was unmet. */
const PROGRESS = 0.98;
const MOST_WIDENINGS_TRIED = 8;

/** The box around all of a corridor's modes. */
function loosest(ways: readonly Regime[]): Regime {
  if (ways.length === 1 || ways.some(({ law }) => law)) return ways[0];
  return makeRegime({
    minFlow: Math.min(...ways.map(({ minFlow }) => minFlow)),
    maxFlow: Math.max(...ways.map(({ maxFlow }) => maxFlow)),
    minDrop: Math.min(...ways.map(({ minDrop }) => minDrop)),
    maxDrop: Math.max(...ways.map(({ maxDrop }) => maxDrop)),
  });
}

/**
 * Looks for designs of a network that an operator controls. From a relaxation's suggestion it switches modes and widens
 * corridors where the prices of the linear programs point, until the laws are met; then it narrows what it can.
 */
export class ActiveSearch {
  private readonly trials: Trials;
  private readonly problem: Problem;

  constructor(private readonly follower: Follower) {
    this.trials = follower.trials;
    this.problem = follower.trials.problem;
  }

  *go(): Task {
    const { follower, trials, problem } = this;
    for (let run = 0; ; run++) {
      let guess = follower.take();
      for (; guess === undefined; guess = follower.take()) yield follower.wait();
      const design = trials.search.best === undefined && run % 2 === 1 ? widestDesign(problem) : guess.generous;
      const found = yield* this.repair(yield* this.start(design, guess.states, run % 3 !== 2));
      if (found && (yield* this.offer(found))) yield* this.narrow(found);
    }
  }

  /** With `freely`, the laws are met first with every mode's edge left free, and the modes are chosen only then. */
  private *start(given: Design, hints: Hints, freely: boolean): Task<Position> {
    const { problem, trials } = this;
    const design = copyDesign(given);
    const begin = (states: Hints): Attempt[] =>
      trials.critical.map((loading, copy) =>
        startAttempt(problem, design, loading, states[copy] ?? emptyState(problem)),
      );
    let attempts = begin(trials.critical.map((loading) => hints[loading]));
    if (freely) {
      for (const { loading, regime } of attempts) {
        problem.loadings[loading].regimes.forEach((byOption, corridor) => {
          const ways = byOption[design.option[corridor]];
          if (!ways.some(({ law }) => law)) regime[corridor] = loosest(ways);
        });
      }
      yield* restore({ problem, solver: trials.solver, design, attempts, keepsRegimes: true, enough: 1e-3 });
      attempts = begin(attempts);
    }
    return { design, attempts, remainder: yield* restore({ problem, solver: trials.solver, design, attempts }) };
  }

  /** `mustBeat` is the miss above which the move is of no use. */
  private *make(from: Position, move: Move, mustBeat: number): Task<Position> {
    const { problem, trials } = this;
    const design = copyDesign(from.design);
    const attempts = from.attempts.map((attempt) => ({
      ...attempt,
      ...copyState(attempt),
      regime: [...attempt.regime],
    }));
    const setRegime = (attempt: Attempt, corridor: number, regime: Regime): void => {
      attempt.regime[corridor] = regime;
      attempt.flow[corridor] = clamp(attempt.flow[corridor], regime.minFlow, regime.maxFlow);
    };
    if ('regime' in move) setRegime(attempts[move.copy], move.corridor, move.regime);
    else {
      for (const corridor of problem.corridors[move.corridor].group) {
        design.option[corridor] = move.option;
        for (const attempt of attempts) {
          const ways = problem.loadings[attempt.loading].regimes[corridor][move.option];
          setRegime(
            attempt,
            corridor,
            ways[nearestRegime(ways, pointOf(problem, design, attempt, corridor), problem.scales)],
          );
        }
      }
    }
    const { basis } = from.remainder;
    return {
      design,
      attempts,
      remainder: yield* restore({ problem, solver: trials.solver, design, attempts, mustBeat, basis }),
    };
  }

  private priceAcross({ remainder }: Position, copy: number, corridor: number): number {
    const { nodeCount, tail, head } = this.problem;
    const { flowPrice } = remainder;
    return Math.abs(flowPrice[copy * nodeCount + tail[corridor]] - flowPrice[copy * nodeCount + head[corridor]]) || 0;
  }

  /** The other modes of the corridors whose present one has a price, the dearest first. */
  private switches(position: Position): Move[] {
    const { problem } = this;
    const moves = position.attempts.flatMap(({ loading, regime }, copy) =>
      problem.loadings[loading].regimes.flatMap((byOption, corridor) => {
        const price =
          position.remainder.dropPrice[copy * problem.edgeCount + corridor] +
          this.priceAcross(position, copy, corridor);
        const others =
          price > 1e-3 ? byOption[position.design.option[corridor]].filter((way) => way !== regime[corridor]) : [];
        return others.map((way) => ({ corridor, copy, regime: way, price }));
      }),
    );
    return moves.sort((first, second) => second.price - first.price);
  }

  private isFree(design: Design, corridor: number, option: number): boolean {
    const { group, options } = this.problem.corridors[corridor];
    return (
      group[0] === corridor &&
      option in options &&
      !options[option].continuous &&
      !options[design.option[corridor]].continuous
    );
  }

  private surcharge(design: Design, corridor: number, option: number): number {
    const { options } = this.problem.corridors[corridor];
    return options[option].cost - optionCost(options[design.option[corridor]], 1);
  }

  /** One option wider, where that promises most for its cost. */
  private widenings(position: Position): Move[] {
    const { problem, trials } = this;
    const { design, attempts, remainder } = position;
    const spare = 1.2 * trials.search.cost - designCost(problem, design);
    const moves = problem.corridors.flatMap((_corridor, corridor) => {
      const option = design.option[corridor] + 1;
      if (!this.isFree(design, corridor, option) || this.surcharge(design, corridor, option) > spare) return [];
      let gain = 0;
      attempts.forEach(({ loading, regime, flow }, copy) => {
        const [{ law }] = problem.loadings[loading].regimes[corridor][option];
        const saved =
          law && regime[corridor].law ? regime[corridor].law.drop(flow[corridor]) - law.drop(flow[corridor]) : 0;
        gain += (remainder.dropPrice[copy * problem.edgeCount + corridor] * Math.abs(saved)) / problem.scales.potential;
        if (saved === 0 || flow[corridor] === regime[corridor].maxFlow || flow[corridor] === regime[corridor].minFlow) {
          gain += 0.05 * this.priceAcross(position, copy, corridor);
        }
      });
      const worth = Math.min(gain, remainder.miss) / Math.max(1e-30, this.surcharge(design, corridor, option));
      return gain > 0 ? [{ corridor, option, worth }] : [];
    });
    return moves.sort((first, second) => second.worth - first.worth).slice(0, MOST_WIDENINGS_TRIED);
  }

  private *repair(start: Position): Task<Position | undefined> {
    let position = start;
    const inVain = new Set<Regime | number>();
    const nameOf = (move: Move): Regime | number => ('regime' in move ? move.regime : move.corridor);
    while (position.remainder.miss > TOLERANCE) {
      const before = position;
      const mustBeat = PROGRESS * before.remainder.miss;
      const moves = [...this.switches(before), ...this.widenings(before)];
      // What failed before is tried again only when nothing new helps.
      for (const move of [false, true].flatMap((failed) =>
        moves.filter((move) => inVain.has(nameOf(move)) === failed),
      )) {
        const next = yield* this.make(before, move, mustBeat);
        if (next.remainder.miss < mustBeat) {
          position = next;
          break;
        }
        inVain.add(nameOf(move));
      }
      if (position === before) return undefined;
    }
    return position;
  }

  private *offer({ design, attempts }: Position): Task<boolean> {
    const { trials } = this;
    if (designCost(this.problem, design) >= trials.search.cost) return true;
    const hints: Attempt[] = [];
    for (const attempt of attempts) hints[attempt.loading] = attempt;
    const verdict = yield* trials.run(design, hints);
    if (verdict.kind !== 'feasible') trials.noteFailure(verdict.loading);
    return verdict.kind === 'feasible';
  }

  /** Takes each corridor down while the laws can still be met, the dearest first. */
  private *narrow(start: Position): Task {
    let position = start;
    const saving = (corridor: number): number => {
      const option = position.design.option[corridor] - 1;
      return this.isFree(position.design, corridor, option) ? -this.surcharge(position.design, corridor, option) : 0;
    };
    for (const corridor of [...this.problem.corridors.keys()].sort((first, second) => saving(second) - saving(first))) {
      while (saving(corridor) > 0) {
        const next = yield* this.make(position, { corridor, option: position.design.option[corridor] - 1 }, 0.01);
        if (next.remainder.miss > TOLERANCE || !(yield* this.offer(next))) break;
        position = next;
      }
    }
  }
}
