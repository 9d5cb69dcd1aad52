import FlatQueue from 'flatqueue';
import { Forecast } from '../designs/forecast.js';
import { Simulator } from '../designs/simulator.js';
import type { Domain } from '../domain/domain.js';
import {
  copyDesign,
  emptyDesign,
  emptyState,
  isOpen,
  outflows,
  TOLERANCE,
  type Design,
  type State,
} from '../problem/problem.js';
import { clamp, outside } from '../question/violation.js';
import { builtNetwork, type BuiltNetwork } from './built-network.js';

export interface Layout {
  readonly design: Design;
  /** In the first loading. */
  readonly state: State;
}

interface Step {
  readonly corridor: number;
  readonly option: number;
  readonly extra: number;
  /** Of the drop. */
  readonly saved: number;
}

const PRECISION = 1e-6;
/** A pipe that does less than this share for what is needed is not worth a look. */
const NEGLIGIBLE = 1e-3;
/** Between two simulations, pipes are widened for up to this share of what is needed, if they do this share of the best. */
const AT_ONCE = 0.5;
/** In a loop, other pipes take over, so one may lose so many times what there is to spare downstream. */
const SHARED_LOSS = 2;
/** Widening goes on up to this multiple of the cost that is wanted, as narrowing may win some back. */
const OVERSHOOT = 1.03;

/** Sizes the pipes of a layout under its true flows, with whatever loops it has. */
export class LayoutSizer {
  private readonly built: BuiltNetwork;
  private readonly simulator: Simulator;
  private readonly design: Design;
  private readonly adjoint: Float64Array;
  private extraCost = 0;

  constructor(
    root: Domain,
    private readonly start: Layout,
  ) {
    const { problem, corridors } = (this.built = builtNetwork(root, start.design.option));
    this.simulator = new Simulator(problem, 0);
    this.design = emptyDesign(problem);
    this.adjoint = new Float64Array(problem.nodeCount + 1);
    corridors.forEach((corridor, at) => (this.design.option[at] = start.design.option[corridor]));
  }

  /** In about microseconds. */
  get work(): number {
    return this.simulator.work + 1.5 * this.built.problem.edgeCount;
  }

  /**
   * Widens pipes until the limits are met, and then narrows all that can be. The layout has `cost` at first. It is
   * `too dear` once that clearly passes `most`, and `stuck` if wider pipes do not help.
   */
  run(cost: number, most: number): Layout | 'too dear' | 'stuck' {
    const { simulator, built } = this;
    const hint = emptyState(built.problem);
    built.corridors.forEach((corridor, at) => (hint.flow[at] = this.start.state.flow[corridor]));
    const outflow = outflows(built.problem, hint.flow);
    for (let feed = built.corridors.length; feed < hint.flow.length; feed++)
      hint.flow[feed] = outflow[built.problem.head[feed]];
    if (!simulator.load(this.design, hint) || !simulator.follow(PRECISION)) return 'stuck';
    while (!this.isWithinLimits()) {
      if (!(this.relieve() || this.widen()) || !simulator.follow(PRECISION)) return 'stuck';
      if (cost + this.extraCost > OVERSHOOT * most) return 'too dear';
    }
    this.narrow();
    const layout = {
      design: copyDesign(this.start.design),
      state: { flow: this.start.state.flow.slice(), potential: this.start.state.potential },
    };
    built.corridors.forEach((corridor, at) => {
      layout.design.option[corridor] = this.design.option[at];
      layout.state.flow[corridor] = simulator.flow[at];
    });
    return layout;
  }

  private isWithinLimits(): boolean {
    const { limits, flow, potential } = this.simulator;
    return limits.measure(flow, potential) <= TOLERANCE;
  }

  private costOfChange(corridor: number, option: number): number {
    const { options } = this.built.problem.corridors[corridor];
    return options[option].cost - options[this.design.option[corridor]].cost;
  }

  private change(corridor: number, option: number): void {
    this.extraCost += this.costOfChange(corridor, option);
    this.design.option[corridor] = option;
    this.simulator.change(corridor, option);
  }

  /** Gives an overloaded pipe the next size that holds its flow. */
  private relieve(): boolean {
    const { limits, flow, regime, loading } = this.simulator;
    for (const corridor of limits.limited) {
      if (outside(flow[corridor], regime[corridor].minFlow, regime[corridor].maxFlow) === 0) continue;
      const option = loading.regimes[corridor].findIndex(
        ([{ minFlow, maxFlow }], at) => at > this.design.option[corridor] && !outside(flow[corridor], minFlow, maxFlow),
      );
      if (option < 0) continue;
      this.change(corridor, option);
      return true;
    }
    return false;
  }

