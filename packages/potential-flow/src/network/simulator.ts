import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import { larger, largestMagnitude } from '../arrays.js';
import type { Convergence } from '../flow-types.js';
import { classifyEdges, CLOSED, growForest, NONE, type Forest } from './forest.js';
import { AT_REST } from './iterate.js';
import { DEFAULT_SETTINGS, type Network, type NetworkState, type Settings } from './network.js';
import { Reduction, type Solution } from './reduction.js';

export interface Simulation extends Solution, Convergence {
  readonly status: 'converged' | 'not-converged';
  /** The balances, with what the roots supply or take. */
  readonly balance: Float64Array;
}

/** The share by which the energy may be off, at the default tolerance. */
const ENERGY_TOLERANCE = 1e-8;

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

  /** Measures both residuals on the whole network as given. */
  private judge(
    network: Network,
    { kind, forest, excess }: Reduction,
    solution: Solution,
    iterations: number,
  ): Simulation {
    const { nodeCount, edgeCount, tail, head } = this.topology;
    const { flow, potential, loss, states, obstacle } = solution;
    const balance = network.balance.slice();
    excess.reset(balance).send(this.topology, flow);
    let imbalance = 0;
    for (let node = 0; node < nodeCount; node++) {
      if (forest.parentEdge[node] === NONE) balance[node] -= excess.get(node);
      else imbalance = larger(imbalance, excess.get(node));
    }
    let mismatch = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (kind[edge] === CLOSED) continue;
      const drop = potential[tail[edge]] - potential[head[edge]] - (network.potentialOffset?.[edge] ?? 0);
      mismatch = larger(mismatch, drop - loss[edge]);
    }
    const conservationResidual = relative(imbalance, flow, balance, network.elements?.scale.flow);
    const lawResidual = relative(mismatch, potential, loss, network.elements?.scale.potential);
    const isSolved =
      obstacle === undefined &&
      Math.max(conservationResidual, lawResidual) <= this.settings.tolerance &&
      this.conservesEnergy(network, forest, solution, balance);
    const status = isSolved ? 'converged' : 'not-converged';
    return { status, iterations, conservationResidual, lawResidual, flow, potential, loss, balance, states, obstacle };
  }

  /**
   * What a true flow spends on its edges is what its balances bring in at their potentials. Relative residuals can miss
   * a stray flow on a far narrower edge, whose loss dwarfs every true one; this cannot.
   */
  private conservesEnergy(
    network: Network,
    { rootOf }: Forest,
    { flow, loss, potential }: Solution,
    balance: Float64Array,
  ): boolean {
    const { potentialOffset, elements } = network;
    let [surplus, spent, throughput] = [0, 0, AT_REST * (elements?.scale.flow ?? 0)];
    // Potentials are rounded in proportion to those that are given, however small the losses are.
    let level = elements?.scale.potential ?? 0;
    for (let node = 0; node < balance.length; node++) {
      surplus += balance[node] * potential[node];
      throughput += Math.abs(balance[node]);
      if (rootOf[node] === node) level = larger(level, potential[node]);
    }
    for (let edge = 0; edge < flow.length; edge++) {
      const offset = potentialOffset?.[edge] ?? 0;
      surplus -= flow[edge] * (loss[edge] + offset);
      spent += Math.abs(flow[edge] * loss[edge]);
      if (flow[edge] !== 0) level = larger(level, offset);
    }
    const slack = Math.max(1, this.settings.tolerance / DEFAULT_SETTINGS.tolerance);
    return Math.abs(surplus) <= slack * (ENERGY_TOLERANCE * spent + DEFAULT_SETTINGS.tolerance * level * throughput);
  }
}

/** `Infinity` if anything has overflowed. */
function relative(error: number, first: Float64Array, second: Float64Array, expected = 0): number {
  const scale = Math.max(largestMagnitude(first), largestMagnitude(second), AT_REST * expected);
  if (!(error < Infinity && scale < Infinity)) return Infinity;
  return error === 0 ? 0 : error / scale;
}
