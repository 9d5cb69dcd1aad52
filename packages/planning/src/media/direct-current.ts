import { withPlace } from '@pbnd/graph';
import { directCurrentConductance } from '@pbnd/potential-flow';
import type { NetworkStudy } from '../study/network-study.js';
import { formatQuantity } from '../units/format.js';
import { requireUnit, splitQuantity } from '../units/quantity.js';
import { findUnit, ZERO_CELSIUS } from '../units/units.js';
import type { Levels, Medium } from './medium.js';
import { priceList, readTemperature, refuseSettings } from './settings.js';

/** Resistivity at 20 °C in Ω·m, and its relative rise for each kelvin. */
const METALS = {
  copper: { resistivity: 1.7241e-8, rise: 0.00393, usualIntensity: 2 },
  aluminium: { resistivity: 2.8264e-8, rise: 0.00403, usualIntensity: 1.5 },
};

const PRICES = { 630: 1.1, 1000: 1.35, 1400: 1.6, 2000: 2, 2500: 2.35, 3000: 2.7 };

export function resistivityOf(study: NetworkStudy): number {
  const { resistivity, rise } = METALS[study.conductor ?? 'copper'];
  return resistivity * (1 + rise * (readTemperature(study.temperature ?? '20 °C').si - ZERO_CELSIUS - 20));
}

/** Whether the sink takes a fixed power, and so less current the higher its voltage. */
export function takesPower({ medium, demand }: NetworkStudy): boolean {
  return (
    medium === 'dc' &&
    demand !== undefined &&
    findUnit(withPlace({ field: 'demand' }, () => splitQuantity(demand)).unit)?.kind === 'power'
  );
}

/** Ohm's law for a pair of conductors. The potential is the voltage between them in V, and the flow is in A. */
export function directCurrentMedium(study: NetworkStudy, { inlet, outlet }: Levels): Medium {
  refuseSettings(study, ['roughness', 'heatingValue']);
  const { conductor = 'copper' } = study;
  const resistivity = resistivityOf(study);
  return {
    label: 'DC power',
    noun: 'line',
    exponent: 1,
    figures: { size: 'crossSection', level: 'voltage', intensity: 'currentDensity' },
    intensityUnit: 'A/mm²',
    usualIntensity: METALS[conductor].usualIntensity,
    feelsHeight: false,
    assumptions: [
      'There are no converters on the way, and height plays no part.',
      'A line is two conductors of its cross-section, out and back. A voltage is that between them.',
      `The conductors are ${conductor}, with a resistivity of ${formatQuantity(resistivity * 1e6, 'Ω·mm²/m')}.`,
      'A flow in watts is a share of the power that arrives. Heating is not a limit; current density is reported.',
    ],
    catalogue: priceList('# mm²', '# MEUR/km', PRICES),
    flowScale(spelling) {
      const { symbol, factor, kind } = requireUnit(spelling, ['power', 'current'], 'MW, GW or A');
      return { symbol, factor: kind === 'power' ? factor / outlet : factor };
    },
    conductance: (crossSection, length) => directCurrentConductance({ crossSection, length: 2 * length, resistivity }),
    // The sink's voltage V solves V · (inlet − V) = drop · outlet, as the power is the same at either current.
    load: (drop) =>
      takesPower(study) ? (2 * outlet) / (inlet + Math.sqrt(Math.max(0, inlet ** 2 - 4 * drop * outlet))) : 1,
    potential: (voltage) => voltage,
    level: (voltage) => voltage,
    intensity: (current, crossSection) => current / (crossSection * 1e6),
  };
}
