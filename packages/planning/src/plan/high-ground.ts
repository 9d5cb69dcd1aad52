import { quote, type Design } from '@pbnd/graph';
import { VACUUM } from '../media/water.js';
import { routeLength } from '../network/geometry.js';
import type { Corridor, CorridorNetwork, Site } from '../network/network.js';
import type { Plan } from './build-plan.js';

/** A node, or a point on a corridor. */
export interface HighPoint {
  /** As in "the pressure …": `at "Hill"`. */
  readonly where: string;
  readonly elevation: number;
}

export interface LowPoint extends HighPoint {
  /** In m of head. */
  readonly pressure: number;
  /** The key of one that passes there. */
  readonly corridor: string;
}

function atNode({ key, name = key, elevation = -Infinity }: Site): HighPoint {
  return { where: `at ${quote(name)}`, elevation };
}

function inCorridor({ key, name = key }: Corridor, elevation: number): HighPoint {
  return { where: `in corridor ${quote(name)}`, elevation };
}

/** The corridors that no water from a source at this head can pass, each with its highest point. */
export function findBarriers({ sites, corridors }: CorridorNetwork, head: number): Map<string, HighPoint> {
  const isTooHigh = (elevation = -Infinity): boolean => head - elevation < VACUUM;
  const high = new Map(sites.filter(({ elevation }) => isTooHigh(elevation)).map((site) => [site.key, atNode(site)]));
  const barriers = new Map<string, HighPoint>();
  for (const corridor of corridors) {
    const crest = corridor.elevations?.reduce((a, b) => Math.max(a, b), -Infinity) ?? -Infinity;
    const point = high.get(corridor.from) ?? high.get(corridor.to) ?? (isTooHigh(crest) && inCorridor(corridor, crest));
    if (point) barriers.set(corridor.key, point);
  }
  return barriers;
}

/** The point of a water design, at a node or between two, where the pressure is lowest. */
export function lowestPressure({ network, context }: Plan, design: Design): LowPoint {
  const sites = new Map(network.sites.map((site) => [site.key, site]));
  const heads = new Map(
    design.nodes.map(({ key, potential }) => [key, context.inletPotential - design.potentialDrop + potential]),
  );
  let lowest = { where: '', elevation: 0, pressure: Infinity, corridor: '' };
  function consider(point: HighPoint, head: number, corridor: string): void {
    if (head - point.elevation < lowest.pressure) lowest = { ...point, pressure: head - point.elevation, corridor };
  }
  for (const { key, flow } of design.edges) {
    const corridor = context.edges.get(key)?.corridor;
    if (corridor === undefined || flow === 0) continue;
    const { from, to, route = [], elevations = [] } = corridor;
    const [start, end] = [heads.get(from) ?? NaN, heads.get(to) ?? NaN];
    consider(atNode(sites.get(from) ?? { key: from }), start, corridor.key);
    consider(atNode(sites.get(to) ?? { key: to }), end, corridor.key);
    const whole = elevations.length === route.length ? routeLength(route, network.geographic) : 0;
    for (let at = 1, along = 0; whole > 0 && at < route.length - 1; at++) {
      along += routeLength(route.slice(at - 1, at + 1), network.geographic);
      consider(inCorridor(corridor, elevations[at]), start + ((end - start) * along) / whole, corridor.key);
    }
  }
  return lowest;
}
