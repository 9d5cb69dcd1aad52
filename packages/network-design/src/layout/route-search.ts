import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import FlatQueue from 'flatqueue';
import type { Follower } from '../designs/follower.js';
import { seededRandom } from '../designs/random.js';
import { sizeAtFlows } from '../designs/size-at-flows.js';
import type { Domain } from '../domain/domain.js';
import { designCost, isOpen, type Loading, type Problem } from '../problem/problem.js';
import type { Task } from '../search/tasks.js';

/** A part of one demand, and the corridors by which it comes: each as twice its number, and one more if backwards. */
interface Route {
  readonly demand: number;
  readonly source: number;
  readonly amount: number;
  readonly ways: readonly number[];
}

const PRECISION = 1e-3;
/** A layout that costs this share more is taken about one time in three. */
const TEMPERATURE = 0.003;
/** Each round sees the corridors' costs raised by up to this share, at random. */
const NOISE = 0.15;
/** What is left of the cost of a corridor that a relaxation builds. */
const DISCOUNT = 0.3;

/**
 * Looks for open layouts by ruin and repair: some demands are taken out, and each is brought back by the path that adds
 * least to the cost and to a priced loss of energy. Dynamic programming then sizes the forest exactly.
 */
export class RouteSearch {
  private readonly problem: Problem;
  private readonly loading: Loading;
  private readonly adjacency: Adjacency;
  private readonly random = seededRandom(2);
  private readonly demands: number[];
  private readonly flow: Float64Array;
  private readonly costFactor: Float64Array;
  private routes: readonly Route[] = [];
  private cost = Infinity;
  /** Of a unit of flow times a unit of potential. */
  private energyPrice: number;

  constructor(
    private readonly follower: Follower,
    private readonly root: Domain,
  ) {
    const problem = (this.problem = root.arcs.problem);
    this.loading = problem.loadings[root.arcs.loadings[0]];
    this.adjacency = buildAdjacency(problem, 'both');
    this.demands = [...this.loading.maxBalance.keys()].filter((node) => this.loading.maxBalance[node] < 0);
    this.flow = new Float64Array(problem.edgeCount);
    this.costFactor = new Float64Array(problem.edgeCount);
    const mean =
      problem.corridors.reduce((sum, { options }) => sum + options[options.length >> 1].cost, 0) / problem.edgeCount;
    this.energyPrice = (mean * Math.sqrt(problem.edgeCount)) / (problem.scales.flow * problem.scales.potential);
  }

  *rounds(count: number): Task {
    for (let round = 0; round < count; round++) yield* this.tryLayout();
  }

  private *tryLayout(): Task {
    const { random, follower, problem, flow } = this;
    const guess = follower.take();
    problem.corridors.forEach((_corridor, at) => {
      const isSuggested = guess !== undefined && !isOpen(this.loading.regimes[at][guess.likely.option[at]][0]);
      this.costFactor[at] = (isSuggested ? DISCOUNT : 1) * (1 + NOISE * random());
    });
    const routes = guess || this.cost === Infinity ? [] : this.ruin();
    flow.fill(0);
    for (const route of routes) this.send(route);
    const energyPrice = this.energyPrice * 8 ** (2 * random() - 1);
    const order = this.demands.filter((demand) => !routes.some((route) => route.demand === demand));
    for (const [, demand] of order.map((node) => [random(), node]).sort((first, second) => first[0] - second[0])) {
      for (let lacking = -this.loading.maxBalance[demand]; lacking > 1e-12 * problem.scales.flow;) {
        const route = this.findRoute(routes, { demand, lacking, energyPrice });
        yield 0.3 * problem.edgeCount;
        if (route === undefined) return;
        routes.push(route);
        this.send(route);
        lacking -= route.amount;
      }
    }
    const sized = yield* sizeAtFlows(this.root, flow.slice(), PRECISION);
    if (sized === undefined) {
      if (this.cost === Infinity) this.energyPrice *= 2;
      return;
    }
    const cost = designCost(problem, sized.design);
    if (!(cost <= this.cost * (1 - TEMPERATURE * Math.log(random())))) return;
    const { trials } = follower;
    const hints = Object.assign([], { [this.root.arcs.loadings[0]]: sized.state });
    const verdict = cost < trials.search.cost ? yield* trials.run(sized.design, hints, true) : undefined;
    if (verdict && verdict.kind !== 'feasible') {
      follower.suggest({
        likely: sized.design,
        generous: sized.design,
        states: hints,
        isWhole: false,
        error: Infinity,
      });
      if (verdict.loading === this.root.arcs.loadings[0]) return;
    }
    [this.routes, this.cost] = [routes, cost];
  }

