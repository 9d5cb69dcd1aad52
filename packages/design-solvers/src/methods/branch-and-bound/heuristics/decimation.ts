import { chargedFlows } from '../grid/labels.js';
import type { NarrowGrid } from '../grid/narrow-grid.js';
import { SoftJunctions } from '../grid/soft-junctions.js';
import type { Incumbent } from '../incumbent.js';
import { DECIMATION, SOFT_GRID } from '../tuning.js';
import { LoadCosts } from './load-costs.js';

export interface Pace {
  readonly temperature: number;
  readonly push: number;
}

/**
 * Reads a design off a soft grid. Round by round, each link's cost is pushed the way that the link already leans, while
 * the messages let all others adapt. That falsifies the grid's costs, so it proves nothing afterwards.
 */
export class Decimation {
  readonly junctions: SoftJunctions;
  price: number;
  private readonly grid: NarrowGrid;
  private readonly pace: Pace;
  private readonly costs: LoadCosts;
  /** By link, what it is charged for staying idle. */
  private readonly favour: Float64Array;
  private round = 0;

  constructor(grid: NarrowGrid, pace: Pace, favour: Float64Array) {
    this.grid = grid;
    this.pace = pace;
    this.favour = favour;
    this.price = grid.price;
    this.junctions = new SoftJunctions(grid);
    this.costs = new LoadCosts(grid.network);
  }

  get work(): number {
    return this.junctions.work + (this.round * this.grid.half.length) / 2;
  }

  /** Returns whether enough links are decided. */
  advance(incumbent: Incumbent): boolean {
    const { calmRounds, mostRounds, growth, priceDrift, mostExcess, doubt, undecided } = DECIMATION;
    const { use } = this.junctions;
    this.junctions.round(this.pace.temperature * this.grid.linkCost, SOFT_GRID.momentum, incumbent);
    if (++this.round < calmRounds) return false;
    const push = this.pace.push * (1 + growth * (this.round - calmRounds));
    use.forEach((chance, link) => (this.favour[link] += push * (chance - 0.5)));
    const excess = Math.log(this.energy() / DECIMATION.energy) || 0;
    this.price *= Math.exp(priceDrift * Math.max(-mostExcess, Math.min(excess, mostExcess)));
    this.reprice();
    const open = use.filter((chance) => chance > doubt && chance < 1 - doubt);
    return open.length <= undecided * use.length || this.round >= mostRounds;
  }

  private energy(): number {
    const { use, flow } = this.junctions;
    const fullLoad = this.grid.network.fullLoadAt(this.price);
    let total = 0;
    use.forEach((chance, link) => {
      if (flow[link] !== 0) total += chance * this.costs.energyAt(link, (Math.abs(flow[link]) / chance) * fullLoad);
    });
    return this.costs.unitEnergy(total, fullLoad);
  }

  /** Potentials follow the price as marginal costs do. */
  private reprice(): void {
    const { network, steps, potential, origin, low, high, half, linkCost, price } = this.grid;
    const fullLoad = network.fullLoadAt(this.price);
    const loads = chargedFlows(steps, network.exponent).map((flow) => flow * fullLoad);
    const growth = fullLoad / network.fullLoadAt(price);
    for (let link = 0; link < network.edgeCount; link++) {
      const gain = (growth * (potential[network.head[link]] - potential[network.tail[link]])) / steps;
      for (let label = low[link]; label <= high[link]; label++) {
        half[origin[link] + label] =
          label === 0 ? this.favour[link] * linkCost : (this.costs.at(link, loads[Math.abs(label)]) - label * gain) / 2;
      }
    }
  }
}
