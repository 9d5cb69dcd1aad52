import type { Incumbent } from '../incumbent.js';
import { GRID, SOFT_GRID } from '../tuning.js';
import type { NarrowGrid } from './narrow-grid.js';
import { sweepOrder, type SweepOrder } from './sweep-order.js';
import { WeightTable } from './weight-table.js';

/** A window spans at most this many temperatures, so that the weight of a choice within it is far from underflow. */
const MOST_TEMPERATURES = 300;

/**
 * `Junctions` with soft minima: a node weighs every choice of labels that conserves flow by exp(-cost / temperature).
 * A link's `floor` is its cheapest label at the node, and the node's `slack` is what conserving flow adds to the floors.
 * Only labels within a window above their floor are weighed. Nothing here needs to be exact: `narrowBound` proves.
 */
export class SoftJunctions {
  work = 0;
  /** By link, under the last weights: its mean flow, and the chance that it has any. */
  readonly flow: Float64Array;
  readonly use: Float64Array;
  private readonly lastMessage: Float64Array;
  private rounds = 0;
  private readonly grid: NarrowGrid;
  private readonly sequence: SweepOrder;
  private readonly slack: Float64Array;
  /** For the node at hand, link by link: the link, 1 at its tail and -1 at its head, its floor and its weights. */
  private readonly links: Int32Array;
  private readonly sides: Int32Array;
  private readonly floor: Float64Array;
  private readonly terms: WeightTable[];
  /** The outflow that the links before each one must have, for it and those after it to conserve flow. */
  private readonly rest: WeightTable[];
  private reached: WeightTable;
  private spare: WeightTable;
  private degree = 0;

  constructor(grid: NarrowGrid) {
    const table = (): WeightTable => new WeightTable(grid.steps);
    this.grid = grid;
    this.sequence = sweepOrder(grid.network, grid.potential);
    const { degree } = this.sequence;
    this.slack = new Float64Array(grid.network.nodeCount);
    this.flow = new Float64Array(grid.network.edgeCount);
    this.use = new Float64Array(grid.network.edgeCount);
    this.lastMessage = new Float64Array(grid.message.length);
    this.links = new Int32Array(degree);
    this.sides = new Int32Array(degree);
    this.floor = new Float64Array(degree);
    this.terms = Array.from({ length: degree }, table);
    this.rest = Array.from({ length: degree + 1 }, table);
    this.reached = table();
    this.spare = table();
  }

  /** A sweep forwards and one back. It first repeats a share of the last round's change, which speeds up what must spread far. */
  round(temperature: number, momentum: number, incumbent: Incumbent): void {
    const { lastMessage } = this;
    const { message } = this.grid;
    const share = this.rounds++ < SOFT_GRID.calmRounds ? 0 : momentum;
    for (let at = 0; at < message.length; at++) {
      const now = message[at];
      message[at] += share * (now - lastMessage[at]);
      lastMessage[at] = now;
    }
    for (const direction of [1, -1]) this.sweep(direction, temperature, incumbent);
  }

  private sweep(direction: number, temperature: number, incumbent: Incumbent): void {
    const { order } = this.sequence;
    for (let position = 0; position < order.length; position++) {
      if (position % SOFT_GRID.nodesPerPoll === 0 && incumbent.pollStop()) return;
      this.visit(order[direction > 0 ? position : order.length - 1 - position], direction, temperature);
    }
  }

  private select(node: number, direction: number): void {
    const { adjacency, tail } = this.grid.network;
    const first = direction > 0 ? adjacency.start[node] : adjacency.start[node + 1] - 1;
    this.degree = adjacency.start[node + 1] - adjacency.start[node];
    for (let index = 0; index < this.degree; index++) {
      this.links[index] = this.sequence.links[first + direction * index];
      this.sides[index] = tail[this.links[index]] === node ? 1 : -1;
    }
  }

  private visit(node: number, direction: number, wanted: number): void {
    const { rest } = this;
    const earlier = this.sequence.earlierCount[node];
    this.select(node, direction);
    const behind = direction > 0 ? earlier : this.degree - earlier;
    const cap = SOFT_GRID.mostRegret * wanted;
    for (let trial = 0; trial < SOFT_GRID.windowTrials; trial++) {
      const window = this.slack[node] + cap;
      const temperature = Math.max(wanted, window / MOST_TEMPERATURES);
      const slack = -temperature * Math.log(this.weigh(node, behind, window, temperature));
      this.slack[node] = slack < Infinity ? Math.max(0, slack) : 2 * window;
      if (!(slack + cap / 2 <= window)) continue;
      for (let index = behind; index < this.degree; index++) {
        this.passMessage(index, this.slack[node], cap, temperature);
        if (index + 1 < this.degree) this.advance(index, rest[index + 1].low, rest[index + 1].high);
      }
      return;
    }
  }

