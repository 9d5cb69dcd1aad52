import { Dijkstra } from '@pbnd/shortest-paths';
import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { simulate } from '../../simulate.js';
import type { Iterate } from './iterate.js';
import { dualBound } from './lower-bound.js';
import type { ThresholdNetwork } from './network.js';
import { excessDrops, usedFlow } from './reading.js';
import { routeUnitFlow } from './routing.js';
import { sizeForFlow } from './sizing.js';

/** The last digits cost only a step or two, and they settle which edges are used. */
const WIDEST_GAP = 1e-6;
/** Below this complementarity, what keeps a gap open is rounding or flow that was taken for dust. */
const FINE_GAP = 1e-12;
/**
 * Where the bound is only just feasible, or free edges only just fail it, the cost hangs on its last digits. A design
 * then exceeds it by the first of these that closes the gap; all are within the tolerance of feasibility.
 */
const OVERSHOOTS = [1e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 9e-10];

/** Turns approximate flows and drops into feasible designs and proven bounds for the search. */
export class Certifier {
  private readonly problem: Problem;
  private readonly network: ThresholdNetwork;
  private readonly search: Search;
  private readonly dijkstra: Dijkstra;

  constructor(problem: Problem, network: ThresholdNetwork, search: Search) {
    this.problem = problem;
    this.network = network;
    this.search = search;
    this.dijkstra = new Dijkstra(network.adjacency);
  }

  get isDone(): boolean {
    const { isClosed, cost, lowerBound } = this.search;
    return isClosed && cost <= lowerBound * (1 + WIDEST_GAP);
  }

  /** The path that is optimal unless it reaches a size limit. Returns its length in thresholds. */
  offerShortestPath(): number {
    const { network, dijkstra } = this;
    this.search.raiseBound(dualBound(network, dijkstra, 1, new Float64Array(network.edgeCount)));
    const flow = new Float64Array(network.edgeCount);
    for (const edge of dijkstra.edgesTo(network.sink)) flow[edge] = 1;
    this.offerFlow(flow, OVERSHOOTS[0]);
    return dijkstra.distance[network.sink];
  }

  /** Builds the chosen edges in full, if that meets the bound. */
  offerInFull(isChosen: (edge: number) => boolean): void {
    const { problem } = this;
    const design = problem.maxConductance.map((most, edge) => (isChosen(edge) ? most : 0));
    const { resistance, flow } = simulate(problem, problem.exponent, design);
    if (!(resistance <= problem.resistanceBound * FEASIBILITY_FACTOR)) return;
    this.search.offerDesign(design.map((most, edge) => (flow[edge] === 0 ? 0 : most)));
    this.offerSigned(flow, true);
  }

  /** `gap` is the point's complementarity and `earlier` the flow a step before; `isLast` says that no better point will follow. */
  offerPoint(point: Iterate, gap: number, earlier: Float64Array, isLast: boolean): void {
    const { network } = this;
    this.search.raiseBound(dualBound(network, this.dijkstra, point.level, excessDrops(network, point)));
    const fine = isLast || gap < FINE_GAP;
    this.offerSigned(usedFlow(network, point, 0.1 * Math.sqrt(gap), earlier), fine);
    if (fine && !this.isDone) this.offerSigned(usedFlow(network, point, gap), true);
    if (isLast && !this.isDone) this.offerSigned(usedFlow(network, point, 0), true);
  }

  private offerSigned(signedFlow: Float64Array, mayOvershoot: boolean): void {
    const flow = routeUnitFlow(this.network, signedFlow);
    if (flow === undefined) return;
    for (const overshoot of mayOvershoot ? OVERSHOOTS : [0]) {
      if (!this.isDone) this.offerFlow(flow, overshoot);
    }
  }

  private offerFlow(flow: Float64Array, overshoot: number): void {
    const design = sizeForFlow(this.problem, this.network, flow, 1 + overshoot);
    if (design) this.search.offerDesign(design);
  }
}
