import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import type { Duals, Relaxation } from '../relaxation/relaxation.js';
import type { Prover } from '../search/race.js';
import { GRID, SOFT_GRID } from '../tuning.js';
import { NarrowGrid } from './narrow-grid.js';
import { lossAtOneStep } from './resolution.js';
import { SoftGrid } from './soft-grid.js';

/** Ever finer soft grids, from the duals of the root's relaxation. None is built before its turn. */
export class SoftStages implements Prover {
  bound = -Infinity;
  work = 0;
  private readonly root: Domain;
  private readonly incumbent: Incumbent;
  /** Undefined if the network is too large for any. */
  readonly coarsestGrid: (() => NarrowGrid) | undefined;
  private readonly duals: Duals;
  private readonly linkCost: number;
  private readonly stages: { steps: number; rounds: number }[];
  private grid: SoftGrid | undefined;

  constructor(root: Domain, relaxation: Relaxation, incumbent: Incumbent) {
    const { markup, mostSteps, mostLabels } = SOFT_GRID;
    const { pricedFlow } = relaxation;
    const { price, potential } = relaxation.duals();
    const value = pricedFlow.value();
    const cost = Math.max(0, value - price);
    const loss = lossAtOneStep(root.network, pricedFlow);
    const finest = Math.min(mostSteps, Math.floor(mostLabels / root.network.edgeCount));
    this.root = root;
    this.incumbent = incumbent;
    this.duals = { price: markup * price, potential: potential.map((level) => markup * level) };
    this.linkCost = value / pricedFlow.flow.filter((flow) => flow !== 0).length;
    this.stages = SOFT_GRID.stages
      .map(({ loss: share, rounds }) => {
        const wanted = Math.max(GRID.leastSteps, Math.ceil(Math.sqrt(loss / (share * cost))));
        return { steps: Math.min(wanted, finest), rounds };
      })
      .filter(({ steps }) => steps >= GRID.leastSteps);
    const steps = this.stages.at(0)?.steps;
    this.coarsestGrid = steps ? (): NarrowGrid => this.gridOf(steps) : undefined;
  }

  /** The last stage adds little. */
  get isNearlyDone(): boolean {
    return this.stages.length === 0;
  }

  get isExhausted(): boolean {
    return this.grid === undefined && this.stages.length === 0;
  }

  advance(): void {
    const grid = this.grid ?? this.nextGrid();
    const before = grid.work;
    grid.advance();
    this.work += grid.work - before;
    this.bound = Math.max(this.bound, grid.bound);
    this.grid = grid.isExhausted ? undefined : grid;
  }

  private nextGrid(): SoftGrid {
    const [{ steps, rounds }] = this.stages.splice(0, 1);
    return new SoftGrid(this.gridOf(steps), rounds, this.incumbent);
  }

  private gridOf(steps: number): NarrowGrid {
    return new NarrowGrid(this.root, steps, this.duals, this.linkCost);
  }
}
