import type { Incumbent } from '../incumbent.js';
import { GRID } from '../tuning.js';
import { CostTable } from './cost-table.js';
import type { FlowGrid } from './flow-grid.js';
import { sweepOrder } from './sweep-order.js';

/**
 * A bound on the grid problem: each node alone picks the cheapest labels for its links that conserve flow, and the
 * least costs are added up. Sweeps of messages shift cost between the two ends of each link so that the nodes come to
 * agree, which never lowers the bound (Kolmogorov, "A new look at reweighted message passing", 2015).
 */
export class Junctions {
  /** For each node, the limits of the outflow over its first 0, 1, 2, ... links. */
  readonly sumLow: Int32Array;
  readonly sumHigh: Int32Array;
  /** By how much each label would raise the bound, as seen by the last node that passed a message on it. */
  private readonly regret: Float64Array;
  bound = -Infinity;
  /** Pairs of labels looked at. */
  pairs = 0;
  private readonly grid: FlowGrid;
  private readonly order: Int32Array;
  private readonly links: Int32Array;
  private readonly earlierCount: Int32Array;
  private readonly nodeCost: Float64Array;
  private readonly terms: CostTable[];
  private readonly rest: CostTable[];
  private reached: CostTable;
  private spare: CostTable;

  constructor(grid: FlowGrid) {
    const { nodeCount } = grid.network;
    const { order, links, earlierCount, degree } = sweepOrder(grid.network, grid.potential);
    this.grid = grid;
    this.order = order;
    this.links = links;
    this.earlierCount = earlierCount;
    this.sumLow = new Int32Array(this.links.length + nodeCount).fill(-grid.steps);
    this.sumHigh = new Int32Array(this.links.length + nodeCount).fill(grid.steps);
    this.regret = new Float64Array(grid.half.length);
    this.nodeCost = new Float64Array(nodeCount);
    this.terms = Array.from({ length: degree }, () => new CostTable(grid.steps));
    this.rest = Array.from({ length: degree + 1 }, () => new CostTable(grid.steps));
    this.reached = new CostTable(grid.steps);
    this.spare = new CostTable(grid.steps);
  }

  /** Call after any change to the grid from outside. */
  forgetBound(): void {
    this.bound = -Infinity;
  }

  /**
   * Passes messages forwards (1) or backwards (-1), and rules out the labels that would reach the cutoff.
   * If the run is stopped meanwhile, the bound stays as it was.
   */
  sweep(direction: number, incumbent: Incumbent): void {
    const { cutoff } = incumbent;
    const { order, nodeCost } = this;
    let total = this.grid.offset;
    // A node yet to be visited has only gained cost since its last visit.
    let unvisited = this.bound - total;
    for (let position = 0; position < order.length && total < Infinity; position++) {
      if (incumbent.pollStop()) return;
      const node = order[direction > 0 ? position : order.length - 1 - position];
      unvisited -= nodeCost[node];
      nodeCost[node] = this.visit(node, direction, cutoff - total - unvisited);
      total += nodeCost[node];
    }
    this.bound = Math.min(total, cutoff);
  }

  /** The label of least regret from `low` to `high`. Its regret is `Infinity` if all are ruled out. */
  bestLabel(link: number, low: number, high: number): { label: number; regret: number } {
    const { grid, regret } = this;
    const origin = grid.origin(link);
    const best = { label: 0, regret: Infinity };
    for (let label = Math.max(low, grid.low[link]); label <= Math.min(high, grid.high[link]); label++) {
      if (grid.message[origin + label] === Infinity || regret[origin + label] >= best.regret) continue;
      best.label = label;
      best.regret = regret[origin + label];
    }
    return best;
  }

  /**
   * Lets one node after another settle its links ahead for good, given those behind; that proves nothing. Between
   * stages, the nodes still to come hear of what was settled.
   */
  commit(direction: number, incumbent: Incumbent): void {
    const order = direction > 0 ? this.order : this.order.toReversed();
    const stageLength = Math.ceil(order.length / GRID.commitStages);
    const visitAll = (nodes: Int32Array, way: number, commits: boolean): void => {
      for (const node of nodes) if (!incumbent.pollStop()) this.visit(node, way, Infinity, commits);
    };
    for (let start = stageLength; start < order.length + stageLength; start += stageLength) {
      visitAll(order.subarray(start - stageLength, start), direction, true);
      const ahead = order.subarray(start, start + 3 * stageLength);
      visitAll(ahead, direction, false);
      visitAll(ahead.toReversed(), -direction, false);
    }
  }

