import { splitQuantity, type WrittenQuantity } from '@pbnd/planning';
import type { Range } from '../ui/slider.js';
import type { PlanSettings, Terms } from './work.js';

type ModelDial = 'potentialBound' | 'demand' | 'exponent';
type PlanDial = 'demand' | 'inlet' | 'outlet';
/** A number of the question that a slider or the frontier varies. */
export type Dial = ModelDial | PlanDial;

/** How far a slider reaches to either side of where it starts, as a factor. */
const REACH = 8;

export function dialLabel(terms: Terms, dial: Dial): string {
  const level = terms.kind === 'plan' && terms.settings.medium === 'dc' ? 'voltage' : 'pressure';
  const labels = {
    potentialBound: 'Potential bound',
    demand: 'Demand',
    exponent: 'Exponent',
    inlet: `Inlet ${level}`,
    outlet: `Outlet ${level}`,
  };
  return labels[dial];
}

export function readDial(terms: Terms, dial: Dial): WrittenQuantity {
  return terms.kind === 'plan'
    ? splitQuantity(terms.settings[dial as PlanDial])
    : { value: terms[dial as ModelDial], unit: '' };
}

export function changeSettings(terms: Terms, change: Partial<PlanSettings>): Terms {
  return terms.kind === 'plan' ? { ...terms, settings: { ...terms.settings, ...change } } : terms;
}

export function turnDial(terms: Terms, dial: Dial, value: number, unit = readDial(terms, dial).unit): Terms {
  if (terms.kind === 'plan') return changeSettings(terms, { [dial]: `${value} ${unit}` });
  return { ...terms, [dial]: value };
}

/** Pressures and voltages move on the scale of the drop between them, which may be a small part of either. */
function levelRange(terms: Terms, dial: 'inlet' | 'outlet'): Range {
  const [inlet, outlet] = [readDial(terms, 'inlet'), readDial(terms, 'outlet')];
  const { value } = dial === 'inlet' ? inlet : outlet;
  const drop = inlet.value - outlet.value;
  if (inlet.unit !== outlet.unit || drop <= 0) return { low: Math.min(0, value), high: Math.max(2 * value, 10) };
  if (dial === 'inlet') return { low: outlet.value + drop / 20, high: value + 2 * drop };
  return { low: Math.min(value, Math.max(inlet.value / 50, value - 2 * drop)), high: inlet.value - drop / 20 };
}

export function dialRange(terms: Terms, dial: Dial): Range {
  const { value } = readDial(terms, dial);
  if (dial === 'exponent') return { low: 1, high: Math.max(3, value) };
  if (dial === 'inlet' || dial === 'outlet') return levelRange(terms, dial);
  return value > 0 ? { low: value / REACH, high: value * REACH, logarithmic: true } : { low: value, high: 1 };
}
