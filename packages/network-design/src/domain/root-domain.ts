import { isOpen } from '../problem/problem.js';
import type { Arcs } from './arcs.js';
import { limitBridges } from './bridges.js';
import { limitDropsByDetours } from './detours.js';
import { Domain, type Ranges } from './domain.js';
import { Propagator } from './propagator.js';
import { limitByDrops, limitByExtremes, limitLawFlows, limitLawlessFlows, type Copy } from './proven-limits.js';

function statedDomain(arcs: Arcs): Domain {
  const domain = new Domain(arcs);
  const { problem } = arcs;
  for (const { low, high } of [domain.flow, domain.drop]) {
    low.fill(-Infinity);
    high.fill(Infinity);
  }
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    if (arcs.tail[arc] === arcs.head[arc]) domain.drop.low[arc] = domain.drop.high[arc] = 0;
  }
  arcs.loadings.forEach((index, copy) => {
    const loading = problem.loadings[index];
    domain.balance.low.set(loading.minBalance, copy * problem.nodeCount);
    domain.balance.high.set(loading.maxBalance, copy * problem.nodeCount);
    domain.potential.low.set(loading.minPotential, copy * problem.nodeCount);
    domain.potential.high.set(loading.maxPotential, copy * problem.nodeCount);
  });
  problem.corridors.forEach(({ options }, corridor) => {
    domain.conductance.high[corridor] = options.find(({ continuous }) => continuous)?.continuous?.maxConductance ?? 1;
  });
  return domain;
}

/** A domain that holds an optimal solution, if one costs at most `cutoff`; undefined if it is plain that none does. */
export function rootDomain(arcs: Arcs, cutoff: number): Domain | undefined {
  const domain = statedDomain(arcs);
  const propagator = new Propagator(arcs);
  const { nodeCount, edgeCount } = arcs.problem;
  const copies = arcs.loadings.map((_loading, copy): Copy => ({
    points: Array.from({ length: nodeCount }, (_, node) => copy * nodeCount + node),
    arcs: Array.from({ length: edgeCount }, (_, corridor) => copy * edgeCount + corridor),
  }));
  for (const copy of copies) {
    limitByExtremes(domain, copy);
    limitLawFlows(domain, copy);
  }
  limitBridges(domain);
  if (!propagator.tighten(domain, cutoff)) return undefined;
  if (findUnbounded(domain) !== undefined) {
    for (const copy of copies) {
      limitLawFlows(domain, copy);
      limitLawlessFlows(domain, copy);
      limitByDrops(domain, copy);
    }
  } else if (!arcs.regimeOf.some(isOpen)) return domain;
  limitDropsByDetours(domain);
  return propagator.tighten(domain, cutoff) ? domain : undefined;
}

/** An arc whose flow or potentials have no proven limit, without which no relaxation can be written. */
export function findUnbounded({ arcs, flow, potential }: Domain): number | undefined {
  const isFinite = ({ low, high }: Ranges, index: number): boolean => high[index] - low[index] < Infinity;
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    if (!isFinite(flow, arc) || !isFinite(potential, arcs.tail[arc]) || !isFinite(potential, arcs.head[arc]))
      return arc;
  }
  return undefined;
}