  /** Without the demands that share some corridor, and a few others. */
  private ruin(): Route[] {
    const { random, routes } = this;
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
    const removed = new Set<number>();
    do {
      const route = pick(routes);
      const way = pick(route.ways);
      removed.add(route.demand);
      for (const other of routes) if (other.ways.includes(way)) removed.add(other.demand);
    } while (random() < 0.5);
    return routes.filter(({ demand }) => !removed.has(demand));
  }

  private send({ ways, amount }: Route): void {
    for (const way of ways) this.flow[way >> 1] += way % 2 ? -amount : amount;
  }

  private costAt(corridor: number, flow: number, energyPrice: number): number {
    const { options } = this.problem.corridors[corridor];
    const byOption = this.loading.regimes[corridor];
    const { low, high } = this.root.drop;
    const idle = Math.abs(flow) < 1e-12 * this.problem.scales.flow;
    let least = Infinity;
    for (let option = 0; option < options.length; option++) {
      const cost = this.costFactor[corridor] * options[option].cost;
      for (const { law, minFlow, maxFlow } of cost < least ? byOption[option] : []) {
        if (!idle && (flow < minFlow || flow > maxFlow)) continue;
        const drop = idle || law === undefined ? 0 : law.drop(flow);
        if (drop === 0 || (drop >= low[corridor] && drop <= high[corridor]))
          least = Math.min(least, cost + energyPrice * Math.abs(flow * drop));
      }
    }
    return least;
  }

  /** Dijkstra's method, backwards from the demand to the nearest source that has supply left. */
  private findRoute(
    routes: readonly Route[],
    { demand, lacking, energyPrice }: { demand: number; lacking: number; energyPrice: number },
  ): Route | undefined {
    const { problem, flow } = this;
    const { start, edge, neighbour } = this.adjacency;
    const left = this.loading.maxBalance.slice();
    for (const { source, amount } of routes) left[source] -= amount;
    // Splitting a demand is seldom cheap, so a source that has all of it is mostly preferred.
    const enough =
      this.random() < 0.8 && left.some((supply) => supply >= lacking) ? lacking : 1e-12 * problem.scales.flow;
    const distance = new Float64Array(problem.nodeCount).fill(Infinity);
    const wayOn = new Int32Array(problem.nodeCount);
    const queue = new FlatQueue<number>();
    queue.push(demand, (distance[demand] = 0));
    while (queue.length > 0) {
      const isStale = (queue.peekValue() ?? 0) > distance[queue.peek() as number];
      const node = queue.pop() as number;
      if (isStale) continue;
      if (left[node] >= enough) {
        const ways: number[] = [];
        for (
          let at = node;
          at !== demand;
          at = wayOn[at] % 2 ? problem.tail[wayOn[at] >> 1] : problem.head[wayOn[at] >> 1]
        ) {
          ways.push(wayOn[at]);
        }
        return { demand, source: node, amount: Math.min(lacking, left[node]), ways };
      }
      for (let at = start[node]; at < start[node + 1]; at++) {
        const [corridor, from] = [edge[at], neighbour[at]];
        if (distance[from] <= distance[node]) continue;
        const isBackwards = problem.tail[corridor] === node;
        const after = this.costAt(corridor, flow[corridor] + (isBackwards ? -lacking : lacking), energyPrice);
        const length = distance[node] + Math.max(0, after - this.costAt(corridor, flow[corridor], energyPrice));
        if (!(length < distance[from])) continue;
        wayOn[from] = 2 * corridor + (isBackwards ? 1 : 0);
        queue.push(from, (distance[from] = length));
      }
    }
    return undefined;
  }
}
