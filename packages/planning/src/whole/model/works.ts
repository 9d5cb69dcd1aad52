import type { Terms } from '../terms.js';

/** In m: how far the pressure may fall within the works. */
export const SUCTION = 3;

/**
 * The least pressures of a model's junctions that serve nobody and belong to its works: those at a pump or on its
 * suction side, and those at a tank or reservoir that stands too low to give them the general least pressure.
 */
export function floorsInWorks({ network, sites, minPressure = 0 }: Terms): Map<string, number> {
  const floors = new Map<string, number>();
  if (network.model === undefined) return floors;
  const neighbours = new Map<string, string[]>(network.sites.map(({ key }) => [key, []]));
  for (const { from, to } of network.corridors.filter(({ element, station }) => element !== 'pump' && !station)) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const loaded = new Set([
    ...(network.model.laterDemands ?? []),
    ...(network.loadings ?? []).flatMap((loading) => loading.sites.map(({ key }) => key)),
  ]);
  function isIdle(key: string): boolean {
    const { demand, pressure, minPressure: own, fireFlow } = sites.get(key) ?? {};
    return !demand && (pressure ?? own ?? fireFlow) === undefined && !loaded.has(key);
  }
  function around(start: string): string[] {
    const reached = new Set([start]);
    for (const key of reached) for (const next of neighbours.get(key) ?? []) if (isIdle(next)) reached.add(next);
    return [...reached].filter(isIdle);
  }
  const lower = (key: string, atRest: number): void =>
    void floors.set(key, Math.min(floors.get(key) ?? 0, Math.min(0, atRest) - SUCTION));
  for (const { from, to } of network.corridors.filter(({ element }) => element === 'pump')) {
    for (const key of [...(isIdle(from) ? around(from) : []), to].filter(isIdle)) lower(key, 0);
  }
  for (const { key: store, elevation: lowest = 0 } of network.sites.filter(({ pressure }) => pressure !== undefined)) {
    for (const key of around(store)) {
      const atRest = lowest - (sites.get(key)?.elevation ?? 0);
      if (atRest < minPressure) lower(key, atRest);
    }
  }
  return floors;
}
