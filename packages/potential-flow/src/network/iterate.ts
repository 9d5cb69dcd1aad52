import { floatArrays, larger } from '../arrays.js';
import type { Chains } from './chains.js';
import type { EdgeLaw } from './edge-law.js';
import { PreciseSums } from './precise-sums.js';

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
  readonly memberLoss: Float64Array;

  /** The largest flow, loss, and gap between drop and loss. */
  flowScale = NaN;
  lossScale = NaN;
  mismatch = NaN;

  constructor(chains: Chains) {
    const chainArray = floatArrays(7, chains.edgeCount);
    const memberArray = floatArrays(2, chains.start[chains.edgeCount]);
    this.chains = chains;
    this.balance = new Float64Array(chains.nodeCount);
    this.potential = new PreciseSums(chains.nodeCount);
    this.weakest = new Int32Array(chains.edgeCount);
    this.offset = chainArray();
    this.flow = chainArray();
    this.drop = chainArray();
    this.loss = chainArray();
    this.slope = chainArray();
    this.ownLoss = chainArray();
    this.ownSlope = chainArray();
    this.extraFlow = memberArray();
    this.memberLoss = memberArray();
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

  /** Brings losses, slopes and scales up to date with the flows. */
  applyLaws(law: EdgeLaw): void {
    const { edgeCount, start, edge } = this.chains;
    const { flow, drop, loss, slope, ownLoss, ownSlope, extraFlow, memberLoss } = this;
    let flowScale = 0;
    let lossScale = 0;
    let mismatch = 0;
    for (let chain = 0; chain < edgeCount; chain++) {
      let [lossOfOwn, slopeOfOwn, lossOfAll, slopeOfAll] = [0, 0, 0, 0];
      for (let at = start[chain], end = start[chain + 1]; at < end; at++) {
        const amount = flow[chain] + extraFlow[at];
        const lost = (memberLoss[at] = law.loss(edge[at], amount));
        lossOfAll += lost;
        slopeOfAll += law.slope;
        if (extraFlow[at] === 0) {
          lossOfOwn += lost;
          slopeOfOwn += law.slope;
        }
        flowScale = larger(flowScale, amount);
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
