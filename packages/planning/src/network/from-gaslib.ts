import type { GasNetwork } from '@pbnd/network-files';
import { pointAt, sitesByKey, type Draft } from './draft.js';
import { warnOf, warnOfUnused } from './unused.js';

const ACTIVE = { compressorStation: 'compressor station', controlValve: 'control valve', resistor: 'resistor' };

/** Each pipe is a corridor that holds an existing pipe, rated for the least of its own and its ends' greatest pressures. */
export function draftFromGasLib({ nodes, pipes, fittings, warnings: onFile = [] }: GasNetwork): Draft {
  // Files without a geography give every node the same longitude and latitude.
  const geographic =
    nodes.every(({ longitude, latitude }) => pointAt(longitude, latitude)) &&
    nodes.some(({ longitude, latitude }) => latitude !== nodes[0].latitude || longitude !== nodes[0].longitude);
  const sites = nodes.map(({ key, height, x, y, longitude, latitude }) => ({
    key,
    elevation: height,
    position: geographic ? pointAt(longitude, latitude) : pointAt(x, y),
  }));
  const greatest = new Map(nodes.map(({ key, maxPressure }) => [key, maxPressure]));
  const corridors = [
    ...pipes.map(({ key, from, to, length, diameter, roughness, maxPressure = Infinity }) => {
      const rating = Math.min(maxPressure, ...[from, to].map((end) => greatest.get(end) ?? Infinity));
      return { key, from, to, length, existing: { size: diameter, roughness, rating } };
    }),
    ...fittings.map(({ key, from, to }) => ({ key, from, to, length: 0 })),
  ];
  const warnings = [
    ...onFile,
    ...warnOfUnused('item', [
      { name: 'pressureMin' },
      { name: 'flowMin and flowMax' },
      { name: "the sources' gas data", used: nodes.every(({ gas }) => gas === undefined) },
    ]),
    ...Object.entries(ACTIVE).flatMap(([kind, noun]) => {
      const keys = fittings.filter((fitting) => fitting.kind === kind).map(({ key }) => key);
      return warnOf(noun, keys, 'taken as open, without loss or gain');
    }),
  ];
  const assumptions = fittings.length > 0 ? ['Short pipes and valves are open connections without loss or cost.'] : [];
  return { sites: sitesByKey(sites), corridors, geographic, assumptions, warnings };
}
