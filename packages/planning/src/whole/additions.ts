import { InputError, quote } from '@pbnd/graph';
import type { Measures } from '../media/measures.js';
import { aboveZero } from '../media/measures.js';
import type { Corridor, CorridorNetwork, Site } from '../network/network.js';
import { findSource, findTerminals } from '../plan/terminals.js';
import type { NetworkStudy } from '../study/network-study.js';
import type { Study } from '../study/study.js';
import { select } from './select.js';
import { setting } from './terms.js';

/** The network with a study's own source and sink among its sites. */
export function withTerminals(study: NetworkStudy, network: CorridorNetwork, measures: Measures): CorridorNetwork {
  if (study.source === undefined) return network;
  const ends = study.sink === undefined ? [findSource(study.source, network)] : findTerminals(study as Study, network);
  const loads = [
    { pressure: setting('inlet', study.inlet, measures.pressure) },
    {
      demand: setting('demand', study.demand, (written) => aboveZero(measures.flow(written))),
      minPressure: setting('outlet', study.outlet, measures.pressure),
    },
  ];
  const changed = new Map(ends.map(({ site, name }, end) => [site.key, { ...site, name, ...loads[end] }]));
  return { ...network, sites: network.sites.map((site) => changed.get(site.key) ?? site) };
}

export interface Stationed {
  readonly network: CorridorNetwork;
  /** The nodes just behind a station, which only the ratings of their pipes limit. */
  readonly outlets: ReadonlySet<string>;
  /** By the key of each source that has got a pump: that of the corridor which is the pump. */
  readonly sourcePumps: ReadonlyMap<string, string>;
}

/** The network in which each station is a corridor of its own, without length. */
export function withStations(study: NetworkStudy, network: CorridorNetwork): Stationed {
  if (study.pumps && study.medium !== 'water') throw new InputError('is for water', { field: 'pumps' });
  const sites = new Map(network.sites.map((site) => [site.key, site]));
  const taken = new Set([...sites.keys(), ...network.corridors.map(({ key }) => key)]);
  function fresh(wanted: string): string {
    let key = wanted;
    while (taken.has(key)) key += '+';
    taken.add(key);
    return key;
  }
  const [outlets, sourcePumps] = [new Set<string>(), new Map<string, string>()];
  const pumps = network.corridors.filter(({ element }) => element === 'pump');
  const named = new Set(select<Site | Corridor>([...network.sites, ...pumps], study.pumps ?? [], 'pumps'));
  const corridors = network.corridors.flatMap((corridor): Corridor[] => {
    const { station, ...pipe } = corridor;
    if (named.has(corridor)) return [{ ...pipe, law: undefined, closed: false, station: { kind: 'pump' } }];
    if (!station || corridor.length === 0) return [corridor];
    const { position, elevation } = sites.get(corridor.from) ?? {};
    const ends = [corridor.from, corridor.to].map((key) => sites.get(key)?.name ?? key).join(' – ');
    const title = `${corridor.name ?? (/^\d+$/u.test(corridor.key) ? ends : corridor.key)} ${station.kind}`;
    const outlet = fresh(`${title} outlet`);
    sites.set(outlet, { key: outlet, position, elevation });
    outlets.add(outlet);
    return [
      { key: fresh(title), from: corridor.from, to: outlet, length: 0, station },
      { ...pipe, from: outlet },
    ];
  });
  for (const site of network.sites.filter((it) => named.has(it))) {
    const { key, name, position, elevation, pressure, minPressure, maxPressure } = site;
    if (pressure === undefined) {
      throw new InputError(`${quote(name ?? key)} is neither a pump nor held at a pressure`, { field: 'pumps' });
    }
    const [intake, pump] = [fresh(`${name ?? key} intake`), fresh(`${name ?? key} pump`)];
    sites.set(intake, { ...site, key: intake, name: undefined });
    sites.set(key, { key, name, position, elevation, minPressure, maxPressure });
    corridors.unshift({ key: pump, from: intake, to: key, length: 0, station: { kind: 'pump' } });
    outlets.add(key);
    sourcePumps.set(key, pump);
  }
  return { network: { ...network, sites: [...sites.values()], corridors }, outlets, sourcePumps };
}
