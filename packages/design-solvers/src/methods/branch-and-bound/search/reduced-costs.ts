import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { ENERGY_LIMIT, type Duals } from '../relaxation/relaxation.js';
import { RouteTest } from './route-test.js';

/** Covers the rounding of a long sum, relative to its largest term. */
const NOISE = 1e-12;

/** A bound on a domain, and what each option adds to it when used along arc `2·link` or against it. */
interface ReducedCosts {
  readonly bound: number;
  readonly ofOption: readonly [Float64Array, Float64Array];
  /** The least over the built options. */
  readonly ofArc: Float64Array;
}

function reducedCosts({ network, low, high }: Domain, { price, potential }: Duals): ReducedCosts {
  const { tail, head, edgeCount, optionStart, source, sink } = network;
  const fullLoad = network.fullLoadAt(price);
  const ofOption = [new Float64Array(network.cost.length), new Float64Array(network.cost.length)] as const;
  const ofArc = new Float64Array(2 * edgeCount).fill(Infinity);
  let bound = potential[sink] - potential[source] - price * ENERGY_LIMIT - NOISE * (price + potential[sink]);
  for (let link = 0; link < edgeCount; link++) {
    const gain = (potential[head[link]] - potential[tail[link]]) / fullLoad;
    for (let option = Math.max(low[link], optionStart[link] + 1); option <= high[link]; option++) {
      ofOption.forEach((costs, side) => {
        costs[option] = network.leastNetCost(link, option, side === 0 ? gain : -gain, fullLoad);
        ofArc[2 * link + side] = Math.min(ofArc[2 * link + side], costs[option]);
      });
    }
    const least = Math.min(ofArc[2 * link], ofArc[2 * link + 1], network.cost[low[link]]);
    bound += least;
    ofOption.forEach((costs, side) => {
      ofArc[2 * link + side] -= least;
      for (let option = low[link]; option <= high[link]; option++) costs[option] -= least;
    });
  }
  return { bound, ofOption, ofArc };
}

/** Takes from a domain the options at either end of each link's range that no good enough design can use. */
export function fixByReducedCosts(domain: Domain, duals: Duals, incumbent: Incumbent): void {
  const { network, low, high } = domain;
  const { bound, ofOption, ofArc } = reducedCosts(domain, duals);
  const routes = new RouteTest(network);
  routes.measure(ofArc);
  const rulesOut = (link: number, option: number): boolean => {
    const [along, against] = [ofOption[0][option], ofOption[1][option]];
    const added =
      network.cost[option] === 0
        ? Math.min(along, against)
        : Math.min(along + routes.detour(2 * link), against + routes.detour(2 * link + 1));
    if (!(bound + added >= incumbent.cutoff)) return false;
    incumbent.setAside(bound + added);
    return true;
  };
  for (let link = 0; link < network.edgeCount; link++) {
    while (low[link] < high[link] && rulesOut(link, high[link])) high[link]--;
    while (low[link] < high[link] && rulesOut(link, low[link])) low[link]++;
  }
}
