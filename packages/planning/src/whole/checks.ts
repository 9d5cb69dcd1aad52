import { InputError, quote } from '@pbnd/graph';
import { distanceBetween } from '../network/geometry.js';
import { findIslands } from '../network/islands.js';
import type { Corridor, CorridorNetwork, Site } from '../network/network.js';
import { formatQuantity } from '../units/format.js';
import { fromSi } from '../units/units.js';
import { isSupply, type PlannedLoading } from './loadings.js';
import type { Reach } from './pipe-slots.js';
import type { Terms } from './terms.js';

function raises({ station, law, candidates = [] }: Corridor): boolean {
  const laws = [law, ...candidates.map((candidate) => candidate.law)];
  return (station && station.kind !== 'regulator') || laws.some((it) => it?.modes ?? it?.pump ?? it?.potentialOffset);
}

/** Where nothing lifts the flow, no potential is above that of the highest supply. */
export function findReach(corridors: readonly Corridor[], loadings: readonly PlannedLoading[]): Reach {
  if (corridors.some(raises)) return { highest: Infinity };
  const nodes = loadings.flatMap(({ nodes: duties }) => Array.from(duties.values(), ({ attributes }) => attributes));
  const highest = nodes.reduce((most, { balance, maxBalance = Infinity, fixedPotential, maxPotential = Infinity }) => {
    return Math.max(most, fixedPotential ?? ((balance ?? maxBalance) > 0 ? maxPotential : -Infinity));
  }, -Infinity);
  const held = new Set(nodes.flatMap(({ fixedPotential }) => fixedPotential ?? []));
  const isPlain = corridors.every(({ station, law, limits }) => !station && !law?.regulator && !limits?.checkValve);
  return { highest, atRest: held.size === 1 && isPlain ? [...held][0] : undefined };
}

function nearestHint(site: Site, { network }: Terms, islands: ReadonlyMap<string, string>): string {
  const { position } = site;
  if (!position || !network.geographic) return '';
  const distances = network.sites.map((other) =>
    other.position && islands.has(other.key) ? distanceBetween(position, other.position, true) : Infinity,
  );
  const least = distances.reduce((a, b) => Math.min(a, b));
  return least < Infinity
    ? `; the nearest ends ${formatQuantity(Math.ceil(least), 'm')} away, which snap can bridge`
    : '';
}

/** The nodes with a demand in some loading. A network without any is refused. */
export function requireTakers({ sites, loadings = [] }: CorridorNetwork): Set<string> {
  const takers = new Set(
    [...sites, ...loadings.flatMap((loading) => loading.sites)].flatMap(({ key, demand = 0 }) =>
      demand > 0 ? key : [],
    ),
  );
  for (const { key, fireFlow } of sites) if (fireFlow) takers.add(key);
  if (takers.size > 0) return takers;
  throw new InputError(
    'no node has a demand; give a table of nodes with a column "Demand" (or --column demand=NAME), or a source, sink, demand, inlet and outlet',
  );
}

/** Refuses a network without supply, and a demand that no usable corridor joins to a supply. */
export function requireSupplied(terms: Terms, takers: ReadonlySet<string>, corridors: readonly Corridor[]): void {
  const { sites, grid } = terms.network;
  const supplies = sites.filter((site) => isSupply(site, grid));
  if (supplies.length === 0) {
    throw new InputError('no node supplies the network; give one a supply or a held pressure in the table of nodes', {
      file: terms.study.nodes,
    });
  }
  const islands = findIslands({ corridors });
  const fed = new Set(supplies.map(({ key }) => islands.get(key) ?? key));
  const cut = [...takers].filter((key) => !fed.has(islands.get(key) ?? key));
  if (cut.length === 0) return;
  const site = terms.sites.get(cut[0]) ?? { key: cut[0] };
  const cause = islands.has(site.key)
    ? 'no route joins it to a supply'
    : `no usable corridor ends there${nearestHint(site, terms, islands)}`;
  throw new InputError(`has a demand, but ${cause}${cut.length > 1 ? `; ${cut.length - 1} more are cut off` : ''}`, {
    node: site.key,
  });
}

/** Refuses a least pressure that is above what the highest supply gives at rest. */
export function requireReachable(terms: Terms, loadings: readonly PlannedLoading[], { highest }: Reach): void {
  const { medium, pressureScale: scale } = terms;
  for (const { name, nodes } of loadings) {
    const wanting = [...nodes].filter(
      ([, { demand, attributes }]) => demand > 0 && (attributes.minPotential ?? -Infinity) > highest,
    );
    if (wanting.length === 0) continue;
    const [key, { attributes }] = wanting.reduce((a, b) =>
      (b[1].attributes.minPotential ?? 0) > (a[1].attributes.minPotential ?? 0) ? b : a,
    );
    const [needs, gets] = [attributes.minPotential ?? NaN, highest].map((potential) =>
      formatQuantity(fromSi(medium.level(potential, terms.elevation(key) ?? 0), scale), scale.symbol),
    );
    const when = loadings.length > 1 ? ` in the loading ${quote(name)}` : '';
    const others = wanting.length > 1 ? `; ${wanting.length - 1} more fall short` : '';
    throw new InputError(
      `needs ${needs}${when}, but the highest supply gives only ${gets} there, even at rest${others}`,
      {
        node: key,
      },
      { fault: 'out-of-reach' },
    );
  }
}