  /** The weight of all choices. Leaves in `reached` the outflow of the first `behind` links. */
  private weigh(node: number, behind: number, window: number, temperature: number): number {
    const { terms, rest, degree, grid } = this;
    const { source, sink } = grid.network;
    // The least and the most outflow of the links not yet taken in.
    let [low, high] = [0, 0];
    for (let index = 0; index < degree; index++) {
      this.readTerms(index, window, temperature);
      low += terms[index].low;
      high += terms[index].high;
    }
    rest[degree].setPoint(node === source ? grid.steps : node === sink ? -grid.steps : 0);
    for (let index = degree - 1; index >= behind; index--) {
      low -= terms[index].low;
      high -= terms[index].high;
      this.work += rest[index].convolve(rest[index + 1], terms[index], -1, low, high) / GRID.pairsPerWork;
    }
    this.reached.setPoint(0);
    for (let index = 0; index < behind; index++) {
      low -= terms[index].low;
      high -= terms[index].high;
      this.advance(index, rest[behind].low - high, rest[behind].high - low);
    }
    return this.reached.overlap(rest[behind], 0);
  }

  /** The weights of a link's labels, by their outflow. */
  private readTerms(index: number, window: number, temperature: number): void {
    const { half, message, steps } = this.grid;
    const link = this.links[index];
    const side = this.sides[index];
    const origin = this.grid.origin[link];
    const low = this.grid.low[link];
    const high = this.grid.high[link];
    const terms = this.terms[index];
    const { weight } = terms;
    let floor = Infinity;
    for (let at = origin + low; at <= origin + high; at++) {
      const cost = half[at] + side * message[at];
      if (cost < floor) floor = cost;
    }
    let first = high;
    let last = low;
    for (let label = low; label <= high; label++) {
      const excess = half[origin + label] + side * message[origin + label] - floor;
      if (excess > window) weight[steps + side * label] = 0;
      else {
        weight[steps + side * label] = Math.exp(-excess / temperature);
        if (label < first) first = label;
        last = label;
      }
    }
    terms.low = side > 0 ? first : -last;
    terms.high = side > 0 ? last : -first;
    this.floor[index] = floor;
    this.work += high - low;
  }

  private advance(index: number, low: number, high: number): void {
    const next = this.spare;
    this.work += next.convolve(this.reached, this.terms[index], 1, low, high) / GRID.pairsPerWork;
    this.spare = this.reached;
    this.reached = next;
  }

  /** Hands a share of each label's regret to the link's other end. The window cannot tell regrets above `cap` apart. */
  private passMessage(index: number, slack: number, cap: number, temperature: number): void {
    const { reached, grid } = this;
    const { half, message, steps } = grid;
    const link = this.links[index];
    const side = this.sides[index];
    const origin = grid.origin[link];
    const { weight } = this.terms[index];
    const rest = this.rest[index + 1];
    const total = reached.overlap(this.rest[index], 0);
    const rare = total * Math.exp(-cap / temperature);
    const least = this.floor[index] + slack;
    const share = 1 / (this.degree - index + GRID.keptShare);
    const depth = SOFT_GRID.depth * grid.linkCost;
    this.flow[link] = this.use[link] = 0;
    for (let label = grid.low[link], high = grid.high[link]; label <= high; label++) {
      const at = steps + side * label;
      const part = weight[at] === 0 ? 0 : weight[at] * reached.overlap(rest, side * label);
      if (part > rare) {
        this.flow[link] += (label / steps) * (part / total);
        if (label !== 0) this.use[link] += part / total;
        const regret = Math.log(total / part);
        message[origin + label] -= side * share * regret * temperature;
        weight[at] *= Math.exp(share * regret);
      } else {
        // Unchecked, a label that is merely hard to match would sink ever lower, and widen the windows.
        const cost = half[origin + label] + side * message[origin + label];
        const room = cost - Math.min(0, half[origin + label]) + depth;
        const passed = Math.max(0, Math.min(share * Math.max(cap, cost - least), room));
        message[origin + label] -= side * passed;
        if (weight[at] > 0) weight[at] *= Math.exp(passed / temperature);
      }
    }
  }
}
