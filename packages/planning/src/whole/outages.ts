import { warnOf } from '../network/unused.js';
import { findBranches } from './branches.js';
import type { Slot } from './choice.js';
import { isSupply, requireFewStates, type Loadings, type PlannedLoading } from './loadings.js';
import { select } from './select.js';
import { missing, type Terms } from './terms.js';

/** A loading for the loss of each pipe. Of `all`, those are spared that are the only way to some demand. */
export function outageLoadings(
  terms: Terms,
  slots: ReadonlyMap<string, Slot>,
  loadings: Loadings,
): { loadings: PlannedLoading[]; warnings: string[] } {
  const { outages, outagePressure } = terms.study;
  if (outages === undefined && outagePressure !== undefined)
    throw missing('outages', 'name the pipes that may be lost');
  if (outages === undefined) return { loadings: [], warnings: [] };
  const { sites, corridors, grid } = terms.network;
  const chosen = new Set(select(corridors, outages, 'outages'));
  const links = [...slots].flatMap(([key, { corridor, isSpared }]) =>
    corridor.closed ? [] : { key, corridor, isSpared, from: corridor.from, to: corridor.to },
  );
  const supplies = new Set(sites.filter((site) => isSupply(site, grid)).map(({ key }) => key));
  const branches = findBranches(links, supplies, (key) => loadings.first.nodes.get(key)?.demand ?? 0);
  const pipes = links.filter(({ corridor, isSpared }) => {
    const { length, element, station, law, circuits, candidates } = corridor;
    const isPipe =
      !element &&
      !station &&
      (length > 0 || (circuits ?? candidates) !== undefined || (law?.conductance ?? Infinity) < Infinity);
    return chosen.has(corridor) && !isSpared && (isPipe || outages !== 'all');
  });
  const vital = new Set(outages === 'all' ? pipes.filter((link) => (branches.get(link)?.weight ?? 0) > 0) : []);
  requireFewStates(pipes.length - vital.size, sites.length);
  const { nodes } = loadings.eased();
  return {
    loadings: pipes
      .filter((link) => !vital.has(link))
      .map(({ key, corridor: { name, key: own, from, to } }) => {
        const title = name ?? (terms.network.model || /\D/u.test(own) ? own : `${own} (${from} – ${to})`);
        return { name: `without ${title}${key.slice(own.length)}`, nodes, outages: [key] };
      }),
    warnings: warnOf(
      'corridor',
      Array.from(vital, ({ corridor }) => corridor.name ?? corridor.key),
      'the only way to some demand, so no design survives that loss, and it is left out',
    ),
  };
}
