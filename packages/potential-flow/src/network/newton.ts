import { larger, type Arena } from '../arrays.js';
import type { Controller } from '../elements/controller.js';
import type { PreparedLaplacian } from '../linear/laplacian-types.js';
import { prepareLaplacian } from '../linear/laplacian.js';
import type { Chains } from './chains.js';
import { GROUND } from './core.js';
import type { EdgeLaw } from './edge-law.js';
import { Iterate } from './iterate.js';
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
 * Minimises the energy of a flow on chains by Newton steps with a line search, one weighted Laplacian system a step
 * (Todini and Pilati, 1988). Steps are solved for the residuals, so each one also repairs the last one's rounding.
 */
export class Newton {
  /** The caller poses the problem in it, and reads the answer from it. */
  readonly iterate: Iterate;
  private readonly weight: Float64Array;
  private readonly flowBefore: Float64Array;
  private readonly flowStep: Float64Array;
  private readonly potentialStep: Float64Array;
  private readonly excess: PreciseSums;
  private readonly tolerance: number;
  private readonly laplacian: PreparedLaplacian;
  /** Of the present run, if it has elements. */
  private controller: Controller | undefined;

  constructor(chains: Chains, { tolerance, linearSolver }: Settings, arena: Arena) {
    this.iterate = new Iterate(chains, arena);
    this.weight = arena.floats(chains.edgeCount);
    this.flowBefore = arena.floats(chains.edgeCount);
    this.flowStep = arena.floats(chains.edgeCount);
    this.potentialStep = arena.floats(chains.nodeCount);
    this.excess = new PreciseSums(chains.nodeCount, arena);
    this.tolerance = tolerance;
    this.laplacian = prepareLaplacian(chains, GROUND, { linearSolver });
  }

  /** Returns the number of steps taken, at most `maxIterations` after any change of states. The caller judges the result. */
  run(law: EdgeLaw, maxIterations: number, hasStart: boolean, controller?: Controller): number {
    const { iterate } = this;
    this.controller = controller;
    iterate.updateDrops();
    if (hasStart) iterate.applyLaws(law, controller);
    else [iterate.lossScale, iterate.mismatch] = [0, Infinity];
    for (let steps = 0, polishing = 0, lastChange = 0; ; steps++) {
      const residual = this.measure();
      const isSolved = residual <= this.tolerance / 2 && this.areFlowsSettled(polishing++);
      if ((steps > 0 || hasStart) && controller?.review(residual, isSolved)) {
        [polishing, lastChange] = [0, steps];
        iterate.applyLaws(law, controller);
        this.measure();
      } else if (isSolved || controller?.search.obstacle) return steps;
      if ((steps > 0 && steps - lastChange >= maxIterations) || iterate.lossScale === Infinity) return steps;
      if (steps === 1) this.discardStrayPotentials(law);
      this.linearise(law, steps);
      const descent = this.findStep(steps < LOOSE_STEPS && !controller ? LOOSE_TOLERANCE : undefined);
      // Only a whole step makes the flows conserve, as the line search needs.
      this.searchLine(law, steps === lastChange || (law.isLinear && !controller) ? Infinity : descent);
    }
  }

  isNegligible(chain: number): boolean {
    const { slope, flowScale, lossScale } = this.iterate;
    return Math.abs(slope[chain]) * flowScale < NEGLIGIBLE_SLOPE * lossScale;
  }

  /** Notes each joint's excess in `potentialStep`, and returns the larger relative residual. */
  private measure(): number {
    const { chains, balance, flow, flowScale, lossScale, mismatch } = this.iterate;
    const { potentialStep } = this;
    const excess = this.excess.reset(balance).send(chains, flow);
    let imbalance = 0;
    for (let joint = GROUND + 1; joint < chains.nodeCount; joint++) {
      imbalance = larger(imbalance, (potentialStep[joint] = excess.get(joint)));
    }
    potentialStep[GROUND] = 0;
    return Math.max(imbalance === 0 ? 0 : imbalance / flowScale, mismatch === 0 ? 0 : mismatch / lossScale);
  }

