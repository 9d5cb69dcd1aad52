import { findBlockChain } from '@pbnd/graph';
import type { Problem } from '../../problem.js';
import { Search } from '../../search.js';
import { select, takeSubgraph } from '../../subgraph.js';
import { convexMethod } from '../convex/index.js';

const SIZING_GAP = 1e-9;

/** Gives the continuous edges of the best design their best sizes: with the choice of edges made, that is convex. */
export function resizeDesign(problem: Problem, search: Search): void {
  const { design, shouldStop } = search;
  const { source, sink, edgeCount, variableCost, maxConductance } = problem;
  if (!design?.some((conductance, edge) => conductance > 0 && variableCost[edge] > 0)) return;
  const chain = findBlockChain(problem, source, sink, Uint8Array.from(design, Math.sign));
  const edges = select(edgeCount, (edge) => (chain?.blockOfEdge[edge] ?? -1) >= 0);
  const built: Problem = {
    ...takeSubgraph(problem, source, sink, edges),
    exponent: problem.exponent,
    resistanceBound: problem.resistanceBound,
    fixedCost: new Float64Array(edges.length),
    variableCost: Float64Array.from(edges, (edge) => variableCost[edge]),
    maxConductance: Float64Array.from(edges, (edge) => (variableCost[edge] > 0 ? maxConductance[edge] : design[edge])),
    sizeStart: new Int32Array(edges.length + 1),
    sizeConductance: new Float64Array(0),
    sizeCost: new Float64Array(0),
  };

  const solver = convexMethod.prepare(built, SIZING_GAP);
  const sizing = new Search(built, { epsilon: SIZING_GAP, shouldStop });
  if (typeof solver !== 'string') solver(sizing);
  if (sizing.design === undefined) return;
  const resized = new Float64Array(edgeCount);
  sizing.design.forEach((conductance, edge) => (resized[edges[edge]] = conductance));
  search.offerDesign(resized);
}
