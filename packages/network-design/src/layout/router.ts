import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import FlatQueue from 'flatqueue';
import type { Domain } from '../domain/domain.js';
import { outflows, type Loading, type Problem } from '../problem/problem.js';
import type { Task } from '../search/tasks.js';

/** Less than this share of a unit of flow is none. Simulated supplies pass their limits by nearly as much. */
const TRICKLE = 2e-5;
/** How often flow is also taken off the branches beyond a fork or a demand. */
const PAST_FORK = 0.4;
/** Splitting a demand is seldom cheap, so a source that has all of it is mostly preferred. */
const ONE_SOURCE = 0.5;

/** A flow in the first loading of a domain, which can be taken off its routes and sent by others. */
export class Router {
  readonly flow: Float64Array;
  /** By corridor, on the costs of its options. */
  readonly costFactor: Float64Array;
  /** Of a unit of flow times a unit of potential. */
  energyPrice = 0;
  private readonly problem: Problem;
  private readonly loading: Loading;
  private readonly adjacency: Adjacency;
  private readonly trickle: number;
  /** By node, what leaves it through the corridors. */
  private readonly outflow: Float64Array;
  private readonly distance: Float64Array;
  private readonly corridorOn: Int32Array;
  /** That of the last `costAt`. */
  private cheapestOption = 0;

  constructor(
    private readonly root: Domain,
    private readonly random: () => number,
  ) {
    const problem = (this.problem = root.arcs.problem);
    this.loading = problem.loadings[root.arcs.loadings[0]];
    this.adjacency = buildAdjacency(problem, 'both');
    this.trickle = TRICKLE * problem.scales.flow;
    this.flow = new Float64Array(problem.edgeCount);
    this.costFactor = new Float64Array(problem.edgeCount);
    this.outflow = new Float64Array(problem.nodeCount);
    this.distance = new Float64Array(problem.nodeCount);
    this.corridorOn = new Int32Array(problem.nodeCount);
  }

  load(flow: Float64Array): void {
    this.flow.set(flow);
    this.outflow.set(outflows(this.problem, flow));
  }

  carries(corridor: number): boolean {
    return Math.abs(this.flow[corridor]) > this.trickle;
  }

  /** Takes a share of a corridor's flow off it, back to the supplies and some way on towards the demands. */
  ruin(corridor: number, share: number): void {
    const { tail, head } = this.problem;
    const [from, to] = this.flow[corridor] > 0 ? [tail[corridor], head[corridor]] : [head[corridor], tail[corridor]];
    this.send(corridor, to, share * Math.abs(this.flow[corridor]));
    this.withdraw(from, -1);
    this.withdraw(to, 1);
  }

  /** Brings each node what it lacks. False if that cannot be done. */
  *repair(): Task<boolean> {
    const { problem, outflow } = this;
    const { maxBalance } = this.loading;
    const lacking: [number, number][] = [];
    for (let node = 0; node < outflow.length; node++) {
      if (outflow[node] - maxBalance[node] > this.trickle) lacking.push([this.random(), node]);
    }
    for (const [, demand] of lacking.sort((first, second) => first[0] - second[0])) {
      while (outflow[demand] - maxBalance[demand] > this.trickle) {
        const lack = outflow[demand] - maxBalance[demand];
        const source = this.findSource(demand, lack);
        yield 0.15 * problem.edgeCount;
        if (source === undefined) return false;
        const amount = Math.min(lack, maxBalance[source] - outflow[source]);
        for (let node = source; node !== demand;) node = this.send(this.corridorOn[node], node, amount);
      }
    }
    return true;
  }

  /** The option that is cheapest for a corridor's flow, with the energy that it loses. */
  optionOf(corridor: number): number {
    this.costAt(corridor, this.flow[corridor]);
    return this.cheapestOption;
  }

