import { larger, type Arena } from '../arrays.js';
import type { Controller } from '../elements/controller.js';
import type { Chains } from './chains.js';
import type { EdgeLaw } from './edge-law.js';
import { PreciseSums } from './precise-sums.js';

/** Pumps and valves can bring everything to rest, where residuals are measured against this share of the scale. */
export const AT_REST = 1e-4;

/** The flows and potentials that Newton's method improves, on chains and their joints, and what the laws make of them. */
export class Iterate {
  readonly chains: Chains;

  // By joint.
  readonly balance: Float64Array;
  readonly potential: PreciseSums;

  // By chain.
  /** Its member of least conductance. The chain's flow is that member's, where rounding would do the most harm. */
  readonly weakest: Int32Array;
  readonly offset: Float64Array;
  readonly flow: Float64Array;
  /** The fall of potential, less the offset; at the solution it equals the loss. */
  readonly drop: Float64Array;
  readonly loss: Float64Array;
  readonly slope: Float64Array;
  /** The parts of loss and slope from the members that carry just the chain's flow. */
  readonly ownLoss: Float64Array;
  readonly ownSlope: Float64Array;

  // By member, along the chain.
  /** What it carries beyond the chain's flow. */
  readonly extraFlow: Float64Array;

  /** The largest flow, loss, and gap between drop and loss. */
  flowScale = NaN;
  lossScale = NaN;
  mismatch = NaN;

  constructor(chains: Chains, arena: Arena) {
    this.chains = chains;
    this.balance = arena.floats(chains.nodeCount);
    this.potential = new PreciseSums(chains.nodeCount, arena);
    this.weakest = arena.ints(chains.edgeCount);
    this.offset = arena.floats(chains.edgeCount);
    this.flow = arena.floats(chains.edgeCount);
    this.drop = arena.floats(chains.edgeCount);
    this.loss = arena.floats(chains.edgeCount);
    this.slope = arena.floats(chains.edgeCount);
    this.ownLoss = arena.floats(chains.edgeCount);
    this.ownSlope = arena.floats(chains.edgeCount);
    this.extraFlow = arena.floats(chains.start[chains.edgeCount]);
  }

  /** Moves the balances of the core's nodes onto the joints, and clears the flows and potentials. */
  reset(law: EdgeLaw, coreBalance: PreciseSums): void {
    const { edgeCount, tail, head, start, edge, nodeAfter, jointOf } = this.chains;
    const { balance, extraFlow } = this;
    for (let node = 0; node < jointOf.length; node++)
      if (jointOf[node] >= 0) balance[jointOf[node]] = coreBalance.get(node);
    for (let chain = 0; chain < edgeCount; chain++) {
      const first = start[chain];
      const last = start[chain + 1] - 1;
      let weakest = first;
      for (let at = first + 1; at <= last; at++) {
        if (Math.abs(law.nominalConductance(edge[at])) < Math.abs(law.nominalConductance(edge[weakest]))) weakest = at;
      }
      this.weakest[chain] = weakest;
      extraFlow[weakest] = 0;
      for (let at = weakest; at < last; at++) extraFlow[at + 1] = extraFlow[at] + coreBalance.get(nodeAfter[at]);
      for (let at = weakest; at > first; at--) extraFlow[at - 1] = extraFlow[at] - coreBalance.get(nodeAfter[at - 1]);
      balance[tail[chain]] -= extraFlow[first];
      balance[head[chain]] += extraFlow[last];
    }
    this.flow.fill(0);
    this.potential.reset();
  }

  updateDrops(): void {
    this.potential.writeDifferences(this.chains, this.offset, this.drop);
  }

  /** Hands the flows to the law, and gathers its losses and slopes. */
  applyLaws(law: EdgeLaw, controller?: Controller): void {
    const { edgeCount, start, edge, sign, chainOf } = this.chains;
    const { flow, drop, loss, slope, ownLoss, ownSlope, extraFlow } = this;
    const { flow: edgeFlow, loss: edgeLoss, slope: edgeSlope } = law;
    let flowScale = AT_REST * (controller?.scale.flow ?? 0);
    for (let at = 0; at < chainOf.length; at++) {
      // Adding 0 turns −0 into 0.
      flowScale = larger(flowScale, (edgeFlow[edge[at]] = sign[at] * (flow[chainOf[at]] + extraFlow[at]) + 0));
    }
    law.apply(edge);
    controller?.applyLaws();

    let lossScale = AT_REST * (controller?.scale.potential ?? 0);
    let mismatch = 0;
    for (let chain = 0; chain < edgeCount; chain++) {
      let lossOfOwn = 0;
      let slopeOfOwn = 0;
      let lossOfAll = 0;
      let slopeOfAll = 0;
      for (let at = start[chain], end = start[chain + 1]; at < end; at++) {
        const lost = sign[at] * edgeLoss[edge[at]];
        lossOfAll += lost;
        slopeOfAll += edgeSlope[edge[at]];
        if (extraFlow[at] === 0) {
          lossOfOwn += lost;
          slopeOfOwn += edgeSlope[edge[at]];
        }
        lossScale = larger(lossScale, lost);
      }
      loss[chain] = lossOfAll;
      slope[chain] = slopeOfAll;
      ownLoss[chain] = lossOfOwn;
      ownSlope[chain] = slopeOfOwn;
      lossScale = larger(lossScale, lossOfAll);
      mismatch = larger(mismatch, drop[chain] - lossOfAll);
    }
    this.flowScale = flowScale;
    this.lossScale = lossScale;
    this.mismatch = mismatch;
  }
}
