import type { PreparedLaplacian } from '../linear/laplacian-types.js';
import { prepareLaplacian } from '../linear/laplacian.js';
import { GROUND, type Core } from './core.js';
import { power, type EdgeLaw } from './edge-law.js';
import type { Settings } from './network.js';
import { largestMagnitude, PreciseSums } from './precise-sums.js';
import { secantSlope, writeFirstWeights } from './step-weights.js';

// Slopes are measured against the largest loss over the largest flow.
/** The matrix takes no smaller slope: the law's vanishes at zero flow. */
const LEAST_SLOPE = 1e-14;
/** Below this slope an edge is as good as ideal, and how such edges share a flow is not resolved. */
const NEGLIGIBLE_SLOPE = 1e-10;

/** An iterative solver takes early steps loosely. Weak edges count for little in its norm, so later ones are tight. */
const LOOSE_STEPS = 12;
const LOOSE_TOLERANCE = 1e-4;
/** Steps after both residuals are met, to settle the flows. */
const MOST_POLISHING_STEPS = 16;
const MOST_STEPS_FOR_NEGLIGIBLE = 2;
const MOST_BACKTRACKS = 60;

/**
 * Minimises the energy of a flow on a core by Newton steps with a line search, one weighted Laplacian system a step
 * (Todini and Pilati, 1988). Steps are solved for the residuals, so each one also repairs the last one's rounding.
 */
export class Newton {
  // The problem, and the start if there is one; the caller writes these.
  readonly balance: Float64Array;
  readonly offset: Float64Array;
  readonly flow: Float64Array;
  readonly potential: PreciseSums;

  readonly loss: Float64Array;
  private readonly slope: Float64Array;
  /** The fall of potential along each edge, less its offset; at the solution it equals the loss. */
  private readonly drop: Float64Array;
  private readonly weight: Float64Array;
  private readonly flowBefore: Float64Array;
  private readonly flowStep: Float64Array;
  private readonly potentialStep: Float64Array;
  private readonly excess: PreciseSums;
  private readonly core: Core;
  private readonly settings: Settings;
  private readonly laplacian: PreparedLaplacian;
  private flowScale = 0.5;
  private lossScale = 0.5;

  constructor(core: Core, settings: Settings) {
    const { nodeCount, edgeCount } = core;
    this.balance = new Float64Array(nodeCount);
    this.offset = new Float64Array(edgeCount);
    this.flow = new Float64Array(edgeCount);
    this.potential = new PreciseSums(nodeCount);
    this.loss = new Float64Array(edgeCount);
    this.slope = new Float64Array(edgeCount);
    this.drop = new Float64Array(edgeCount);
    this.weight = new Float64Array(edgeCount);
    this.flowBefore = new Float64Array(edgeCount);
    this.flowStep = new Float64Array(edgeCount);
    this.potentialStep = new Float64Array(nodeCount);
    this.excess = new PreciseSums(nodeCount);
    this.core = core;
    this.settings = settings;
    this.laplacian = prepareLaplacian(core, GROUND, settings);
  }

  /** Returns the number of steps taken. The caller judges the result. */
  run(law: EdgeLaw, maxIterations: number): number {
    this.updateDrops();
    this.flowBefore.set(this.flow);
    this.flowStep.fill(0);
    this.move(law, 0);
    for (let steps = 0, polishing = 0; ; steps++) {
      const error = this.measure();
      if (error <= this.settings.tolerance / 2 && this.areFlowsSettled(polishing++)) return steps;
      if (steps >= maxIterations || !(this.lossScale < Infinity)) return steps;
      if (steps === 1) this.discardStrayPotentials();
      if (this.lossScale === 0) {
        writeFirstWeights(this.weight, { law, edges: this.core.edges, balance: this.balance, offset: this.offset });
        this.laplacian.factor(this.weight);
      } else if (this.updateWeights(law) || steps === 0) this.laplacian.factor(this.weight);
      this.findStep(steps < LOOSE_STEPS ? LOOSE_TOLERANCE : undefined);
      this.flowBefore.set(this.flow);
      if (steps === 0 || law.isLinear) this.move(law, 1);
      else this.searchLine(law);
    }
  }

  isNegligible(edge: number): boolean {
    return Math.abs(this.slope[edge]) * this.flowScale < NEGLIGIBLE_SLOPE * this.lossScale;
  }

  /** Updates the excesses and the scales, and returns the larger relative residual. */
  private measure(): number {
    const { core, balance, flow, loss, drop, excess } = this;
    excess.reset(balance).send(core, flow);
    let imbalance = 0;
    for (let node = GROUND + 1; node < core.nodeCount; node++)
      imbalance = Math.max(imbalance, Math.abs(excess.get(node)));
    let mismatch = 0;
    for (let edge = 0; edge < core.edgeCount; edge++) mismatch = Math.max(mismatch, Math.abs(drop[edge] - loss[edge]));
    this.flowScale = largestMagnitude(flow);
    this.lossScale = largestMagnitude(loss);
    return Math.max(imbalance === 0 ? 0 : imbalance / this.flowScale, mismatch === 0 ? 0 : mismatch / this.lossScale);
  }

