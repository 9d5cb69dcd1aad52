import { buildAdjacency, flatten, InputError, quote, requireNode, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import type { Convergence, ResistanceOptions } from './flow-types.js';
import { classifyEdges, growForest } from './network/forest.js';
import { readConductances, readExponent } from './read-network.js';
import { prepareUnitFlow, type UnitFlow } from './unit-flow.js';

/** Thrown in place of a number that a run has not converged to, as when it lies beyond the range of doubles. */
export class ConvergenceError extends Error {
  override readonly name: string = 'ConvergenceError';
  readonly convergence: Convergence;

  constructor({ iterations, conservationResidual, lawResidual }: Convergence) {
    const residuals = `conservation ${conservationResidual.toPrecision(2)}, edge law ${lawResidual.toPrecision(2)}`;
    super(`the flow has not converged after ${iterations} steps (relative residuals: ${residuals})`);
    this.convergence = { iterations, conservationResidual, lawResidual };
  }
}

interface SolvedUnitFlow extends UnitFlow {
  readonly flat: FlatGraph;
  readonly sinkNode: number;
  readonly conductance: Float64Array;
  readonly exponent: number;
}

function sendUnit<EdgeAttributes>(
  graph: AbstractGraph,
  source: string,
  sink: string,
  options: ResistanceOptions<EdgeAttributes>,
): SolvedUnitFlow {
  const flat = flatten(graph);
  const exponent = readExponent(graph, options);
  const sourceNode = requireNode(flat, source, 'source');
  const sinkNode = requireNode(flat, sink, 'sink');
  const conductance = readConductances(flat, options);
  const result = prepareUnitFlow(flat, sourceNode, sinkNode, exponent).solve(conductance);
  if (result.status !== 'converged') throw new ConvergenceError(result);
  return { ...result, flat, sinkNode, conductance, exponent };
}

/**
 * R: the drop of potential that one unit of flow from source to sink needs, which is also the least energy
 * `Σ |f|^(r+1) / y^r` of such a flow (arXiv:2604.26882, section 2). `Infinity` if no open path joins them.
 */
export function effectiveResistance<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  source: string,
  sink: string,
  options: ResistanceOptions<EdgeAttributes> = {},
): number {
  return sendUnit(graph, source, sink, options).resistance;
}

/** `R^(-1/r)`: the flow under a drop of 1, or the conductance of the one edge that could replace the network. */
export function effectiveConductance<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  source: string,
  sink: string,
  options: ResistanceOptions<EdgeAttributes> = {},
): number {
  const { resistance, exponent } = sendUnit(graph, source, sink, options);
  return resistance ** (-1 / exponent);
}

/**
 * The derivative of the effective resistance in each edge's conductance, `−r · |drop|^((r+1)/r)`, from one solve.
 * The most negative belongs to the edge most worth enlarging. At a closed edge it is the rate as the edge opens.
 */
export function resistanceGradient<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  source: string,
  sink: string,
  options: ResistanceOptions<EdgeAttributes> = {},
): Map<string, number> {
  const { resistance, flow, potential, conductance, exponent, flat, sinkNode } = sendUnit(graph, source, sink, options);
  if (resistance === Infinity) {
    throw new InputError(`no open path joins ${quote(source)} to ${quote(sink)}, so the resistance has no gradient`);
  }
  const { edgeKeys, tail, head } = flat;
  const { rootOf } = growForest(buildAdjacency(flat, 'both'), classifyEdges({ conductance }), [sinkNode]);
  function flowPerConductance(edge: number): number {
    if (conductance[edge] > 0) return Math.abs(flow[edge]) / conductance[edge];
    const joinsLiveNodes = rootOf[tail[edge]] === sinkNode && rootOf[head[edge]] === sinkNode;
    return joinsLiveNodes ? Math.abs(potential[tail[edge]] - potential[head[edge]]) ** (1 / exponent) : 0;
  }
  return new Map(edgeKeys.map((key, edge) => [key, 0 - exponent * flowPerConductance(edge) ** (exponent + 1)]));
}
