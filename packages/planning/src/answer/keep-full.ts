import type { Design, DesignResult, Size } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { VACUUM } from '../media/water.js';
import type { Plan } from '../plan/build-plan.js';
import { lowestPressure, type LowPoint } from '../plan/high-ground.js';
import { formatQuantity } from '../units/format.js';
import { gapAndStatus } from './outcome.js';

const MOST_ROUNDS = 50;

function sizesOf(graph: AbstractGraph, edge: string): readonly Size[] {
  return (graph.getEdgeAttribute(edge, 'sizes') as readonly Size[] | undefined) ?? [];
}

/** Rules out the present sizes upstream of a point, where the next gains most head for its cost, until that is enough. */
function widenUpstream(graph: AbstractGraph, { context }: Plan, design: Design, point: LowPoint): boolean {
  const potentials = new Map(design.nodes.map(({ key, potential }) => [key, potential]));
  const level = point.elevation + point.pressure - context.inletPotential + design.potentialDrop;
  const steps = design.edges.flatMap(({ key, size = Infinity, conductance, cost }) => {
    const [low, high] = graph
      .extremities(key)
      .map((end) => potentials.get(end) ?? NaN)
      .sort((a, b) => a - b);
    const wider = sizesOf(graph, key).slice(size + 1);
    if (wider.length === 0) return [];
    const gain = (high - Math.max(low, level)) * (1 - (conductance / wider[0].conductance) ** context.medium.exponent);
    return gain > 1e-6 ? { key, wider, gain, price: (wider[0].cost - cost) / gain } : [];
  });
  let lack = VACUUM - point.pressure;
  for (const { key, wider, gain } of steps.toSorted((a, b) => a.price - b.price)) {
    if (lack > 0) graph.setEdgeAttribute(key, 'sizes', wider);
    lack -= gain;
  }
  return steps.length > 0;
}

/** Narrows the choices so that this design's vacuum at `point` cannot come again. */
function ruleOut(graph: AbstractGraph, plan: Plan, design: Design, point: LowPoint): void {
  if (
    graph.getAttribute('trimFreeEdges') &&
    design.edges.some(({ cost, conductance }) => cost === 0 && conductance < Infinity)
  ) {
    return void graph.setAttribute('trimFreeEdges', false);
  }
  if (plan.context.offers.priceLine) {
    const [head, lack] = [point.elevation + point.pressure, VACUUM - point.pressure];
    const share = 1 - lack / (plan.context.inletPotential - head);
    if (share > 0) return void graph.setAttribute('potentialBound', 0.999 * share * design.potentialDrop);
  }
  if (widenUpstream(graph, plan, design, point)) return;
  for (const edge of graph.filterEdges((_, { corridor }) => corridor === point.corridor)) graph.dropEdge(edge);
}

/**
 * The solvers of one source and one sink bound only the pressure at the sink. While a design would draw a vacuum on
 * high ground, this narrows the choices and solves again. The lower bound stays that of `first`, which holds for all.
 */
export function keepPipesFull(
  plan: Plan,
  first: DesignResult,
  epsilon: number,
  solve: (graph: AbstractGraph) => DesignResult | undefined,
): DesignResult {
  if (!first.edges || !plan.context.medium.feelsHeight) return first;
  let point = lowestPressure(plan, first);
  if (point.pressure >= VACUUM) return first;
  const { method, methodReason, lowerBound, warnings = [] } = first;
  const cause = `the cheapest design for the sink alone would need a pressure of ${formatQuantity(point.pressure, 'm')} ${point.where}, where the water would boil`;
  const graph = plan.graph.copy();
  let [design, seconds] = [first, first.seconds];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    ruleOut(graph, plan, design, point);
    const result = solve(graph);
    seconds += result?.seconds ?? 0;
    if (!result?.edges) break;
    [design, point] = [result, lowestPressure(plan, result)];
    if (point.pressure < VACUUM) continue;
    const edges = design.edges.map((edge) => {
      const dropped = sizesOf(plan.graph, edge.key).length - sizesOf(graph, edge.key).length;
      return edge.size === undefined ? edge : { ...edge, size: edge.size + dropped };
    });
    const { gap, status } = gapAndStatus(design.cost, lowerBound, epsilon);
    const remark = `${cause}; this design avoids that, and its gap is to the bound of the other`;
    return { ...design, status, lowerBound, gap, seconds, edges, warnings: [...warnings, remark] };
  }
  const remark = `${cause}, and no design was found that avoids it; raise the inlet, or offer larger sizes`;
  return { status: 'stopped', method, methodReason, lowerBound, seconds, warnings: [...warnings, remark] };
}
