import { InputError } from '@pbnd/graph';
import { compressibilityFactor, HYDROGEN, NATURAL_GAS, normalDensity, weymouthConductance } from '@pbnd/potential-flow';
import type { NetworkStudy } from '../study/network-study.js';
import { formatNumber, formatQuantity } from '../units/format.js';
import { requireUnit } from '../units/quantity.js';
import { ATMOSPHERE, BAR, findUnit, ZERO_CELSIUS, type Scale } from '../units/units.js';
import { boreArea, type Levels, type Medium } from './medium.js';
import { priceList, readPositiveSetting, readTemperature, refuseSettings } from './settings.js';

const GASES = {
  hydrogen: {
    label: 'hydrogen',
    gas: HYDROGEN,
    usualIntensity: 60,
    prices: { 300: 1.2, 500: 1.8, 700: 2.5, 900: 3.2, 1000: 3.6, 1200: 4.4, 1400: 5.3 },
  },
  'natural-gas': {
    label: 'natural gas',
    gas: NATURAL_GAS,
    usualIntensity: 20,
    prices: { 200: 0.8, 300: 1, 500: 1.5, 700: 2.1, 900: 2.7, 1000: 3, 1200: 3.7, 1400: 4.5 },
  },
};

const FLOW_UNITS = 'GW, TWh/a, kg/s, t/d or Nm3/h';

function gasFlowScale(spelling: string, heatingValue: number, density: number): Scale {
  if (findUnit(spelling)?.kind === 'volume flow') {
    throw new InputError('a volume of gas depends on its state; write Nm3/h (at 0 °C) or Sm3/h (at 15 °C)');
  }
  const { symbol, factor, kind } = requireUnit(spelling, ['power', 'mass flow', 'normal volume flow'], FLOW_UNITS);
  return { symbol, factor: factor * (kind === 'power' ? 1 / heatingValue : kind === 'mass flow' ? 1 : density) };
}

/** Weymouth's law. The potential is the squared absolute pressure in bar², and the flow is in kg/s. */
export function gasMedium(study: NetworkStudy, name: keyof typeof GASES, { inlet, outlet, gas: own }: Levels): Medium {
  refuseSettings(study, ['conductor']);
  const { label, usualIntensity, prices } = GASES[name];
  const gas = { ...GASES[name].gas, ...own };
  const heat = readTemperature(study.temperature ?? `${(own ? own.temperature - ZERO_CELSIUS : 10).toFixed(6)} °C`);
  const wall = readPositiveSetting('roughness', String(study.roughness ?? '0.05 mm'), (unit) =>
    requireUnit(unit, ['length'], 'mm'),
  );
  const { heatingValue: basis = 'lower' } = study;
  const heatingValue = basis === 'lower' ? gas.lowerHeatingValue : gas.higherHeatingValue;
  // The mean over the length of a line along which the squared pressure falls evenly.
  const meanPressure = (2 / 3) * (inlet + outlet ** 2 / (inlet + outlet));
  const state = { gas, pressure: meanPressure, temperature: heat.si };
  const compressibility = compressibilityFactor(state);
  const densityPerPressure = (normalDensity(gas) * ZERO_CELSIUS) / (ATMOSPHERE * heat.si * compressibility);
  return {
    label,
    noun: 'pipe',
    exponent: 2,
    figures: { size: 'diameter', level: 'pressure', intensity: 'velocity' },
    intensityUnit: 'm/s',
    usualIntensity,
    roughness: wall.si,
    feelsHeight: false,
    assumptions: [
      'There are no compressors: the pressure at the source drives the whole flow. Pipes are horizontal; height is ignored.',
      `Weymouth's law with fully rough friction (Nikuradse), roughness ${formatQuantity(wall.value, wall.scale.symbol)}, ` +
        `at ${formatQuantity(heat.value, heat.scale.symbol)} and with one compressibility factor, ${formatNumber(compressibility)}, ` +
        `for the mean pressure of ${formatQuantity(meanPressure / BAR, 'bar')}.`,
      `The ${basis} heating value is ${formatQuantity(heatingValue / 1e6, 'MJ/kg')}. Pressures are absolute unless marked as gauge.`,
      "A size is the inner diameter. A velocity is that at the pipe's outlet, where it is highest.",
    ],
    catalogue: priceList('DN #', '# MEUR/km', prices),
    flowScale: (spelling) => gasFlowScale(spelling, heatingValue, normalDensity(gas)),
    conductance: (diameter, length, roughness = wall.si) =>
      BAR * weymouthConductance({ diameter, length, roughness }, state),
    potential: (pressure) => (pressure / BAR) ** 2,
    level: (potential) => BAR * Math.sqrt(Math.max(0, potential)),
    intensity: (flow, diameter, pressure) => flow / (densityPerPressure * pressure * boreArea(diameter)),
  };
}
