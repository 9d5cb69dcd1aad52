import { InputError } from '@pbnd/graph';
import type { EdgeMode } from '@pbnd/network-design';
import type { MatgasLink, MatgasNetwork } from '@pbnd/network-files';
import { formatQuantity } from '../units/format.js';
import { pointAt, sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import { CLOSED, dragLaw, finite, OPEN, squaredBar } from './gas-elements.js';
import { isOnEarth } from './geometry.js';
import type { EdgeLaw, Position, Site } from './network.js';
import { warnOf, warnOfUnused } from './unused.js';

function modesOf({ kind, minRatio, maxRatio, reverse }: Extract<MatgasLink, { reverse: string }>): EdgeMode[] {
  const backwards = {
    compressed: [{ maxFlow: 0, minRatio: maxRatio ** -2, maxRatio: minRatio ** -2 }],
    bypassed: [{ ...OPEN, maxFlow: 0 }],
    blocked: [],
  };
  const forwards = { minFlow: 0, minRatio: minRatio ** 2 || undefined, maxRatio: maxRatio ** 2 };
  return [forwards, ...backwards[reverse], ...(kind === 'regulator' ? [CLOSED] : [])];
}

function lawOf(link: MatgasLink, soundSpeed: number): EdgeLaw {
  switch (link.kind) {
    case 'pipe':
      return dragLaw((link.frictionFactor * link.length) / link.diameter, link.diameter, soundSpeed);
    case 'resistor':
      return dragLaw(link.drag, link.diameter, soundSpeed);
    case 'short pipe':
      return { conductance: Infinity };
    case 'valve':
      return { modes: [OPEN, CLOSED] };
    default:
      return { modes: modesOf(link) };
  }
}

function corridorOf(link: MatgasLink, soundSpeed: number): DraftCorridor {
  const { key, from, to, kind, cost } = link;
  const [length, size] = link.kind === 'pipe' ? [link.length, link.diameter] : [0];
  const law = lawOf(link, soundSpeed);
  const flows = { minFlow: finite(link.minFlow), maxFlow: finite(link.maxFlow) };
  const common = { key, from, to, length, element: kind === 'pipe' || kind === 'short pipe' ? undefined : kind };
  if (cost === undefined) return { ...common, law, limits: flows, existing: size === undefined ? undefined : { size } };
  const [maxSourcePotential, maxTargetPotential] = link.maxPressures.map(squaredBar);
  const label = size === undefined ? kind : formatQuantity(1000 * size, 'mm');
  const limits = { ...flows, maxSourcePotential, maxTargetPotential };
  return { ...common, limits, candidates: [{ label, cost, law, size }] };
}

/** Files put the junctions that they add beside a compressor at 0° 0°. Those are drawn at a neighbour. */
function positionsOf({ junctions, links }: MatgasNetwork): Map<string, Position> {
  const positions = new Map<string, Position>();
  for (const { key, longitude, latitude } of junctions) {
    const position = pointAt(longitude, latitude);
    if (position?.some(Boolean)) positions.set(key, position);
  }
  for (const { from, to } of links.toSorted((a, b) => Number(a.kind === 'pipe') - Number(b.kind === 'pipe'))) {
    const known = positions.get(from) ?? positions.get(to);
    for (const end of [from, to]) if (known && !positions.has(end)) positions.set(end, known);
  }
  return positions;
}

/** Each within its own limits on pressure and those of all that exists at it. */
function sitesOf(network: MatgasNetwork): Map<string, Site> {
  const positions = positionsOf(network);
  const bearers = new Map<string | undefined, number>();
  for (const { name } of network.junctions) bearers.set(name, (bearers.get(name) ?? 0) + 1);
  const sites = sitesByKey(
    network.junctions.map(
      ({ key, name, minPressure, maxPressure, fixedPressure, inflow, minDispatch, maxDispatch }) => ({
        ...{ key, minPressure, maxPressure, pressure: fixedPressure, demand: -inflow || undefined },
        ...((fixedPressure ?? (minDispatch || maxDispatch)) !== 0 && {
          minSupply: minDispatch,
          maxSupply: maxDispatch,
        }),
        // The column names a pipeline, but some files use it for towns.
        name: bearers.get(name) === 1 ? name : undefined,
        position: positions.get(key),
      }),
    ),
  );
  for (const link of network.links.filter(({ cost }) => cost === undefined)) {
    [link.from, link.to].forEach((key, end) => {
      const site = sites.get(key);
      const minPressure = Math.max(site?.minPressure ?? 0, link.minPressures[end]);
      const maxPressure = Math.min(site?.maxPressure ?? Infinity, link.maxPressures[end]);
      if (minPressure > maxPressure) {
        throw new InputError('no pressure meets both its limits and those at the junction', {
          node: key,
          edge: link.key,
        });
      }
      sites.set(key, { ...site, key, minPressure, maxPressure });
    });
  }
  return sites;
}

/** The expansion problem of GasModels: which rows of `ne_pipe` and `ne_compressor` to build. */
export function draftFromMatgas(network: MatgasNetwork): Draft {
  const { links, soundSpeed } = network;
  const sites = sitesOf(network);
  const positions = [...sites.values()].flatMap(({ position }) => (position ? [position] : []));
  const demanding = links.filter(({ from, to, minPressures }) =>
    [from, to].some((key, end) => minPressures[end] > (sites.get(key)?.minPressure ?? 0)),
  );
  return {
    sites,
    corridors: links.map((link) => corridorOf(link, soundSpeed)),
    geographic: positions.length > 0 ? positions.every(isOnEarth) : undefined,
    terms: { flowUnit: 'kg/s', pressureUnit: 'bar' },
    assumptions: [
      `Each pipe has the file's friction factor, and the gas a speed of sound of ${formatQuantity(soundSpeed, 'm/s')}.`,
      "Receipts, deliveries and transfers are at their nominal values unless dispatchable. Costs are in the file's own unit, and running costs are not counted.",
    ],
    warnings: [
      ...network.warnings,
      ...warnOfUnused(
        'item',
        network.unread.map((name) => ({ name })),
      ),
      ...warnOf(
        'candidate',
        demanding.map(({ key }) => key),
        "a least pressure above the junction's is not held",
      ),
    ],
  };
}
