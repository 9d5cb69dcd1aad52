import { power } from '../../power.js';
import { FEASIBILITY_FACTOR } from '../../problem.js';
import { conductanceScale, listParts } from './model/link.js';
import type { Network } from './model/network.js';
import { pieceAt } from './model/chain.js';

/** Leaves room for the rounding of whoever checks the design. */
const SAFE_LIMIT = FEASIBILITY_FACTOR - 1e-13;
/** A share of the cost well under the least epsilon for continuous sizes. */
const NEGLIGIBLE = 5e-8;

/** An option for each link, and a unit flow over the built ones, whose energy is at least their resistance. */
export interface Routing {
  readonly network: Network;
  readonly options: Int32Array;
  readonly flow: Float64Array;
}

export interface Sizing {
  /** The load of the whole demand, which sets every size. */
  readonly fullLoad: number;
  readonly cost: number;
}

/** A routing's cost and energy when sized for a load of the whole demand. */
interface Totals {
  cost: number;
  /** The energy of the edges that cannot grow. */
  fixedEnergy: number;
  /** That of the others, times the load to the power r. */
  sizedEnergy: number;
}

function totalsAt({ network, options, flow }: Routing, fullLoad: number): Totals {
  const { exponent, chains } = network;
  const totals = { cost: 0, fixedEnergy: 0, sizedEnergy: 0 };
  for (let link = 0; link < flow.length; link++) {
    if (flow[link] === 0) continue;
    const amount = Math.abs(flow[link]);
    const chain = chains[link];
    const piece = chain && pieceAt(chain, amount * fullLoad);
    totals.cost += piece?.cost ?? network.cost[options[link]];
    totals.fixedEnergy += (piece?.resistance ?? network.resistance[options[link]]) * amount * power(amount, exponent);
    if (piece) totals.sizedEnergy += (piece.slope * amount * exponent) / (exponent + 1);
  }
  return totals;
}

/**
 * The cheapest sizes that keep a routing's energy within a limit, unless they cost `maxCost` or more. Each step solves
 * for the load as if no more edges reached their largest size, which can only fall short, so the steps end once no
 * more do.
 */
function sizeWithin(routing: Routing, limit: number, maxCost: number): Sizing | undefined {
  const { exponent } = routing.network;
  for (let fullLoad = 0; ;) {
    const { cost: fixedCost, fixedEnergy, sizedEnergy } = totalsAt(routing, fullLoad);
    if (!(fixedEnergy <= limit)) return undefined;
    const next = sizedEnergy > 0 ? (sizedEnergy / (limit - fixedEnergy)) ** (1 / exponent) : 0;
    const cost = fixedCost + sizedEnergy * next;
    if (!(cost < maxCost)) return undefined;
    if (next <= fullLoad) return { fullLoad, cost };
    fullLoad = next;
  }
}

/**
 * The best sizes for a routing, unless they cost `maxCost` or more. They meet the bound itself, and draw on its
 * tolerance only where that matters: near the network's limit, where the proof could not close the gap otherwise.
 */
export function findSizing(routing: Routing, maxCost: number): Sizing | undefined {
  const tolerant = sizeWithin(routing, SAFE_LIMIT, maxCost);
  return tolerant && (sizeWithin(routing, 1, tolerant.cost * (1 + NEGLIGIBLE)) ?? tolerant);
}

/** The conductance of every edge of the problem. Links without flow are left out. */
export function designOf({ network, options, flow }: Routing, { fullLoad }: Sizing): Float64Array {
  const { problem, links, chains, optionStart } = network;
  const scale = conductanceScale(problem);
  const design = new Float64Array(problem.edgeCount);
  for (let link = 0; link < flow.length; link++) {
    if (flow[link] === 0) continue;
    const { parts } = links[link].options[options[link] - optionStart[link] - 1];
    for (const { edge, conductance = 0 } of listParts(parts)) design[edge] = conductance;
    for (const { edge, growth } of chains[link]?.edges ?? []) {
      design[edge] = Math.min(problem.maxConductance[edge], (growth * fullLoad * Math.abs(flow[link])) / scale);
    }
  }
  return design;
}
