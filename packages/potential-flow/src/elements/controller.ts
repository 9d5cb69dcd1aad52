import type { Topology } from '@pbnd/graph';
import { solveDense } from '../linear/dense.js';
import type { PreparedLaplacian } from '../linear/laplacian-types.js';
import type { EdgeLaw } from '../network/edge-law.js';
import type { Iterate } from '../network/iterate.js';
import { heldFlow, HOLDING, isFlowHeld, nextState, type Element, type Elements, type Scale } from './element.js';
import { Layout } from './layout.js';
import { StateSearch } from './state-search.js';

/** The slope that stands in for none, against the largest loss over the largest flow. It steers steps only. */
const LEAST_SLOPE = 1e-10;
/** Where a curve's flow is off by less than this share, its tangent is as good as its secant. */
const TANGENT_RANGE = 0.02;
/** States are judged to the residual, but within this range. */
const LEAST_NOISE = 1e-11;
const MOST_NOISE = 1e-5;

/** The part of Newton's method that concerns the elements, each of which is a chain of its own. */
export class Controller {
  readonly search: StateSearch;
  readonly scale: Scale;
  private readonly elements: readonly Element[];
  private readonly chainOf: Int32Array;
  /** Each set point's gap under the potentials at rest, from which the iterate departs. */
  private readonly gapAtRest: number[];
  /** What the laws ask, whatever the states. */
  private readonly lawLoss: number[];
  private readonly lawSlope: number[];
  private readonly response: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    private readonly law: EdgeLaw,
    { list, scale }: Elements,
    { topology, atRest, states }: { topology: Topology; atRest: Float64Array; states?: Uint8Array },
  ) {
    const { chains } = iterate;
    const chainOfEdge = new Int32Array(topology.edgeCount);
    for (let chain = 0; chain < chains.edgeCount; chain++) chainOfEdge[chains.edge[chains.start[chain]]] = chain;
    this.elements = list;
    this.scale = scale;
    this.chainOf = new Int32Array(list.map(({ edge }) => chainOfEdge[edge]));
    this.gapAtRest = list.map(({ edge, setPoint: { atTail, atHead, level } = { atTail: 0, atHead: 0, level: 0 } }) => {
      return atTail * atRest[topology.tail[edge]] + atHead * atRest[topology.head[edge]] - level;
    });
    this.lawLoss = list.map(() => NaN);
    this.lawSlope = list.map(() => NaN);
    this.response = new Float64Array(chains.nodeCount);
    const layout = new Layout(chains, iterate.balance, list, this.chainOf);
    this.search = new StateSearch(layout, states ?? new Uint8Array(list.map(({ initialState }) => initialState)));
    list.forEach((element, index) => {
      const state = this.search.states[index];
      iterate.flow[this.chainOf[index]] = isFlowHeld(state)
        ? heldFlow(element, state)
        : (element.curve?.typicalFlow ?? 0);
    });
  }

  /** Adds the curves to the law. An element that holds something takes any drop, and errs only by its gap. */
  applyLaws(): void {
    const { flow, loss, slope } = this.law;
    const { elements, chainOf, lawLoss, lawSlope } = this;
    const { states } = this.search;
    for (let index = 0; index < elements.length; index++) {
      const { edge, curve } = elements[index];
      lawSlope[index] = slope[edge];
      lawLoss[index] = loss[edge] += curve?.loss(flow[edge]) ?? 0;
      if (isFlowHeld(states[index])) loss[edge] = this.iterate.drop[chainOf[index]];
      else if (states[index] === HOLDING) loss[edge] = this.iterate.drop[chainOf[index]] + this.gap(index);
      // An ideal valve must not count as a negligible pipe.
      slope[edge] += this.scale.potential / this.scale.flow;
    }
  }

  /** Replaces the weights that the elements got as pipes. At the first step there are no losses yet. */
  writeWeights(weight: Float64Array): void {
    const { elements, chainOf } = this;
    const { flow, loss, drop } = this.iterate;
    const { states } = this.search;
    const isFirst = this.iterate.lossScale === 0;
    const typical = this.typicalSlope();
    for (let index = 0; index < elements.length; index++) {
      const chain = chainOf[index];
      const { curve } = elements[index];
      if (isFlowHeld(states[index]) || states[index] === HOLDING) {
        weight[chain] = states[index] === HOLDING ? 1 / typical : 0;
        loss[chain] = drop[chain];
        continue;
      }
      let slope = isFirst ? 1 / weight[chain] : this.lawSlope[index];
      if (curve === undefined) {
        if (!isFirst) slope = Math.max(slope, this.secantOfOwnLaw(index));
      } else if (isFirst) {
        loss[chain] += curve.loss(flow[chain]);
        slope += curve.slope(flow[chain]);
      } else {
        const mismatch = drop[chain] - loss[chain];
        const way = curve.flowAt(curve.loss(flow[chain]) + mismatch) - flow[chain];
        const isFar = Math.abs(way) > TANGENT_RANGE * Math.abs(flow[chain]) && mismatch / way > 0;
        slope += isFar ? mismatch / way : curve.slope(flow[chain]);
      }
      weight[chain] = 1 / Math.max(slope, (isFirst ? 1e-4 : LEAST_SLOPE) * typical);
    }
  }

  /**
   * Adds to a step the flows through the holding elements that close their gaps. The Laplacian stays symmetric: they
   * come from a small dense system, at one more substitution each.
   */
  holdSetPoints(laplacian: PreparedLaplacian, potentialStep: Float64Array, flowStep: Float64Array): void {
    const { chainOf, response } = this;
    const { chains, loss, drop } = this.iterate;
    const holding: number[] = [];
    this.search.states.forEach((state, index) => state === HOLDING && holding.push(index));
    if (holding.length === 0) return;
    const send = (index: number, amount: number): void => {
      response[chains.tail[chainOf[index]]] -= amount;
      response[chains.head[chainOf[index]]] += amount;
    };
    const matrix = holding.map((): number[] => []);
    holding.forEach((index, column) => {
      response.fill(0);
      send(index, 1);
      laplacian.solve(response, response);
      holding.forEach((other, row) => matrix[row].push(this.gapChange(other, response)));
      matrix[column][column] += LEAST_SLOPE * this.typicalSlope();
    });
    const amounts = holding.map((index) => -this.gap(index) - this.gapChange(index, potentialStep));
    solveDense(matrix, amounts);
    response.fill(0);
    holding.forEach((index, at) => send(index, amounts[at]));
    laplacian.solve(response, response);
    for (let joint = 0; joint < response.length; joint++) potentialStep[joint] += response[joint];
    holding.forEach((index, at) => {
      const chain = chainOf[index];
      flowStep[chain] += amounts[at];
      loss[chain] = drop[chain] + potentialStep[chains.tail[chain]] - potentialStep[chains.head[chain]];
    });
  }

  /** Changes the states that the iterate contradicts, if it is time to. Returns whether it has. */
  review(residual: number, isSolved: boolean): boolean {
    const { elements, chainOf, search } = this;
    if (!search.isDue(residual, isSolved)) return false;
    const { flow, drop, flowScale, lossScale } = this.iterate;
    const noise = Math.min(Math.max(residual, LEAST_NOISE), MOST_NOISE);
    const reading = { flow: 0, throttle: 0, gap: 0, flowNoise: noise * flowScale, potentialNoise: noise * lossScale };
    const before = search.states;
    const wanted = before.map((state, index) => {
      reading.flow = flow[chainOf[index]];
      reading.throttle = drop[chainOf[index]] - this.lawLoss[index];
      reading.gap = this.gap(index);
      return nextState(elements[index], state, reading);
    });
    if (!search.advance(wanted, isSolved)) return false;
    search.states.forEach((state, index) => {
      const element = elements[index];
      if (isFlowHeld(state)) flow[chainOf[index]] = heldFlow(element, state);
      else if (isFlowHeld(before[index]) && element.curve?.stallFlow) flow[chainOf[index]] = element.curve.typicalFlow;
    });
    return true;
  }

  private typicalSlope(): number {
    const { lossScale, flowScale } = this.iterate;
    return lossScale === 0 ? this.scale.potential / this.scale.flow : lossScale / flowScale;
  }

  /** A pipe that has just opened has no slope yet; this one takes it to about the flow that its drop asks. */
  private secantOfOwnLaw(index: number): number {
    const { law } = this;
    const { flow, drop } = this.iterate;
    const chain = this.chainOf[index];
    if (drop[chain] === 0) return 0;
    const fall = Math.abs(drop[chain]);
    const flowAtDrop = law.nominalConductance(this.elements[index].edge) * fall ** (1 / law.exponent);
    return Math.abs(flow[chain]) < flowAtDrop / 100 ? fall / flowAtDrop : 0;
  }

  private gap(index: number): number {
    const { setPoint } = this.elements[index];
    if (setPoint === undefined) return 0;
    const { chains, potential } = this.iterate;
    const chain = this.chainOf[index];
    const departure =
      setPoint.atTail * potential.get(chains.tail[chain]) + setPoint.atHead * potential.get(chains.head[chain]);
    return this.gapAtRest[index] + departure;
  }

  private gapChange(index: number, step: Float64Array): number {
    const { atTail = 0, atHead = 0 } = this.elements[index].setPoint ?? {};
    const { tail, head } = this.iterate.chains;
    return atTail * step[tail[this.chainOf[index]]] + atHead * step[head[this.chainOf[index]]];
  }
}