  /** What another option would cost more, and how much less it would lose at the present flow. */
  private stepTo(corridor: number, option: number): Step {
    const { flow, regime, loading } = this.simulator;
    const [before, after] = [regime[corridor].law, loading.regimes[corridor][option][0].law];
    const saved = (before?.drop(flow[corridor]) ?? 0) - (after?.drop(flow[corridor]) ?? 0);
    return { corridor, option, extra: this.costOfChange(corridor, option), saved };
  }

  /** Takes the wider sizes that do most for the potentials that are too low, for their cost. */
  private widen(): boolean {
    const { simulator, adjoint } = this;
    const { limits, potential, weight, loading, problem } = simulator;
    let need = 0;
    adjoint.fill(0);
    for (let node = 0; node < potential.length; node++) {
      adjoint[node] = Math.max(0, limits.low[node] - potential[node]);
      need = Math.max(need, adjoint[node]);
    }
    simulator.respond(adjoint);
    const offers: { step: Step; worth: number }[] = [];
    for (let corridor = 0; corridor < this.built.corridors.length; corridor++) {
      const pull = weight[corridor] * (adjoint[problem.head[corridor]] - adjoint[problem.tail[corridor]]);
      if (Math.abs(pull) <= NEGLIGIBLE * need) continue;
      let best: (typeof offers)[number] | undefined;
      for (let option = this.design.option[corridor] + 1; option < loading.regimes[corridor].length; option++) {
        const step = this.stepTo(corridor, option);
        const worth = (pull * clamp(step.saved, -need, need)) / Math.max(Number.MIN_VALUE, step.extra);
        if (worth > (best?.worth ?? 0)) best = { step, worth };
      }
      if (best) offers.push(best);
    }
    simulator.work += 0.05 * weight.length + 0.3 * offers.length;
    offers.sort((first, second) => second.worth - first.worth);
    // Even in series, those after the first make up for only a part of the need, so none is likely to be in vain.
    let left = AT_ONCE * need;
    for (const { step, worth } of offers) {
      left -= Math.abs(step.saved);
      if (step !== offers[0].step && (left < 0 || worth < AT_ONCE * offers[0].worth)) break;
      this.change(step.corridor, step.option);
    }
    return offers.length > 0;
  }

  /** By node, the least that a potential there or downstream has to spare. */
  private findSlack(): Float64Array {
    const { limits, potential, problem } = this.simulator;
    const lowerEnd = (corridor: number): number =>
      Math.min(potential[problem.tail[corridor]], potential[problem.head[corridor]]);
    const slack = potential.map((value, node) => value - limits.low[node]);
    for (const corridor of [...this.built.corridors.keys()].sort((one, other) => lowerEnd(one) - lowerEnd(other))) {
      const [tail, head] = [problem.tail[corridor], problem.head[corridor]];
      slack[potential[tail] > potential[head] ? tail : head] = Math.min(slack[tail], slack[head]);
    }
    return slack;
  }

  /** To the next option that is narrower and cheaper, but still built. */
  private stepDown(corridor: number): Step | undefined {
    const option = this.simulator.loading.regimes[corridor].findLastIndex(
      ([regime], at) => at < this.design.option[corridor] && this.costOfChange(corridor, at) < 0 && !isOpen(regime),
    );
    return option < 0 ? undefined : this.stepTo(corridor, option);
  }

  /** The greatest savings come first. */
  private narrow(): void {
    const { simulator } = this;
    const { tail, head } = simulator.problem;
    const forecast = new Forecast(simulator);
    const slack = this.findSlack();
    const queue = new FlatQueue<Step>();
    const propose = (corridor: number): void => {
      const step = this.stepDown(corridor);
      const spare = slack[simulator.flow[corridor] > 0 ? head[corridor] : tail[corridor]];
      if (step && Math.abs(step.saved) <= SHARED_LOSS * spare) queue.push(step, step.extra);
    };
    this.built.corridors.forEach((_corridor, at) => propose(at));
    for (let step = queue.pop(); step; step = queue.pop()) {
      const { corridor, option } = step;
      forecast.begin();
      if (!forecast.add(corridor, simulator.loading.regimes[corridor][option][0]) || forecast.miss() > TOLERANCE)
        continue;
      const before = this.design.option[corridor];
      this.change(corridor, option);
      if (simulator.follow(PRECISION) && this.isWithinLimits()) propose(corridor);
      else {
        this.change(corridor, before);
        simulator.follow(PRECISION);
      }
    }
  }
}
