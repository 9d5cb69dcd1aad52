import type { Layout } from './layout.js';

/** Early Newton steps may change states at once; that settles most networks. */
const EAGER_STEPS = 12;
/** Later, states are judged at this residual, or when this many steps have not reached it. */
const ROUGHLY_SOLVED = 1e-7;
const PATIENCE = 25;
const MOST_ROUNDS = 500;
const MOST_SINGLE_MOVES = 50;
const MOST_RETREATS = 20;
/** Rounds in which everything may change although no fewer elements are wrong. */
const FREE_ROUNDS = 3;

export interface Obstacle {
  /** The elements cut a balance off, cannot reach their set points, or found no states that agree. */
  readonly kind: 'cut' | 'set-point' | 'unsettled';
  readonly elements: readonly number[];
}

interface Move {
  readonly from: Uint8Array;
  readonly wanted: Uint8Array;
  /** The elements that take the state that they want. */
  readonly chosen: readonly number[];
}

/**
 * Chooses the elements' states. It changes all wrong ones while their number falls, and otherwise one at a time (block
 * pivoting: Júdice and Pires, 1994). It never returns to states that it has solved and left, so it cannot cycle;
 * from a dead end it retreats to a move that it passed over.
 */
export class StateSearch {
  states: Uint8Array;
  obstacle: Obstacle | undefined;
  private steps = 0;
  private lastChange = 0;
  private readonly tried = new Set<string>();
  private readonly untried: Move[] = [];
  private deadEnd: Obstacle | undefined;
  private retreats = 0;
  private fewestWrong = Infinity;
  private freeRounds = FREE_ROUNDS;

  constructor(
    private readonly layout: Layout,
    initial: Uint8Array,
  ) {
    this.states = initial.slice();
    const cut = layout.repair(this.states, initial);
    if (cut) this.obstacle = { kind: 'cut', elements: cut };
  }

  /** Call it after each step. */
  isDue(residual: number, isSolved: boolean): boolean {
    const waited = ++this.steps - this.lastChange;
    return isSolved || this.steps <= EAGER_STEPS || residual <= ROUGHLY_SOLVED || waited % PATIENCE === 0;
  }

  /** Moves towards the states that are wanted. Returns whether any has changed. */
  advance(wanted: Uint8Array, isSolved: boolean): boolean {
    const { states, tried } = this;
    const wrong: number[] = [];
    for (let index = 0; index < states.length; index++) if (wanted[index] !== states[index]) wrong.push(index);
    if (wrong.length === 0) return false;
    const together = { from: states, wanted, chosen: wrong };
    if (this.steps <= EAGER_STEPS && !isSolved) return this.make(together);

    tried.add(states.join(''));
    this.freeRounds = wrong.length < this.fewestWrong ? FREE_ROUNDS : this.freeRounds - 1;
    this.fewestWrong = Math.min(this.fewestWrong, wrong.length);
    const moves = wrong.slice(0, MOST_SINGLE_MOVES).map((index): Move => ({ from: states, wanted, chosen: [index] }));
    const older = this.untried.length;
    this.untried.push(...moves.reverse(), ...(this.freeRounds > 0 && wrong.length > 1 ? [together] : []));
    if (this.makeNextMove(older)) return true;
    if (this.obstacle || !(isSolved || this.steps - this.lastChange >= PATIENCE)) return false;

    const isPowerless = wrong.every((index) => this.layout.powerless.has(index));
    if (isSolved && isPowerless) this.deadEnd ??= { kind: 'set-point', elements: wrong };
    if (this.retreats++ < MOST_RETREATS && this.makeNextMove(0)) return true;
    this.obstacle ??= this.deadEnd ?? { kind: 'unsettled', elements: wrong };
    return false;
  }

  /** Makes the latest untried move that leads anywhere new, but none of the first `spared`. */
  private makeNextMove(spared: number): boolean {
    while (this.untried.length > spared && this.tried.size <= MOST_ROUNDS && !this.obstacle) {
      if (this.make(this.untried.splice(-1)[0])) return true;
    }
    return false;
  }

  private make({ from, wanted, chosen }: Move): boolean {
    const next = from.slice();
    for (const index of chosen) next[index] = wanted[index];
    const cut = this.layout.repair(next, from);
    if (cut) this.obstacle = { kind: 'cut', elements: cut };
    if (cut || next.every((state, index) => state === this.states[index])) return false;
    if (this.tried.size > 0 && this.tried.has(next.join(''))) return false;
    this.states = next;
    this.lastChange = this.steps;
    return true;
  }
}
