import type { Follower } from '../designs/follower.js';
import { seededRandom } from '../designs/random.js';
import { sizeAtFlows } from '../designs/size-at-flows.js';
import type { Domain } from '../domain/domain.js';
import {
  copyDesign,
  designCost,
  emptyDesign,
  emptyState,
  isOpen,
  widenGroups,
  type Problem,
} from '../problem/problem.js';
import type { Guess } from '../search/relaxation.js';
import type { Task } from '../search/tasks.js';
import { Router } from './router.js';
import { LayoutSizer, type Layout } from './size-layout.js';

/** Of the dynamic program. */
const PRECISION = 1e-3;
/** Temperatures at the start and the end of a run, as shares of the cost of one demand. */
const [HOT, COLD] = [0.1, 0.015];
const FIRST_ROUNDS = 100;
const GROWTH_OF_ROUNDS = 1.4;
/** Each round sees the corridors' costs raised by up to this share, at random. */
const NOISE = 0.2;
/** What is left of the cost of a corridor that a relaxation builds. */
const DISCOUNT = 0.3;
/** All the energy that there is to lose is worth this share of the cost, times or over up to `SPREAD`. */
const [WORTH_OF_ENERGY, SPREAD] = [0.3, 3];
/** How often a ruin takes only part of a flow, which can open a loop; bars its corridor; and is followed by another. */
const [PARTLY, BARRED, AGAIN] = [0.25, 0.4, 0.45];

/**
 * Anneals open layouts by ruin and repair: a flow is taken off its route, and brought back by the paths that add least to
 * the cost and to a priced loss of energy. The layout is then sized.
 */
export class RouteSearch {
  private readonly problem: Problem;
  private readonly random = seededRandom(2);
  private readonly router: Router;
  /** By corridor, that of its cheapest option but the first. */
  private readonly leastCost: Float64Array;
  private readonly demandCount: number;
  private layout: Layout | undefined;
  private best: Layout | undefined;
  private cost = Infinity;
  /** Until a layout is found, a guess at its cost. */
  private scale: number;

  constructor(
    private readonly follower: Follower,
    private readonly root: Domain,
  ) {
    const problem = (this.problem = root.arcs.problem);
    this.router = new Router(root, this.random);
    this.leastCost = Float64Array.from(problem.corridors, ({ options }) =>
      Math.min(...options.slice(1).map(({ cost }) => cost)),
    );
    this.demandCount = problem.loadings[root.arcs.loadings[0]].maxBalance.filter((most) => most < 0).length;
    const middling = problem.corridors.reduce((sum, { options }) => sum + options[options.length >> 1].cost, 0);
    this.scale = middling / Math.sqrt(problem.edgeCount) / WORTH_OF_ENERGY;
  }

  *begin(rounds: number): Task {
    for (let round = 0; round < rounds; round++) yield* this.tryLayout(0);
  }

  /** It never ends. Every other run begins at what a relaxation suggests. */
  *go(): Task {
    for (let run = 0, rounds = FIRST_ROUNDS; ; run++, rounds *= GROWTH_OF_ROUNDS) {
      const guess = run % 2 ? this.follower.take() : undefined;
      if (guess) yield* this.tryLayout(0, guess);
      else if (run % 2 === 0) this.returnToBest();
      for (let round = 0; round < rounds; round++) yield* this.tryLayout(HOT * (COLD / HOT) ** (round / rounds));
    }
  }

  private *tryLayout(temperature: number, guess?: Guess): Task {
    const { random, problem, router } = this;
    const { regimes } = problem.loadings[this.root.arcs.loadings[0]];
    const from = guess ? undefined : this.layout;
    router.load(from?.state.flow ?? new Float64Array(problem.edgeCount));
    for (let at = 0; at < problem.edgeCount; at++) {
      const isSuggested = guess !== undefined && !isOpen(regimes[at][guess.likely.option[at]][0]);
      router.costFactor[at] = (isSuggested ? DISCOUNT : 1) * (1 + NOISE * random());
    }
    router.energyPrice =
      (WORTH_OF_ENERGY * this.scale * SPREAD ** (2 * random() - 1)) / (problem.scales.flow * problem.scales.potential);
    if (from) this.ruin();
    yield 0.05 * problem.edgeCount;
    if (!(yield* router.repair())) return;
    const most = from ? this.cost * (1 - (temperature * Math.log(random())) / this.demandCount) : Infinity;
    const sized = yield* this.size(from, most);
    if (sized === undefined && this.layout === undefined) this.scale *= 2;
    if (sized && designCost(problem, sized.design) <= most) yield* this.accept(sized);
  }

  private ruin(): void {
    const { random, router } = this;
    do {
      const used: number[] = [];
      for (let corridor = 0; corridor < router.flow.length; corridor++)
        if (router.carries(corridor)) used.push(corridor);
      if (used.length === 0) return;
      const corridor = used[Math.floor(random() * used.length)];
      const isPartial = random() < PARTLY;
      router.ruin(corridor, isPartial ? 0.2 + 0.4 * random() : 1);
      if (random() < BARRED) router.costFactor[corridor] = 1e6;
    } while (random() < AGAIN);
  }

  /** Undefined if the routes are the same as before, or cannot cost as little as `most`. */
  private *size(from: Layout | undefined, most: number): Task<Layout | undefined> {
    const { problem, router, root } = this;
    const design = from ? copyDesign(from.design) : emptyDesign(problem);
    const state = { ...emptyState(problem), flow: router.flow.slice() };
    let isNew = !from;
    let least = 0;
    router.costFactor.fill(1);
    for (let corridor = 0; corridor < problem.edgeCount; corridor++) {
      if (state.flow[corridor] !== from?.state.flow[corridor]) design.option[corridor] = router.optionOf(corridor);
      isNew ||= design.option[corridor] !== from?.design.option[corridor];
      if (design.option[corridor] > 0) least += this.leastCost[corridor];
    }
    if (!isNew || least > most) return undefined;
    widenGroups(problem, design.option);
    const sizer = new LayoutSizer(root, { design, state });
    const sized = sizer.run(designCost(problem, design), most);
    yield sizer.work;
    if (sized === 'stuck') return yield* sizeAtFlows(root, state.flow, PRECISION);
    if (sized === 'too dear') return undefined;
    widenGroups(problem, sized.design.option);
    return sized;
  }

  private *accept(layout: Layout): Task {
    const { follower } = this;
    const { trials } = follower;
    const [loading] = this.root.arcs.loadings;
    const { design, state } = layout;
    const cost = designCost(this.problem, design);
    const states = Object.assign([], { [loading]: state });
    const verdict = cost < trials.search.cost ? yield* trials.run(design, states, true) : undefined;
    if (verdict && verdict.kind !== 'feasible') {
      follower.suggest({ likely: design, generous: design, states, isWhole: false, error: Infinity });
      if (verdict.loading === loading) return;
    }
    if (!this.best || cost < designCost(this.problem, this.best.design)) this.best = layout;
    this.moveTo(layout);
  }

  /** Where no forest meets the limits, another search has to find the first design. */
  private returnToBest(): void {
    const { best, cost } = this.follower.trials.search;
    if (best && (!this.best || cost < designCost(this.problem, this.best.design)))
      this.best = { design: best.design, state: best.states[this.root.arcs.loadings[0]] };
    if (this.best) this.moveTo(this.best);
  }

  private moveTo(layout: Layout): void {
    this.layout = layout;
    this.scale = this.cost = designCost(this.problem, layout.design);
  }
}