  /** A small mismatch can hide a wrong flow where the slope is small too. */
  private areFlowsSettled(polishingSteps: number): boolean {
    if (polishingSteps >= MOST_POLISHING_STEPS) return true;
    const { loss, drop, slope } = this;
    const { tolerance } = this.settings;
    const least = NEGLIGIBLE_SLOPE * this.lossScale;
    for (let edge = 0; edge < loss.length; edge++) {
      if (polishingSteps >= MOST_STEPS_FOR_NEGLIGIBLE && this.isNegligible(edge)) continue;
      const allowed = tolerance * Math.max(Math.abs(slope[edge]) * this.flowScale, least);
      if (Math.abs(drop[edge] - loss[edge]) > allowed) return false;
    }
    return true;
  }

  /** The first step's potentials rest on a guess of their scale, and mislead if that was far too high. */
  private discardStrayPotentials(): void {
    if (largestMagnitude(this.drop) <= 1e3 * this.lossScale) return;
    this.potential.reset();
    this.updateDrops();
  }

  /** Returns whether any weight has changed. */
  private updateWeights(law: EdgeLaw): boolean {
    const { flow, loss, drop, slope, weight } = this;
    const { edges } = this.core;
    const least = (LEAST_SLOPE * Math.max(this.lossScale, largestMagnitude(drop))) / this.flowScale;
    const { isLinear } = law;
    let changed = false;
    for (let edge = 0; edge < weight.length; edge++) {
      let chosen = slope[edge];
      if (!isLinear && Math.abs(drop[edge] - loss[edge]) > 0.01 * Math.abs(loss[edge])) {
        const fall = Math.abs(drop[edge]);
        chosen =
          fall < 1e30 * Math.abs(loss[edge])
            ? secantSlope(loss[edge] / flow[edge], chosen, drop[edge] / loss[edge])
            : Math.max(chosen, fall / (law.nominalConductance(edges[edge]) * power(fall, 1 / law.exponent)));
      }
      const next = 1 / (Math.abs(chosen) > least ? chosen : least);
      changed ||= Math.abs(next - weight[edge]) > 1e-15 * Math.abs(next);
      weight[edge] = next;
    }
    return changed;
  }

  /** Moves the potentials to where the linearised laws conserve flow, and notes the change of flow that this asks. */
  private findStep(tolerance: number | undefined): void {
    const { nodeCount, edgeCount, tail, head } = this.core;
    const { loss, drop, weight, flowStep, potentialStep, excess, potential } = this;
    for (let edge = 0; edge < edgeCount; edge++) flowStep[edge] = weight[edge] * (drop[edge] - loss[edge]);
    excess.send(this.core, flowStep);
    for (let node = 0; node < nodeCount; node++) potentialStep[node] = excess.get(node);
    this.laplacian.solve(potentialStep, potentialStep, tolerance);
    for (let edge = 0; edge < edgeCount; edge++) {
      flowStep[edge] += weight[edge] * (potentialStep[tail[edge]] - potentialStep[head[edge]]);
    }
    for (let node = 0; node < nodeCount; node++) potential.add(node, potentialStep[node]);
    this.updateDrops();
  }

  private updateDrops(): void {
    const { edgeCount, tail, head } = this.core;
    const { drop, potential, offset } = this;
    for (let edge = 0; edge < edgeCount; edge++)
      drop[edge] = potential.difference(tail[edge], head[edge], offset[edge]);
  }

  /** Adds a multiple of the step to the flows, and returns the energy's derivative along the step there. */
  private move(law: EdgeLaw, length: number): number {
    const { flow, flowBefore, flowStep, loss, slope, drop } = this;
    const { edges } = this.core;
    let derivative = 0;
    for (let edge = 0; edge < flow.length; edge++) {
      flow[edge] = flowBefore[edge] + length * flowStep[edge];
      loss[edge] = law.loss(edges[edge], flow[edge]);
      slope[edge] = law.slope;
      derivative += (loss[edge] - drop[edge]) * flowStep[edge];
    }
    return derivative;
  }

  /** Shortens the step until the energy at its end rises at most half as fast as it fell at its start. */
  private searchLine(law: EdgeLaw): void {
    const { flowStep, weight, loss } = this;
    let descent = 0;
    let rounding = 0;
    for (let edge = 0; edge < weight.length; edge++) {
      descent += (flowStep[edge] / weight[edge]) * flowStep[edge];
      rounding += 1e-13 * Math.abs(loss[edge] * flowStep[edge]);
    }
    let length = 1;
    let ascent = this.move(law, length);
    for (let tries = 0; tries < MOST_BACKTRACKS && ascent > descent / 2 + rounding; tries++) {
      length *= Math.max(0.25, descent / (descent + ascent));
      ascent = this.move(law, length);
    }
  }
}
