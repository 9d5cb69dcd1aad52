import type { Medium } from '../media/medium.js';
import { distanceBetween } from '../network/geometry.js';
import type { Corridor, CorridorNetwork, Position, Site } from '../network/network.js';
import { lengthUnit } from '../units/quantity.js';
import { fromSi, type Scale } from '../units/units.js';
import type { Backdrop, NodeFigure } from './report.js';

/** The units of a report that follow from those of its lengths and pressures. */
export class Scales {
  readonly length: Scale;
  /** Of velocity or current density. */
  readonly intensity: Scale;
  readonly height: Scale;

  constructor(
    private readonly medium: Medium,
    network: CorridorNetwork,
    private readonly level: Scale,
  ) {
    this.length = lengthUnit(network.lengthUnit ?? 'km');
    const inFeet = medium.noun === 'pipe' && ['ft', 'mi'].includes(this.length.symbol);
    this.intensity = inFeet ? { ...lengthUnit('ft'), symbol: 'ft/s' } : { symbol: medium.intensityUnit, factor: 1 };
    this.height = lengthUnit(/^(ft|psi)/u.test(level.symbol) ? 'ft' : 'm');
  }

  state(potential: number, elevation: number | undefined): Partial<Record<NodeFigure, number>> {
    const { medium, height } = this;
    const level = { [medium.figures.level]: fromSi(medium.level(potential, elevation ?? 0), this.level) };
    if (!medium.feelsHeight) return level;
    const head = fromSi(potential, height);
    return elevation === undefined ? { head } : { elevation: fromSi(elevation, height), head, ...level };
  }
}

/** The corridor's course from the node `from`; files draw some against the order of their ends. */
export function routeFrom(
  corridor: Corridor,
  from: string,
  sites: ReadonlyMap<string, Site>,
  geographic: boolean,
): readonly Position[] | undefined {
  const [start, end] = [from, from === corridor.from ? corridor.to : corridor.from].map(
    (key) => sites.get(key)?.position,
  );
  const { route } = corridor;
  if (!route || !start) return route ?? (start && end && [start, end]);
  const away = (point: Position): number => distanceBetween(start, point, geographic);
  return away(route[0]) <= away(route[route.length - 1]) ? route : route.toReversed();
}

/** `shown` are the names that the design itself puts on the map. */
export function backdropOf(network: CorridorNetwork, shown: readonly string[]): Backdrop {
  const sites = new Map(network.sites.map((site) => [site.key, site]));
  const routes = network.corridors
    .map((corridor) => routeFrom(corridor, corridor.from, sites, network.geographic))
    .filter((route) => route !== undefined);
  const taken = new Set(shown);
  const landmarks = network.sites.flatMap(({ key, name = key, position }) => {
    // A code such as N12 or INET_N_427 tells a reader nothing.
    return position && !/\d/u.test(name) && !taken.has(name) ? [{ name, position }] : [];
  });
  return { routes, landmarks };
}
