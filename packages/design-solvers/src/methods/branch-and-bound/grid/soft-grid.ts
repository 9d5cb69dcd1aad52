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
  private round = 0;
  private momentum: number = SOFT_GRID.momentum;

  constructor(grid: NarrowGrid, rounds: number, incumbent: Incumbent) {
    this.grid = grid;
    this.rounds = rounds;
    this.incumbent = incumbent;
    this.junctions = new SoftJunctions(grid);
  }

  get isExhausted(): boolean {
    return this.round >= this.rounds;
  }

  get work(): number {
    return this.junctions.work;
  }

  advance(): void {
    const { junctions, incumbent, grid } = this;
    const { hot, cold, roundsPerProof } = SOFT_GRID;
    const temperature = grid.linkCost * hot * (cold / hot) ** (this.round / this.rounds);
    junctions.round(temperature, this.momentum, incumbent);
    if ((this.rounds - ++this.round) % roundsPerProof !== 0) return;
    const bound = narrowBound(grid, incumbent);
    if (bound > this.bound) this.bound = bound;
    else this.momentum /= 2;
  }
}
