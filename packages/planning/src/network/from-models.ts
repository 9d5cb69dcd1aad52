import type { GasNetwork, PowerNetwork, WaterNetwork } from '@pbnd/network-files';
import { countOf } from '../units/format.js';
import { sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import type { Position } from './network.js';

function positionOf(x: number | undefined, y: number | undefined): Position | undefined {
  return x === undefined || y === undefined ? undefined : [x, y];
}

function freeConnections(count: number, what: string): string[] {
  return count > 0 ? [`${what} (${count} in the file) are open connections without loss, gain or cost.`] : [];
}

/** Each pipe is a corridor that holds an existing pipe. */
export function draftFromGasLib({ nodes, pipes, fittings }: GasNetwork): Draft {
  // Files without a geography give every node the same longitude and latitude.
  const geographic =
    nodes.every(({ longitude, latitude }) => positionOf(longitude, latitude)) &&
    nodes.some(({ latitude }) => latitude !== nodes[0].latitude);
  const sites = nodes.map(({ key, height, x, y, longitude, latitude }) => ({
    key,
    elevation: height,
    position: geographic ? positionOf(longitude, latitude) : positionOf(x, y),
  }));
  const corridors = [
    ...pipes.map(({ key, from, to, length, diameter, roughness }) => ({
      key,
      from,
      to,
      length,
      existing: { size: diameter, roughness },
    })),
    ...fittings.map(({ key, from, to }) => ({ key, from, to, length: 0 })),
  ];
  const assumptions = [
    "The file's nominations, pressure limits and gas data are not used.",
    ...freeConnections(fittings.length, 'Short pipes, valves, resistors and compressor stations'),
  ];
  return { sites: sitesByKey(sites), corridors, geographic, assumptions };
}

/** Design benchmarks mark a pipe that is yet to be sized by a diameter below this, in metres. */
const PLACEHOLDER_DIAMETER = 0.003;
const FLOW_UNITS_WITH_FEET = ['CFS', 'GPM', 'MGD', 'IMGD', 'AFD'];

export function draftFromEpanet({ nodes, pipes, activeElements, headloss, flowUnit }: WaterNetwork): Draft {
  const sites = sitesByKey(nodes.map(({ key, elevation, x, y }) => ({ key, elevation, position: positionOf(x, y) })));
  const keepsRoughness = headloss === 'hazen-williams';
  const corridors = pipes.map(({ key, from, to, length, diameter, roughness, vertices }): DraftCorridor => {
    const [start, end] = [sites.get(from)?.position, sites.get(to)?.position];
    const existing = { size: diameter, roughness: keepsRoughness ? roughness : undefined };
    const route = start && end && [start, ...vertices, end];
    return { key, from, to, length, route, existing: diameter < PLACEHOLDER_DIAMETER ? undefined : existing };
  });
  const links = activeElements.flatMap(({ kind, key, from, to }) =>
    (kind === 'pump' || kind === 'control valve') && from !== undefined && to !== undefined
      ? { key, from, to, length: 0 }
      : [],
  );
  const assumptions = [
    "The file's demands, tank levels, controls and closed or one-way pipes are not used. A reservoir's elevation is its water level.",
    ...freeConnections(links.length, 'Pumps and valves'),
    ...(keepsRoughness ? [] : ['The file has no Hazen-Williams coefficients, so its pipes have that of new ones.']),
  ];
  const lengthUnit = FLOW_UNITS_WITH_FEET.includes(flowUnit) ? 'ft' : 'm';
  return { sites, corridors: [...corridors, ...links], geographic: false, lengthUnit, assumptions };
}

/** Typical of an overhead line, in Ω/m, whatever its voltage. */
const REACTANCE_PER_METRE = 0.35e-3;

/**
 * A case has neither lengths nor cross-sections. They follow from each line's reactance and resistance, with `inlet`
 * (in V) as the voltage where the case gives none.
 */
export function draftFromMatpower(
  { buses, branches, baseMVA }: PowerNetwork,
  resistivity: number,
  inlet: number,
): Draft {
  const kilovolts = new Map(buses.map(({ key, baseKV }) => [key, baseKV > 0 ? baseKV : inlet / 1000]));
  const corridors = branches.map(({ key, from, to, resistance, reactance, tap, shift, inService }): DraftCorridor => {
    const isLine = tap === 1 && shift === 0 && reactance > 0 && kilovolts.get(from) === kilovolts.get(to);
    const ohms = (kilovolts.get(from) ?? 0) ** 2 / baseMVA;
    const length = isLine ? (reactance * ohms) / REACTANCE_PER_METRE : 0;
    const exists = isLine && inService && resistance > 0;
    return {
      key,
      from,
      to,
      length,
      existing: exists ? { size: (resistivity * length) / (resistance * ohms) } : undefined,
    };
  });
  const unrated = buses.filter(({ baseKV }) => !(baseKV > 0)).length;
  const assumptions = [
    `A line's length is estimated from its reactance at ${REACTANCE_PER_METRE * 1000} Ω/km; as a DC line it keeps its resistance for each conductor.`,
    "The file's loads, generators and ratings are not used.",
    ...freeConnections(corridors.filter(({ length }) => length === 0).length, 'Transformers and series capacitors'),
  ];
  const warnings =
    unrated > 0 ? [`the inlet voltage is taken as the base voltage of ${countOf(unrated, 'node')} without one`] : [];
  return {
    sites: sitesByKey(buses.map(({ key, name }) => ({ key, name: name?.replace(/\s+/gu, ' ') }))),
    corridors,
    assumptions,
    warnings,
  };
}
