import { InputError, quote } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import { HAZEN_WILLIAMS_EXPONENT, hazenWilliamsConductance } from '@pbnd/potential-flow';
import type { Study } from '../study/study.js';
import { requireUnit } from '../units/quantity.js';
import { boreArea, type Medium } from './medium.js';
import { priceList, refuseSettings } from './settings.js';

/** Outside this range, a number is some other measure of roughness. */
const [ROUGHEST, SMOOTHEST] = [20, 200];

const PRICES = {
  100: 180,
  150: 230,
  200: 290,
  250: 350,
  300: 420,
  400: 580,
  500: 760,
  600: 960,
  800: 1400,
  1000: 1900,
  1200: 2500,
};

/** Hazen-Williams. The potential is the head in m, and the flow is in m³/s. */
export function waterMedium(study: Study): Medium {
  refuseSettings(study, ['temperature', 'heatingValue', 'conductor']);
  const coefficient = parseDecimal(String(study.roughness ?? 130)) ?? NaN;
  if (!(coefficient >= ROUGHEST && coefficient <= SMOOTHEST)) {
    const wanted = `a Hazen-Williams C from ${ROUGHEST} to ${SMOOTHEST}`;
    throw new InputError(`must be ${wanted}, not ${quote(study.roughness)}`, { field: 'roughness' });
  }
  return {
    label: 'water',
    noun: 'pipe',
    exponent: HAZEN_WILLIAMS_EXPONENT,
    figures: { size: 'diameter', level: 'pressure', intensity: 'velocity' },
    intensityUnit: 'm/s',
    usualIntensity: 3,
    roughness: coefficient,
    feelsHeight: true,
    assumptions: [
      'There are no pumps or valves: the head at the source drives the whole flow.',
      'Head is elevation plus pressure. Only the pressure at the sink is a limit; that at high ground on the way is reported.',
      `The Hazen-Williams law with C = ${coefficient} for new pipes, without minor losses.`,
      'A size is the inner diameter. Pressures are gauge unless marked as absolute.',
    ],
    catalogue: priceList('DN #', '# EUR/m', PRICES),
    flowScale: (spelling) => requireUnit(spelling, ['volume flow'], 'L/s, m3/h, ML/d or gpm'),
    conductance: (diameter, length, roughness = coefficient) =>
      hazenWilliamsConductance({ diameter, length, roughness }),
    potential: (pressure, elevation) => pressure + elevation,
    level: (head, elevation) => head - elevation,
    intensity: (flow, diameter) => flow / boreArea(diameter),
  };
}
