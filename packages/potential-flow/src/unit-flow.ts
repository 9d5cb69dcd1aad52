import type { Topology } from '@pbnd/graph';
import { solveAtOneScale } from './extreme-scales.js';
import type { Convergence } from './flow-types.js';
import { DEFAULT_SETTINGS, type NetworkState } from './network/network.js';
import { roundingOfSum } from './network/precise-sums.js';
import { Simulator } from './network/simulator.js';

/** One unit sent from source to sink. The arrays are the caller's to keep. */
export interface UnitFlow extends Convergence {
  readonly status: 'converged' | 'not-converged';
  /** The flow's energy. `Infinity` if the sink is out of reach, with all flows 0, and if the run has not converged. */
  readonly resistance: number;
  /** By edge; positive from tail to head. */
  readonly flow: Float64Array;
  /** By node; 0 at the sink and wherever the sink is out of reach. */
  readonly potential: Float64Array;
}

export interface PreparedUnitFlow {
  /**
   * `conductance` holds a number ≥ 0 for each edge, unchecked: 0 where it is absent, `Infinity` where it is ideal.
   * An earlier result for similar conductances, given as `start`, saves steps.
   */
  solve(conductance: Float64Array, start?: UnitFlow): UnitFlow;
}

function energy(flow: Float64Array, loss: Float64Array): number {
  let sum = 0;
  let rounding = 0;
  for (let edge = 0; edge < flow.length; edge++) {
    rounding += roundingOfSum(sum, flow[edge] * loss[edge]);
    sum += flow[edge] * loss[edge];
  }
  return sum + rounding;
}

/**
 * Unit flows on flat arrays, for solvers that try many conductances on one topology. The analysis is repeated only
 * when the absent or ideal edges change. Where the edges present form a tree, a solve takes O(n + m).
 */
export function prepareUnitFlow(topology: Topology, source: number, sink: number, exponent: number): PreparedUnitFlow {
  const simulator = new Simulator(topology, DEFAULT_SETTINGS);
  const balance = new Float64Array(topology.nodeCount);
  balance[source] += 1;
  balance[sink] -= 1;
  const fixedNodes = [sink];
  const fixedPotential = new Float64Array(topology.nodeCount);

  function solve(conductance: Float64Array, start?: NetworkState): UnitFlow {
    const network = { exponent, conductance, balance, fixedNodes, fixedPotential };
    const reduction = simulator.reduce(network);
    if (reduction.forest.rootOf[source] !== sink) {
      const flow = new Float64Array(topology.edgeCount);
      const exact = { iterations: 0, conservationResidual: 0, lawResidual: 0 };
      return { status: 'converged', resistance: Infinity, flow, potential: fixedPotential.slice(), ...exact };
    }
    const result = simulator.solve(network, reduction, start);
    const { status, flow, potential, iterations, conservationResidual, lawResidual } = result;
    if (status !== 'converged' && start !== undefined) return solve(conductance);
    const resistance = status === 'converged' ? energy(flow, result.loss) : Infinity;
    return { status, resistance, flow, potential, iterations, conservationResidual, lawResidual };
  }
  return {
    solve(conductance, start) {
      const result = solve(conductance, start);
      return result.status === 'converged' ? result : (solveAtOneScale(conductance, exponent, solve) ?? result);
    },
  };
}
