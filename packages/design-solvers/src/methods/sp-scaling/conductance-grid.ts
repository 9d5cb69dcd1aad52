import { edgeCost, FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import { discreteOptions, type Option } from '../sp-exact/options.js';

/** The sizes of section 4.3 for the continuous edges. Choosing among them costs a factor of 1 + ε/3 at most. */
export class ConductanceGrid {
  /** L: some edge has at least an m-th of the conductance needed, so no design costs less than this. */
  readonly leastCost: number;
  private readonly problem: Problem;
  private readonly epsilon: number;

  constructor(problem: Problem, epsilon: number) {
    const { edgeCount, exponent, resistanceBound, fixedCost, variableCost } = problem;
    const share = (resistanceBound * FEASIBILITY_FACTOR) ** (-1 / exponent) / edgeCount;
    this.problem = problem;
    this.epsilon = epsilon;
    this.leastCost = variableCost.reduce(
      (least, price, edge) =>
        Math.min(least, price > 0 ? fixedCost[edge] + price * share : discreteOptions(problem, edge)[0].cost),
      Infinity,
    );
  }

  optionCount(edge: number): number {
    if (this.problem.variableCost[edge] === 0) return discreteOptions(this.problem, edge).length;
    const range = this.problem.maxConductance[edge] / this.smallest(edge);
    return 1 + Math.max(0, Math.ceil(Math.log(range) / Math.log1p(this.epsilon / 6)));
  }

  /** The sizes grow by a factor of 1 + ε/6 and end with the edge's bound. */
  options(edge: number): Option[] {
    const { problem, epsilon } = this;
    if (problem.variableCost[edge] === 0) return discreteOptions(problem, edge);
    const most = problem.maxConductance[edge];
    const length = this.optionCount(edge);
    return Array.from({ length }, (_, step) => {
      const conductance = step === length - 1 ? most : Math.min(most, this.smallest(edge) * (1 + epsilon / 6) ** step);
      return { conductance, cost: edgeCost(problem, edge, conductance) };
    });
  }

  private smallest(edge: number): number {
    return (this.epsilon * this.leastCost) / (6 * this.problem.variableCost[edge] * this.problem.edgeCount);
  }
}
