import { InputError } from '@pbnd/graph';
import type { GridExpansion } from '@pbnd/network-files';
import { sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import { finite } from './gas-elements.js';
import type { EdgeLaw, Site } from './network.js';
import { warnOf, warnOfUnused } from './unused.js';

type Branch = GridExpansion['branches'][number];

const MEGAWATT = 1e6;
const DEGREE = Math.PI / 180;
/** Names, and the prices of running, which a choice of branches does not count. */
const HARMLESS = /^mpc\.(version|\w+_name|areas|gentype|genfuel|(gen|dcline)cost)$/u;

/** MATPOWER's DC load flow, in MW and radians. A limit on the angle across a branch is one on its flow. */
function lawOf({ reactance, tap, shift, rating, minAngle, maxAngle, line }: Branch, baseMVA: number): EdgeLaw {
  if (reactance * tap < 0) {
    throw new InputError('a negative reactance cannot be planned with; add it to that of the line in series', { line });
  }
  const conductance = baseMVA / Math.abs(reactance * tap);
  const [minFlow, maxFlow] = [minAngle, maxAngle].map((angle) => finite(conductance * (angle - shift) * DEGREE));
  return { conductance, potentialOffset: shift * DEGREE || undefined, capacity: finite(rating), minFlow, maxFlow };
}

function sitesOf({ buses, dcLinks }: GridExpansion): Site[] {
  const reference = buses.find(({ kind }) => kind === 'reference');
  return buses.flatMap((bus): Site[] => {
    const { key, name, kind, minGeneration, maxGeneration } = bus;
    const losses = dcLinks.reduce((sum, { to, fixedLoss }) => sum + (to === key ? fixedLoss : 0), 0);
    const supply = { minSupply: minGeneration * MEGAWATT, maxSupply: maxGeneration * MEGAWATT };
    const site = {
      ...{ key, name: name?.replace(/\s+/gu, ' '), demand: (bus.demand + losses) * MEGAWATT || undefined },
      ...((minGeneration !== 0 || maxGeneration !== 0 || bus === reference) && supply),
      ...(bus === reference && { pressure: 0 }),
    };
    return kind === 'isolated' ? [] : [site];
  });
}

/** A MATPOWER case as a grid to expand. Its branches are kept, and the rows of `ne_branch` may be built. */
export function draftFromMatpowerGrid(grid: GridExpansion): Draft {
  const { baseMVA, dcLinks } = grid;
  const branches = [
    ...grid.branches,
    ...grid.candidates.map((branch) => ({ ...branch, key: `ne_branch ${branch.key}` })),
  ];
  const corridors = branches.flatMap((branch): DraftCorridor[] => {
    if (!branch.inService) return [];
    const { key, from, to, cost, tap, shift, rating } = branch;
    const law = lawOf(branch, baseMVA);
    const element = tap === 1 && shift === 0 ? undefined : 'transformer';
    const label = `${element ?? 'line'}${rating < Infinity ? ` of ${rating} MW` : ''}`;
    return [
      { key, from, to, length: 0, element, ...(cost === undefined ? { law } : { candidates: [{ label, cost, law }] }) },
    ];
  });
  const links = dcLinks.map(({ key, from, to, minFlow, maxFlow }) => {
    return { key: `dcline ${key}`, from, to, length: 0, law: { modes: [{ minFlow, maxFlow }] } };
  });
  const keysOf = (parts: readonly { readonly key: string }[]): string[] => parts.map(({ key }) => key);
  return {
    sites: sitesByKey(sitesOf(grid)),
    corridors: [...corridors, ...links],
    terms: { grid: true, flowUnit: 'MW' },
    assumptions: [
      'Each generator in service runs anywhere from its PMIN to its PMAX, and its cost is not counted. A branch is held to RATE_A, ANGMIN and ANGMAX. Resistance, reactive power and voltages play no part.',
    ],
    warnings: [
      ...warnOfUnused(
        'item',
        grid.unread.map((name) => ({ name, used: HARMLESS.test(name) })),
      ),
      ...warnOf('node', keysOf(grid.buses.filter(({ kind }) => kind === 'isolated')), 'isolated, and left out'),
      ...warnOf('branch', keysOf(branches.filter(({ inService }) => !inService)), 'out of service, and left out'),
      ...warnOf('DC line', keysOf(dcLinks.filter(({ lossShare }) => lossShare !== 0)), 'LOSS1 is not used'),
    ],
  };
}