  /** Returns the corridor's other end. */
  private send(corridor: number, from: number, amount: number): number {
    const { tail, head } = this.problem;
    const to = tail[corridor] + head[corridor] - from;
    this.flow[corridor] += from === tail[corridor] ? amount : -amount;
    this.outflow[from] += amount;
    this.outflow[to] -= amount;
    return to;
  }

  /** Takes what a node no longer passes on off its inflows (`sense` −1), or what it no longer gets off its outflows. */
  private withdraw(start: number, sense: number): void {
    const { flow, outflow, random } = this;
    const { minBalance, maxBalance } = this.loading;
    const { start: first, edge, neighbour } = this.adjacency;
    const amiss = (node: number): number =>
      sense > 0 ? outflow[node] - maxBalance[node] : minBalance[node] - outflow[node];
    for (const open = [start]; open.length > 0;) {
      const node = open.pop() as number;
      const ways: number[] = [];
      for (let at = first[node]; at < first[node + 1]; at++) {
        const leaving = this.problem.tail[edge[at]] === node ? flow[edge[at]] : -flow[edge[at]];
        if (sense * leaving > this.trickle) ways.splice(Math.floor(random() * (ways.length + 1)), 0, at);
      }
      if (sense > 0 && (ways.length > 1 || maxBalance[node] !== 0) && random() > PAST_FORK) continue;
      for (const at of ways) {
        const amount = Math.min(amiss(node), Math.abs(flow[edge[at]]));
        if (amount <= this.trickle) break;
        this.send(edge[at], node, -sense * amount);
        open.push(neighbour[at]);
      }
    }
  }

  private costAt(corridor: number, flow: number): number {
    const { options } = this.problem.corridors[corridor];
    const byOption = this.loading.regimes[corridor];
    const { low, high } = this.root.drop;
    const idle = Math.abs(flow) <= this.trickle;
    let least = Infinity;
    for (let option = 0; option < options.length; option++) {
      const cost = this.costFactor[corridor] * options[option].cost || 0;
      const regimes = byOption[option];
      for (let at = 0; at < regimes.length && cost < least; at++) {
        const { law, minFlow, maxFlow } = regimes[at];
        if (!idle && (flow < minFlow || flow > maxFlow)) continue;
        const drop = idle || law === undefined ? 0 : law.drop(flow);
        const priced = cost + this.energyPrice * Math.abs(flow * drop);
        if (priced >= least || (drop !== 0 && (drop < low[corridor] || drop > high[corridor]))) continue;
        least = priced;
        this.cheapestOption = option;
      }
    }
    return least;
  }

  /** Dijkstra's method, backwards from the demand to the nearest source that has supply left. */
  private findSource(demand: number, lack: number): number | undefined {
    const { problem, flow, outflow, distance, corridorOn } = this;
    const { maxBalance } = this.loading;
    const { start, edge, neighbour } = this.adjacency;
    const wantsAll = this.random() < ONE_SOURCE && maxBalance.some((most, node) => most - outflow[node] >= lack);
    const enough = wantsAll ? lack : this.trickle;
    const queue = new FlatQueue<number>();
    distance.fill(Infinity);
    queue.push(demand, (distance[demand] = 0));
    while (queue.length > 0) {
      const isStale = (queue.peekValue() ?? 0) > distance[queue.peek() as number];
      const node = queue.pop() as number;
      if (isStale) continue;
      if (maxBalance[node] - outflow[node] >= enough) return node;
      for (let at = start[node]; at < start[node + 1]; at++) {
        const corridor = edge[at];
        const from = neighbour[at];
        if (distance[from] <= distance[node]) continue;
        const after = this.costAt(corridor, flow[corridor] + (problem.tail[corridor] === node ? -lack : lack));
        const length = distance[node] + Math.max(0, after - this.costAt(corridor, flow[corridor]));
        if (!(length < distance[from])) continue;
        corridorOn[from] = corridor;
        queue.push(from, (distance[from] = length));
      }
    }
    return undefined;
  }
}
