import type { Corridor, MediumName } from '@pbnd/planning';
import { mergeAttributes } from './edits.js';
import type { NetworkEdge, PlanSettings, PlanTerms, Work } from './work.js';

export const MEDIUM_LABELS: Readonly<Record<MediumName, string>> = {
  hydrogen: 'Hydrogen',
  'natural-gas': 'Natural gas',
  water: 'Water',
  dc: 'DC power',
};

/** Where the dials start for a file that has only corridors, and after a change of medium. */
export const STARTING_SETTINGS: Readonly<Record<MediumName, PlanSettings>> = {
  hydrogen: { medium: 'hydrogen', demand: '5 GW', inlet: '80 bar', outlet: '30 bar' },
  'natural-gas': { medium: 'natural-gas', demand: '10 GW', inlet: '80 bar', outlet: '40 bar' },
  water: { medium: 'water', demand: '100 L/s', inlet: '80 m', outlet: '20 m' },
  dc: { medium: 'dc', demand: '1 GW', inlet: '525 kV', outlet: '510 kV' },
};

const isGas = (medium: MediumName): boolean => medium === 'hydrogen' || medium === 'natural-gas';

/** A pipe keeps its diameter under another fluid, but is no conductor. */
function convertExisting(edge: NetworkEdge, keepsSize: boolean): NetworkEdge {
  const { existing } = edge.attributes as Partial<Corridor>;
  if (existing === undefined) return edge;
  const converted = keepsSize ? { size: existing.size } : undefined;
  return { ...edge, attributes: mergeAttributes(edge.attributes, { existing: converted }) };
}

/** One gas takes the other's pressures and prices. Any other change starts from the new medium's usual figures. */
export function changeMedium(work: Work, terms: PlanTerms, medium: MediumName): Work {
  const { settings } = terms;
  if (isGas(medium) && isGas(settings.medium))
    return { ...work, terms: { ...terms, settings: { ...settings, medium } } };
  const { parallel, reuse } = settings;
  return {
    ...work,
    note: undefined,
    edges: work.edges.map((edge) => convertExisting(edge, medium !== 'dc' && settings.medium !== 'dc')),
    terms: { ...terms, settings: { ...STARTING_SETTINGS[medium], parallel, reuse } },
  };
}
