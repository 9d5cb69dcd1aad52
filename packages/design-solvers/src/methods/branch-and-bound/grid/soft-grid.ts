import type { Incumbent } from '../incumbent.js';
import { SOFT_GRID } from '../tuning.js';
import { narrowBound } from './narrow-bound.js';
import type { NarrowGrid } from './narrow-grid.js';
import { SoftJunctions } from './soft-junctions.js';

/**
 * The bound of the grid problem on a mesh too large to branch on. Messages that follow the least costs alone soon jam;
 * these follow soft minima at a falling temperature, with momentum. Whatever they come to, their bound is proven.
 */
export class SoftGrid {
  bound = -Infinity;
  private readonly grid: NarrowGrid;
  private readonly junctions: SoftJunctions;
  private readonly incumbent: Incumbent;
  private readonly rounds: number;
  private readonly lastMessage: Float64Array;
  private round = 0;
  private momentum: number = SOFT_GRID.momentum;

  constructor(grid: NarrowGrid, rounds: number, incumbent: Incumbent) {
    this.grid = grid;
    this.rounds = rounds;
    this.incumbent = incumbent;
    this.junctions = new SoftJunctions(grid);
    this.lastMessage = new Float64Array(grid.message.length);
  }

  get isExhausted(): boolean {
    return this.round >= this.rounds;
  }

  get work(): number {
    return this.junctions.work;
  }

  /** A sweep forwards and one back. */
  advance(): void {
    const { junctions, incumbent, grid } = this;
    const { hot, cold, roundsPerProof } = SOFT_GRID;
    const temperature = grid.linkCost * hot * (cold / hot) ** (this.round / this.rounds);
    this.carryOn();
    for (const direction of [1, -1]) junctions.sweep(direction, temperature, incumbent);
    if ((this.rounds - ++this.round) % roundsPerProof !== 0) return;
    const bound = narrowBound(grid, incumbent);
    if (bound > this.bound) this.bound = bound;
    else this.momentum /= 2;
  }

  /** Repeats a share of the last round's change, which speeds up what must spread across the whole mesh. */
  private carryOn(): void {
    const { lastMessage } = this;
    const { message } = this.grid;
    const share = this.round < SOFT_GRID.calmRounds ? 0 : this.momentum;
    for (let at = 0; at < message.length; at++) {
      const now = message[at];
      message[at] += share * (now - lastMessage[at]);
      lastMessage[at] = now;
    }
  }
}
