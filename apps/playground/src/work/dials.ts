import { splitQuantity, type WrittenQuantity } from '@pbnd/planning';
import type { Range } from '../ui/slider.js';
import { changeSettings } from './settings.js';
import type { Work } from './work.js';

type InstanceDial = 'potentialBound' | 'demand' | 'exponent';
type StudyDial = 'demand' | 'inlet' | 'outlet' | 'growth';
/** A number of the question that a slider or the frontier varies. */
export type Dial = InstanceDial | StudyDial;

/** How far a slider reaches to either side of where it starts, as a factor. */
const REACH = 8;

export const levelNoun = (work: Work): string =>
  work.kind === 'study' && work.study.medium === 'dc' ? 'voltage' : 'pressure';

export function dialLabel(work: Work, dial: Dial): string {
  const labels = {
    potentialBound: 'Potential bound',
    demand: 'Demand',
    exponent: 'Exponent',
    growth: 'Factor on all demands',
    inlet: `Inlet ${levelNoun(work)}`,
    outlet: `Outlet ${levelNoun(work)}`,
  };
  return labels[dial];
}

/** NaN for a setting that is missing or no quantity. */
export function readDial(work: Work, dial: Dial): WrittenQuantity {
  if (work.kind === 'instance') return { value: work.terms[dial as InstanceDial], unit: '' };
  try {
    return splitQuantity(String(work.study[dial as StudyDial] ?? (dial === 'growth' ? 1 : '')));
  } catch {
    return { value: NaN, unit: '' };
  }
}

export function turnDial(work: Work, dial: Dial, value: number): Work {
  if (work.kind === 'instance') return { ...work, terms: { ...work.terms, [dial]: value } };
  return changeSettings(work, { [dial]: dial === 'growth' ? value : `${value} ${readDial(work, dial).unit}` });
}

/** Pressures and voltages move on the scale of the drop between them, which may be a small part of either. */
function levelRange(work: Work, dial: 'inlet' | 'outlet'): Range {
  const [inlet, outlet] = [readDial(work, 'inlet'), readDial(work, 'outlet')];
  const { value } = dial === 'inlet' ? inlet : outlet;
  const drop = inlet.value - outlet.value;
  if (inlet.unit !== outlet.unit || !(drop > 0)) return { low: Math.min(0, value), high: Math.max(2 * value, 10) };
  if (dial === 'inlet') return { low: outlet.value + drop / 20, high: value + 2 * drop };
  return { low: Math.min(value, Math.max(inlet.value / 50, value - 2 * drop)), high: inlet.value - drop / 20 };
}

export function dialRange(work: Work, dial: Dial): Range {
  const { value } = readDial(work, dial);
  if (dial === 'exponent') return { low: 1, high: Math.max(3, value) };
  if (dial === 'inlet' || dial === 'outlet') return levelRange(work, dial);
  return value > 0 ? { low: value / REACH, high: value * REACH, logarithmic: true } : { low: value, high: 1 };
}
