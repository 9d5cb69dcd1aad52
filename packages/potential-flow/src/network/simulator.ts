import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import { larger, largestMagnitude } from '../arrays.js';
import type { Convergence } from '../flow-types.js';
import { classifyEdges, CLOSED, growForest, NONE } from './forest.js';
import { AT_REST } from './iterate.js';
import { DEFAULT_SETTINGS, type Network, type NetworkState, type Settings } from './network.js';
import { Reduction, type Solution } from './reduction.js';

export interface Simulation extends Solution, Convergence {
  readonly status: 'converged' | 'not-converged';
  /** The balances, with what the roots supply or take. */
  readonly balance: Float64Array;
}

/** The energy may be off by this many times the tolerance, as it sums the errors of all edges. */
const ENERGY_SLACK = 1e4;

function areEqual(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

/** Solves networks on one topology. Its analysis is kept while the same edges are open and the same nodes fixed. */
export class Simulator {
  private readonly topology: Topology;
  private readonly settings: Settings;
  private readonly adjacency: Adjacency;
  private last: { readonly reduction: Reduction; readonly fixedNodes: readonly number[] } | undefined;

  constructor(topology: Topology, settings: Settings) {
    this.topology = topology;
    this.settings = settings;
    this.adjacency = buildAdjacency(topology, 'both');
  }

  reduce(network: Network): Reduction {
    const { last } = this;
    const { fixedNodes } = network;
    const kind = classifyEdges(network);
    if (last && areEqual(kind, last.reduction.kind) && areEqual(fixedNodes, last.fixedNodes)) return last.reduction;
    const reduction = new Reduction(this.topology, kind, growForest(this.adjacency, kind, fixedNodes), this.settings);
    this.last = { reduction, fixedNodes };
    return reduction;
  }

  /** `reduction` is what `reduce` gave for this network. */
  solve(network: Network, reduction: Reduction, start?: NetworkState): Simulation {
    const first = this.attempt(network, reduction, this.settings.maxIterations, start);
    const stepsLeft = this.settings.maxIterations - first.iterations;
    if (first.status === 'converged' || stepsLeft <= 0 || first.lawResidual === Infinity || first.obstacle)
      return first;
    // A stray circulation, since removed, may have hidden smaller errors.
    const second = this.attempt(network, reduction, stepsLeft, first);
    return { ...second, iterations: first.iterations + second.iterations };
  }

  private attempt(network: Network, reduction: Reduction, maxIterations: number, start?: NetworkState): Simulation {
    const solution = reduction.solve(network, maxIterations, start);
    const iterations = solution.obstacle
      ? solution.iterations
      : this.resolveNegligibleCycles(network, reduction, solution, maxIterations);
    return this.judge(network, reduction, solution, iterations);
  }

  /**
   * Losses that are lost in the rounding of the others do not steer the flow. So the edges that have them are solved
   * again on their own, with what enters and leaves them held fixed, scale by scale. Returns the steps in all.
   */
  private resolveNegligibleCycles(
    network: Network,
    whole: Reduction,
    solution: Solution,
    maxIterations: number,
  ): number {
    const { topology, settings } = this;
    const { flow, loss, potential } = solution;
    let { iterations } = solution;
    for (let coarse = whole; iterations < maxIterations;) {
      const negligible = coarse.negligibleEdges();
      if (negligible.length === 0) break;
      const significant = settings.tolerance * largestMagnitude(flow);
      if (!negligible.some((edge) => Math.abs(flow[edge]) > significant)) break;

      const kind = coarse.kind.map((value, edge) => (coarse.core.inCore[edge] === 1 ? CLOSED : value));
      for (const edge of negligible) kind[edge] = coarse.kind[edge];
      const forest = growForest(this.adjacency, kind, network.fixedNodes, coarse.forest.order);
      const fine = new Reduction(topology, kind, forest, settings);
      if (fine.core.edgeCount === 0) break;

      const inflow = coarse.excess.reset().send(
        topology,
        flow.map((amount, edge) => (kind[edge] === CLOSED ? 0 : amount)),
      );
      const balance = potential.map((_, node) => -inflow.get(node));
      const pipes = { ...network, balance, fixedPotential: potential, elements: undefined };
      const part = fine.solve(pipes, maxIterations - iterations);
      iterations += Math.max(1, part.iterations);
      potential.set(part.potential);
      for (let edge = 0; edge < flow.length; edge++) {
        if (kind[edge] === CLOSED) continue;
        flow[edge] = part.flow[edge];
        loss[edge] = part.loss[edge];
      }
      coarse = fine;
    }
    return iterations;
  }

  /**
   * Measures both residuals on the whole network as given. They can miss a stray flow on a far narrower edge, whose loss
   * dwarfs every true one. So the energy that the edges spend must also be what the balances bring in.
   */
  private judge(
    network: Network,
    { kind, forest, excess }: Reduction,
    solution: Solution,
    iterations: number,
  ): Simulation {
    const { nodeCount, edgeCount, tail, head } = this.topology;
    const { flow, potential, loss, states, obstacle } = solution;
    const { potentialOffset, elements } = network;
    const balance = network.balance.slice();
    excess.reset(balance).send(this.topology, flow);
    let flowScale = AT_REST * (elements?.scale.flow ?? 0);
    let potentialScale = AT_REST * (elements?.scale.potential ?? 0);
    // Potentials are rounded in proportion to those that are given, however small the losses are.
    let givenLevel = Math.max(elements?.scale.potential ?? 0, potentialOffset ? largestMagnitude(potentialOffset) : 0);
    let throughput = flowScale;
    let imbalance = 0;
    let surplus = 0;
    for (let node = 0; node < nodeCount; node++) {
      if (forest.parentEdge[node] === NONE) {
        balance[node] -= excess.get(node);
        givenLevel = larger(givenLevel, potential[node]);
      } else imbalance = larger(imbalance, excess.get(node));
      potentialScale = larger(potentialScale, potential[node]);
      if (balance[node] === 0) continue;
      flowScale = larger(flowScale, balance[node]);
      throughput += Math.abs(balance[node]);
      surplus += balance[node] * potential[node];
    }
    let mismatch = 0;
    let spent = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (kind[edge] === CLOSED) continue;
      const offset = potentialOffset === undefined ? 0 : potentialOffset[edge];
      mismatch = larger(mismatch, potential[tail[edge]] - potential[head[edge]] - offset - loss[edge]);
      flowScale = larger(flowScale, flow[edge]);
      potentialScale = larger(potentialScale, loss[edge]);
      spent += Math.abs(flow[edge] * loss[edge]);
      surplus -= flow[edge] * (loss[edge] + offset);
    }
    const conservationResidual = relative(imbalance, flowScale);
    const lawResidual = relative(mismatch, potentialScale);
    const { tolerance } = this.settings;
    const allowed = Math.max(tolerance, DEFAULT_SETTINGS.tolerance) * (ENERGY_SLACK * spent + givenLevel * throughput);
    const isSolved = Math.max(conservationResidual, lawResidual) <= tolerance && Math.abs(surplus) <= allowed;
    const status = isSolved && obstacle === undefined ? 'converged' : 'not-converged';
    return { status, iterations, conservationResidual, lawResidual, flow, potential, loss, balance, states, obstacle };
  }
}

/** `Infinity` if anything has overflowed. */
function relative(error: number, scale: number): number {
  if (!(error < Infinity && scale < Infinity)) return Infinity;
  return error === 0 ? 0 : error / scale;
}