  /** A small mismatch can hide a wrong flow where the slope is small too. */
  private areFlowsSettled(polishingSteps: number): boolean {
    if (polishingSteps >= MOST_POLISHING_STEPS) return true;
    const { loss, drop, slope, flowScale, lossScale } = this.iterate;
    for (let chain = 0; chain < loss.length; chain++) {
      const allowed = this.tolerance * larger(NEGLIGIBLE_SLOPE * lossScale, slope[chain] * flowScale);
      if (Math.abs(drop[chain] - loss[chain]) <= allowed) continue;
      if (polishingSteps < MOST_STEPS_FOR_NEGLIGIBLE || !this.isNegligible(chain)) return false;
    }
    return true;
  }

  /** The first step's potentials rest on a guess of their scale, and mislead if that was far too high. */
  private discardStrayPotentials(law: EdgeLaw): void {
    const { iterate } = this;
    if (iterate.mismatch <= 1e3 * iterate.lossScale) return;
    iterate.potential.reset();
    iterate.updateDrops();
    iterate.applyLaws(law, this.controller);
  }

  private linearise(law: EdgeLaw, steps: number): void {
    const { iterate, weight, controller } = this;
    if (iterate.lossScale === 0) writeFirstWeights(iterate, law, weight);
    else {
      const leastSlope = (LEAST_SLOPE * Math.max(iterate.lossScale, iterate.mismatch)) / iterate.flowScale;
      if (!writeStepWeights(iterate, law, leastSlope, weight) && steps > 0 && !controller) return;
    }
    controller?.writeWeights(weight);
    this.laplacian.factor(weight);
  }

  /**
   * Moves the potentials to where the linearised laws conserve flow, and notes the change of flow that this asks.
   * Returns how fast the energy falls along that change, with an allowance for rounding.
   */
  private findStep(tolerance: number | undefined): number {
    const { chains, loss, drop, potential } = this.iterate;
    const { nodeCount, edgeCount, tail, head } = chains;
    const { weight, flowStep, potentialStep } = this;
    for (let chain = 0; chain < edgeCount; chain++) {
      const step = (flowStep[chain] = weight[chain] * (drop[chain] - loss[chain]));
      if (tail[chain] === head[chain]) continue;
      potentialStep[tail[chain]] -= step;
      potentialStep[head[chain]] += step;
    }
    this.laplacian.solve(potentialStep, potentialStep, tolerance);
    this.controller?.holdSetPoints(this.laplacian, potentialStep, flowStep);
    for (let joint = 0; joint < nodeCount; joint++) potential.add(joint, potentialStep[joint]);
    let descent = 0;
    for (let chain = 0; chain < edgeCount; chain++) {
      const change = potentialStep[tail[chain]] - potentialStep[head[chain]];
      const step = (flowStep[chain] += weight[chain] * change);
      descent += step * (drop[chain] - loss[chain] + change) + 2e-13 * Math.abs(step * loss[chain]);
    }
    this.iterate.updateDrops();
    return descent;
  }

  /** Takes the step, shortened until the energy at its end rises at most half as fast as it fell at its start. */
  private searchLine(law: EdgeLaw, descent: number): void {
    const { iterate, flowBefore, flowStep } = this;
    const { flow, loss, drop } = iterate;
    flowBefore.set(flow);
    for (let length = 1, tries = 0; ; tries++) {
      for (let chain = 0; chain < flow.length; chain++) flow[chain] = flowBefore[chain] + length * flowStep[chain];
      iterate.applyLaws(law, this.controller);
      let ascent = 0;
      for (let chain = 0; chain < flow.length; chain++) ascent += (loss[chain] - drop[chain]) * flowStep[chain];
      if (!(ascent > descent / 2) || tries === MOST_BACKTRACKS) return;
      length *= Math.max(0.25, descent / (descent + ascent));
    }
  }
}
