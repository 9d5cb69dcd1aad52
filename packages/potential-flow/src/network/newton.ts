import { floatArrays, larger } from '../arrays.js';
import type { PreparedLaplacian } from '../linear/laplacian-types.js';
import { prepareLaplacian } from '../linear/laplacian.js';
import { GROUND, type Core } from './core.js';
import type { EdgeLaw } from './edge-law.js';
import type { Settings } from './network.js';
import { PreciseSums } from './precise-sums.js';
import { writeFirstWeights, writeStepWeights } from './step-weights.js';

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

  readonly core: Core;
  readonly loss: Float64Array;
  readonly slope: Float64Array;
  /** The fall of potential along each edge, less its offset; at the solution it equals the loss. */
  readonly drop: Float64Array;
  readonly weight: Float64Array;
  private readonly flowBefore: Float64Array;
  private readonly flowStep: Float64Array;
  private readonly potentialStep: Float64Array;
  private readonly excess: PreciseSums;
  private readonly tolerance: number;
  private readonly laplacian: PreparedLaplacian;
  private flowScale = NaN;
  private lossScale = NaN;
  private mismatch = NaN;

  constructor(core: Core, { tolerance, linearSolver }: Settings) {
    const { nodeCount, edgeCount } = core;
    const edgeArray = floatArrays(8, edgeCount);
    this.balance = new Float64Array(nodeCount);
    this.offset = edgeArray();
    this.flow = edgeArray();
    this.potential = new PreciseSums(nodeCount);
    this.core = core;
    this.loss = edgeArray();
    this.slope = edgeArray();
    this.drop = edgeArray();
    this.weight = edgeArray();
    this.flowBefore = edgeArray();
    this.flowStep = edgeArray();
    this.potentialStep = new Float64Array(nodeCount);
    this.excess = new PreciseSums(nodeCount);
    this.tolerance = tolerance;
    this.laplacian = prepareLaplacian(core, GROUND, { linearSolver });
  }

  /** Returns the number of steps taken. The caller judges the result. */
  run(law: EdgeLaw, maxIterations: number): number {
    this.flowBefore.set(this.flow);
    this.flowStep.fill(0);
    this.updateDrops();
    this.move(law, 0);
    for (let steps = 0, polishing = 0; ; steps++) {
      const error = this.measure();
      if (error <= this.tolerance / 2 && this.areFlowsSettled(polishing++)) return steps;
      if (steps >= maxIterations || this.lossScale === Infinity) return steps;
      if (steps === 1) this.discardStrayPotentials();
      this.linearise(law, steps);
      const descent = this.findStep(steps < LOOSE_STEPS ? LOOSE_TOLERANCE : undefined);
      this.searchLine(law, steps === 0 || law.isLinear ? Infinity : descent);
    }
  }

  isNegligible(edge: number): boolean {
    return Math.abs(this.slope[edge]) * this.flowScale < NEGLIGIBLE_SLOPE * this.lossScale;
  }

  /** Notes each node's excess in `potentialStep`, and returns the larger relative residual. */
  private measure(): number {
    const { core, potentialStep, mismatch } = this;
    const excess = this.excess.reset(this.balance).send(core, this.flow);
    let imbalance = 0;
    for (let node = GROUND + 1; node < core.nodeCount; node++) {
      imbalance = larger(imbalance, (potentialStep[node] = excess.get(node)));
    }
    potentialStep[GROUND] = 0;
    return Math.max(imbalance === 0 ? 0 : imbalance / this.flowScale, mismatch === 0 ? 0 : mismatch / this.lossScale);
  }

  /** A small mismatch can hide a wrong flow where the slope is small too. */
  private areFlowsSettled(polishingSteps: number): boolean {
    if (polishingSteps >= MOST_POLISHING_STEPS) return true;
    const { loss, drop, slope, tolerance, flowScale } = this;
    const least = NEGLIGIBLE_SLOPE * this.lossScale;
    for (let edge = 0; edge < loss.length; edge++) {
      if (Math.abs(drop[edge] - loss[edge]) <= tolerance * larger(least, slope[edge] * flowScale)) continue;
      if (polishingSteps < MOST_STEPS_FOR_NEGLIGIBLE || !this.isNegligible(edge)) return false;
    }
    return true;
  }

  /** The first step's potentials rest on a guess of their scale, and mislead if that was far too high. */
  private discardStrayPotentials(): void {
    if (this.mismatch <= 1e3 * this.lossScale) return;
    this.potential.reset();
    this.updateDrops();
    this.mismatch = this.drop.reduce((largest, drop, edge) => larger(largest, drop - this.loss[edge]), 0);
  }

  private linearise(law: EdgeLaw, steps: number): void {
    if (this.lossScale === 0) writeFirstWeights(this, law);
    else {
      const leastSlope = (LEAST_SLOPE * Math.max(this.lossScale, this.mismatch)) / this.flowScale;
      if (!writeStepWeights(this, law, leastSlope) && steps > 0) return;
    }
    this.laplacian.factor(this.weight);
  }

  /**
   * Moves the potentials to where the linearised laws conserve flow, and notes the change of flow that this asks.
   * Returns how fast the energy falls along that change, with an allowance for rounding.
   */
  private findStep(tolerance: number | undefined): number {
    const { nodeCount, edgeCount, tail, head } = this.core;
    const { loss, drop, weight, flowStep, potentialStep, potential } = this;
    for (let edge = 0; edge < edgeCount; edge++) {
      const step = (flowStep[edge] = weight[edge] * (drop[edge] - loss[edge]));
      if (tail[edge] === head[edge]) continue;
      potentialStep[tail[edge]] -= step;
      potentialStep[head[edge]] += step;
    }
    this.laplacian.solve(potentialStep, potentialStep, tolerance);
    for (let node = 0; node < nodeCount; node++) potential.add(node, potentialStep[node]);
    let descent = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      const change = potentialStep[tail[edge]] - potentialStep[head[edge]];
      const step = (flowStep[edge] += weight[edge] * change);
      descent += step * (drop[edge] - loss[edge] + change) + 2e-13 * Math.abs(step * loss[edge]);
    }
    this.updateDrops();
    this.flowBefore.set(this.flow);
    return descent;
  }

  private updateDrops(): void {
    this.potential.writeDifferences(this.core, this.offset, this.drop);
  }

  /** Shortens the step until the energy at its end rises at most half as fast as it fell at its start. */
  private searchLine(law: EdgeLaw, descent: number): void {
    for (let length = 1, tries = 0; ; tries++) {
      const ascent = this.move(law, length);
      if (!(ascent > descent / 2) || tries === MOST_BACKTRACKS) return;
      length *= Math.max(0.25, descent / (descent + ascent));
    }
  }

  /** Takes a share of the step, and returns the energy's derivative along the step there. */
  private move(law: EdgeLaw, length: number): number {
    const { flow, flowBefore, flowStep, loss, slope, drop } = this;
    const { edges } = this.core;
    let derivative = 0;
    let flowScale = 0;
    let lossScale = 0;
    let mismatch = 0;
    for (let edge = 0; edge < flow.length; edge++) {
      const amount = (flow[edge] = flowBefore[edge] + length * flowStep[edge]);
      const lost = (loss[edge] = law.loss(edges[edge], amount));
      slope[edge] = law.slope;
      derivative += (lost - drop[edge]) * flowStep[edge];
      flowScale = larger(flowScale, amount);
      lossScale = larger(lossScale, lost);
      mismatch = larger(mismatch, lost - drop[edge]);
    }
    this.flowScale = flowScale;
    this.lossScale = lossScale;
    this.mismatch = mismatch;
    return derivative;
  }
}