  /** Returns the node's least cost; `Infinity` if that is `limit` or more. */
  private visit(node: number, direction: number, limit: number, commits = false): number {
    const { grid, terms, rest, sumLow, sumHigh } = this;
    const { adjacency, source, sink } = grid.network;
    const degree = adjacency.start[node + 1] - adjacency.start[node];
    const supply = node === source ? grid.steps : node === sink ? -grid.steps : 0;
    const firstArc = direction > 0 ? adjacency.start[node] : adjacency.start[node + 1] - 1;
    const firstSum = node + adjacency.start[direction > 0 ? node : node + 1];
    const behind = direction > 0 ? this.earlierCount[node] : degree - this.earlierCount[node];

    for (let index = 0; index < degree; index++) {
      this.readTerms(this.links[firstArc + direction * index], node, direction, terms[index]);
    }
    rest[degree].setPoint(direction > 0 ? supply : 0);
    for (let index = degree - 1; index >= behind; index--) {
      const sum = firstSum + direction * index;
      this.pairs += rest[index].convolve(rest[index + 1], terms[index], -1, sumLow[sum], sumHigh[sum]);
    }
    this.reached.setPoint(direction > 0 ? 0 : supply);
    for (let index = 0; index < behind; index++) this.advance(index, firstSum + direction * (index + 1));
    const least = this.reached.leastSum(rest[behind], 0);
    if (!(least < limit)) return Infinity;

    for (let index = behind; index < degree; index++) {
      const sum = firstSum + direction * index;
      this.reached.trim(rest[index], limit);
      sumLow[sum] = this.reached.low;
      sumHigh[sum] = this.reached.high;
      const link = this.links[firstArc + direction * index];
      this.passMessage(link, node, direction, index, least, limit, 1 / (degree - index + GRID.keptShare));
      if (commits) this.commitLink(link, node, direction, terms[index]);
      if (index + 1 < degree) this.advance(index, sum + direction);
    }
    return least;
  }

  /** A node's share of a link's costs, by what each label adds to the running sum. */
  private readTerms(link: number, node: number, direction: number, terms: CostTable): void {
    const { half, message, low, high, steps, network } = this.grid;
    const origin = this.grid.origin(link);
    const side = network.tail[link] === node ? 1 : -1;
    const sign = side * direction;
    terms.low = sign > 0 ? low[link] : -high[link];
    terms.high = sign > 0 ? high[link] : -low[link];
    for (let label = low[link]; label <= high[link]; label++) {
      const shifted = message[origin + label];
      terms.cost[steps + sign * label] = shifted === Infinity ? Infinity : half[origin + label] + side * shifted;
    }
    this.pairs += 32 + 2 * (high[link] - low[link]);
  }

  private commitLink(link: number, node: number, direction: number, terms: CostTable): void {
    const { grid } = this;
    grid.low[link] = grid.high[link] = this.bestLabel(link, -grid.steps, grid.steps).label;
    this.readTerms(link, node, direction, terms);
  }

  private advance(index: number, sum: number): void {
    const next = this.spare;
    this.pairs += next.convolve(this.reached, this.terms[index], 1, this.sumLow[sum], this.sumHigh[sum]);
    this.spare = this.reached;
    this.reached = next;
  }

  private passMessage(
    link: number,
    node: number,
    direction: number,
    index: number,
    least: number,
    limit: number,
    share: number,
  ): void {
    const { grid, reached, regret } = this;
    const { message, low, high, steps } = grid;
    const { cost } = this.terms[index];
    const rest = this.rest[index + 1];
    const origin = grid.origin(link);
    const side = grid.network.tail[link] === node ? 1 : -1;
    for (let label = low[link]; label <= high[link]; label++) {
      const term = side * direction * label;
      if (cost[steps + term] === Infinity) continue;
      const total = cost[steps + term] + reached.leastSum(rest, term);
      this.pairs += 8 + Math.max(0, Math.min(reached.high - reached.low, rest.high - rest.low));
      if (total >= limit) {
        cost[steps + term] = message[origin + label] = Infinity;
        continue;
      }
      regret[origin + label] = total - least;
      cost[steps + term] -= share * (total - least);
      message[origin + label] -= side * share * (total - least);
    }
    grid.trim(link);
  }
}
