import { InputError, quote, withPlace } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import { HAZEN_WILLIAMS_EXPONENT, hazenWilliamsConductance } from '@pbnd/potential-flow';
import type { NetworkStudy } from '../study/network-study.js';
import { requireUnit } from '../units/quantity.js';
import { boreArea, type Medium } from './medium.js';
import { priceList, refuseSettings } from './settings.js';
import { equivalentCoefficient } from './water-walls.js';

/** Outside this range, a number is some other measure of roughness. */
const [ROUGHEST, SMOOTHEST] = [20, 200];

/** In m of head below the air. There cold water boils at sea level, and the column parts. */
export const VACUUM = -10.1;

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

export function requireCoefficient(coefficient: number, written: unknown = coefficient): number {
  if (coefficient >= ROUGHEST && coefficient <= SMOOTHEST) return coefficient;
  throw new InputError(`must be a Hazen-Williams C from ${ROUGHEST} to ${SMOOTHEST}, not ${quote(written)}`);
}

/** Hazen-Williams. The potential is the head in m, and the flow is in m³/s. */
export function waterMedium(study: NetworkStudy): Medium {
  refuseSettings(study, ['temperature', 'heatingValue', 'conductor']);
  const coefficient = withPlace({ field: 'roughness' }, () =>
    requireCoefficient(parseDecimal(String(study.roughness ?? 130)) ?? NaN, study.roughness),
  );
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
      'Head is elevation plus pressure. On the way it may fall below that of the air, as in a siphon, but not to a vacuum.',
      `The Hazen-Williams law with C = ${coefficient} where a pipe has no roughness of its own. New pipes have no minor losses.`,
      'A size is the inner diameter. Pressures are gauge unless marked as absolute.',
    ],
    catalogue: priceList('DN #', '# EUR/m', PRICES),
    flowScale: (spelling) => requireUnit(spelling, ['volume flow'], 'L/s, m3/h, ML/d or gpm'),
    conductance: (diameter, length, roughness = coefficient) =>
      hazenWilliamsConductance({ diameter, length, roughness }),
    roughnessOf: (pipe, length, flow) => equivalentCoefficient(pipe, length, flow, coefficient),
    potential: (pressure, elevation) => pressure + elevation,
    level: (head, elevation) => head - elevation,
    intensity: (flow, diameter) => flow / boreArea(diameter),
  };
}
