import type { Topology } from '@pbnd/graph';
import { prepareUnitFlow } from '@pbnd/potential-flow';

interface UnitFlow {
  readonly resistance: number;
  readonly flow: Float64Array;
  readonly potential: Float64Array;
}

/** The physical flow of one unit. Nothing is concluded from a simulation that has not converged. */
export function simulate(
  network: Topology & { readonly source: number; readonly sink: number },
  exponent: number,
  conductance: Float64Array,
): UnitFlow {
  const result = prepareUnitFlow(network, network.source, network.sink, exponent).solve(conductance);
  if (result.status !== 'converged') throw new Error('internal fault: the simulation did not converge');
  return result;
}
