import { createGraph } from '@pbnd/graph';
import {
  darcyWeisbachAttributes,
  HAZEN_WILLIAMS_EXPONENT,
  hazenWilliamsConductance,
  manningConductance,
  minorLoss,
  solveFlow,
} from '@pbnd/potential-flow';
import type { ExistingPipe } from '../network/network.js';

/** The head that friction takes from a flow, by the law that the pipe's wall is given for. */
function frictionLoss(pipe: ExistingPipe & { readonly roughness: number }, length: number, flow: number): number {
  const { size: diameter, roughness, roughnessHeight, manning } = pipe;
  if (manning !== undefined) return (flow / manningConductance({ diameter, length, roughness: manning })) ** 2;
  if (roughnessHeight === undefined) {
    return (flow / hazenWilliamsConductance({ diameter, length, roughness })) ** HAZEN_WILLIAMS_EXPONENT;
  }
  const graph = createGraph('directed');
  graph.setAttribute('exponent', 2);
  graph.addNode('inlet', { balance: flow });
  graph.addNode('outlet', { fixedPotential: 0 });
  graph.addEdge('inlet', 'outlet', darcyWeisbachAttributes({ diameter, length, roughness: roughnessHeight }));
  const result = solveFlow(graph);
  const loss = result.status === 'converged' ? result.nodes[0].potential : null;
  if (loss === null) throw new Error('the flow in a single pipe has not converged');
  return loss;
}

/**
 * The Hazen-Williams C at which a pipe loses as much at `flow` as it does by its own law and through its fittings.
 * The solvers take one exponent for the whole network. `usual` is the C of a pipe whose wall is not described.
 */
export function equivalentCoefficient(pipe: ExistingPipe, length: number, flow: number, usual: number): number {
  const { size: diameter, roughness = usual, minorLoss: coefficient = 0 } = pipe;
  if (coefficient === 0 && pipe.roughnessHeight === undefined && pipe.manning === undefined) return roughness;
  const loss = frictionLoss({ ...pipe, roughness }, length, flow) + minorLoss({ coefficient, diameter }) * flow ** 2;
  return flow / loss ** (1 / HAZEN_WILLIAMS_EXPONENT) / hazenWilliamsConductance({ diameter, length, roughness: 1 });
}
