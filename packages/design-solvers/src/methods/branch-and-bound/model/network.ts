import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import { power } from '../../../power.js';
import { edgeCost, type Problem } from '../../../problem.js';
import { chainOf, pieceAt, type Chain, type Piece } from './chain.js';
import { listParts, type Link } from './link.js';

/** The load at which the priced cost for each unit of load is least. */
function kneeOf(pieces: readonly Piece[], exponent: number): number {
  let start = 0;
  for (const { cost, resistance, end } of pieces) {
    const knee = cost === 0 ? 0 : (cost / resistance) ** (1 / (exponent + 1));
    if (knee <= end) return Math.max(knee, start);
    start = end;
  }
  return Infinity;
}

/**
 * Links as flat arrays, on nodes numbered afresh. Options are numbered across all links: link `l` has those from
 * `optionStart[l]` up to `optionStart[l + 1]`, and the first of them stands for building nothing.
 */
export class Network implements Topology {
  readonly problem: Problem;
  readonly links: readonly Link[];
  readonly exponent: number;
  readonly source = 0;
  readonly sink = 1;
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly adjacency: Adjacency;
  /** For each sized link. */
  readonly chains: readonly (Chain | undefined)[];
  readonly optionStart: Int32Array;
  readonly cost: Float64Array;
  /** For a sized link, with every edge at its largest. */
  readonly conductance: Float64Array;
  readonly resistance: Float64Array;
  /** The load at which an option is best used, and its priced cost for each unit of load there. */
  readonly knee: Float64Array;
  readonly kneeSlope: Float64Array;
  /** Each link's option with the least `kneeSlope`. */
  readonly bestAtKnee: Int32Array;
  /** The edges of the problem in each link, once they are needed. */
  private edges: number[][] | undefined;

  constructor(problem: Problem, links: readonly Link[]) {
    const numbers = new Map([problem.source, problem.sink].map((node, number) => [node, number]));
    const numberOf = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
    this.problem = problem;
    this.links = links;
    this.exponent = problem.exponent;
    this.edgeCount = links.length;
    this.tail = Int32Array.from(links, (link) => numberOf(link.tail));
    this.head = Int32Array.from(links, (link) => numberOf(link.head));
    this.nodeCount = numbers.size;
    this.adjacency = buildAdjacency(this, 'both');
    this.chains = links.map((link) => (link.isSized ? chainOf(link.options[0], problem) : undefined));

    this.optionStart = new Int32Array(links.length + 1);
    links.forEach((link, index) => (this.optionStart[index + 1] = this.optionStart[index] + 1 + link.options.length));
    const optionCount = this.optionStart[links.length];
    this.cost = new Float64Array(optionCount);
    this.conductance = new Float64Array(optionCount);
    this.resistance = new Float64Array(optionCount).fill(Infinity);
    this.knee = new Float64Array(optionCount);
    this.kneeSlope = new Float64Array(optionCount);
    this.bestAtKnee = this.optionStart.subarray(0, -1).map((off) => off + 1);
    for (let link = 0; link < links.length; link++) this.describeOptions(link);
  }

  /** The cost of a built option plus the price of its energy, at the best sizes for the load. */
  pricedCost(link: number, option: number, load: number): number {
    const chain = this.chains[link];
    const energyTerm = (load * power(load, this.exponent)) / this.exponent;
    if (!chain) return this.cost[option] + this.resistance[option] * energyTerm;
    const { cost, slope, resistance } = pieceAt(chain, load);
    return cost + slope * load + resistance * energyTerm;
  }

  /** The least, over the loads up to `fullLoad`, of an option's priced cost less `gain` for each unit of load. */
  leastNetCost(link: number, option: number, gain: number, fullLoad: number): number {
    const { exponent } = this;
    const bestLoad = (slope: number, resistance: number): number =>
      gain > slope ? (((gain - slope) * exponent) / ((exponent + 1) * resistance)) ** (1 / exponent) : 0;
    const piece = this.chains[link]?.pieces.find(({ slope, resistance, end }) => bestLoad(slope, resistance) <= end);
    const load = Math.min(fullLoad, bestLoad(piece?.slope ?? 0, piece?.resistance ?? this.resistance[option]));
    return this.pricedCost(link, option, load) - gain * load;
  }

  /** The load of the whole demand at a price on energy. */
  fullLoadAt(price: number): number {
    return (price * this.exponent) ** (1 / (this.exponent + 1));
  }

  /** The option of each link that is at least as good as what a design builds there. */
  optionsOf(design: Float64Array): Int32Array {
    const { problem, optionStart, cost } = this;
    this.edges ??= this.links.map(({ options }) => [
      ...new Set(options.flatMap(({ parts }) => listParts(parts).map((part) => part.edge))),
    ]);
    return Int32Array.from(this.edges, (edges, link) => {
      let option = optionStart[link];
      if (edges.every((edge) => design[edge] === 0)) return option;
      const spent = edges.reduce((total, edge) => total + edgeCost(problem, edge, design[edge]), 0);
      option++;
      while (option + 1 < optionStart[link + 1] && cost[option + 1] <= spent * (1 + 1e-12)) option++;
      return option;
    });
  }

  private describeOptions(link: number): void {
    const { exponent } = this;
    this.links[link].options.forEach(({ cost, conductance }, index) => {
      const option = this.optionStart[link] + 1 + index;
      const chain = this.chains[link];
      const pieces = chain?.pieces ?? [{ cost, slope: 0, resistance: power(1 / conductance, exponent), end: Infinity }];
      const knee = kneeOf(pieces, exponent);
      this.cost[option] = cost;
      this.resistance[option] = pieces[pieces.length - 1].resistance;
      this.conductance[option] = chain ? this.resistance[option] ** (-1 / exponent) : conductance;
      this.knee[option] = knee;
      this.kneeSlope[option] = knee === 0 ? pieces[0].slope : this.pricedCost(link, option, knee) / knee;
      if (this.kneeSlope[option] < this.kneeSlope[this.bestAtKnee[link]]) this.bestAtKnee[link] = option;
    });
  }
}
