import { FEASIBILITY_FACTOR } from '../../problem.js';
import { conductanceScale, listParts } from './model/link.js';
import { power, type Network } from './model/network.js';
import { pieceAt } from './model/chain.js';

/** Leaves room for the rounding of whoever checks the design. */
const SAFE_LIMIT = FEASIBILITY_FACTOR - 1e-12;

/** An option for each link, and a unit flow over the built ones, whose energy is at least their resistance. */
export interface Routing {
  readonly network: Network;
  readonly options: Int32Array;
  readonly flow: Float64Array;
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
 * The least load of the whole demand at which the best sizes keep a routing within the bound, or undefined if there
 * is none at a cost below `maxCost`. Each step solves for the load as if no more edges reached their limits, which
 * can only fall short, so the steps end once no more do.
 */
export function findSizing(routing: Routing, maxCost: number): number | undefined {
  const { exponent } = routing.network;
  for (let fullLoad = 0; ;) {
    const { cost, fixedEnergy, sizedEnergy } = totalsAt(routing, fullLoad);
    if (!(fixedEnergy <= SAFE_LIMIT && cost < maxCost)) return undefined;
    if (sizedEnergy === 0) return fullLoad;
    const room = (fixedEnergy < 1 - 1e-9 ? 1 : SAFE_LIMIT) - fixedEnergy;
    const next = (sizedEnergy / room) ** (1 / exponent);
    if (!(cost + sizedEnergy * next < maxCost)) return undefined;
    if (next <= fullLoad) return fullLoad;
    fullLoad = next;
  }
}

/** The conductance of every edge of the problem. Links without flow are left out. */
export function designOf({ network, options, flow }: Routing, fullLoad: number): Float64Array {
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
