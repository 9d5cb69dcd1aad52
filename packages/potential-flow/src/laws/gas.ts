import { InputError } from '@pbnd/graph';
import { checkPipe, crossSection, positive, type Pipe } from './pipe.js';

/** J/(mol·K). */
const GAS_CONSTANT = 8.314462618;
const NORMAL_PRESSURE = 101_325;
const NORMAL_TEMPERATURE = 273.15;

/** A gas by its pseudocritical point (Pa, K), which suits natural gas, or its covolume (m³/kg), which suits hydrogen. */
export type Gas = { /** In kg/mol. */ readonly molarMass: number } & (
  { readonly criticalPressure: number; readonly criticalTemperature: number } | { readonly covolume: number }
);

/** In J/kg. */
export interface HeatingValues {
  readonly lowerHeatingValue: number;
  readonly higherHeatingValue: number;
}

/** A typical pipeline gas of high calorific value. */
export const NATURAL_GAS: Gas & HeatingValues = Object.freeze({
  molarMass: 0.0175,
  criticalPressure: 4.6e6,
  criticalTemperature: 197,
  lowerHeatingValue: 47.1e6,
  higherHeatingValue: 52.2e6,
});

export const HYDROGEN: Gas & HeatingValues = Object.freeze({
  molarMass: 0.00201588,
  covolume: 7.691e-3,
  lowerHeatingValue: 119.96e6,
  higherHeatingValue: 141.8e6,
});

export interface GasState {
  readonly gas: Gas;
  /** The mean absolute pressure in the pipe, in Pa. It only sets the compressibility. */
  readonly pressure: number;
  /** In K. */
  readonly temperature: number;
  /** Takes the place of the computed compressibility factor. */
  readonly compressibility?: number;
}

/** z: by the AGA's linear formula (good to about 70 bar) from a pseudocritical point, by Abel-Noble from a covolume. */
export function compressibilityFactor({ gas, pressure, temperature, compressibility }: GasState): number {
  if (compressibility !== undefined) return positive(compressibility, 'compressibility');
  positive(pressure, 'pressure');
  positive(temperature, 'temperature');
  if ('covolume' in gas) {
    const idealDensity = (pressure * positive(gas.molarMass, 'molarMass')) / (GAS_CONSTANT * temperature);
    return 1 + positive(gas.covolume, 'covolume') * idealDensity;
  }
  const reducedPressure = pressure / positive(gas.criticalPressure, 'criticalPressure');
  const reducedTemperature = temperature / positive(gas.criticalTemperature, 'criticalTemperature');
  const factor = 1 + reducedPressure * (0.257 - 0.533 / reducedTemperature);
  if (factor > 0) return factor;
  throw new InputError(`${pressure} Pa at ${temperature} K is beyond the compressibility formula`, {
    field: 'pressure',
  });
}

/** The kg in a normal cubic metre (0 °C, 1.01325 bar), taking the gas as ideal there. */
export function normalDensity(gas: Gas): number {
  return (NORMAL_PRESSURE * positive(gas.molarMass, 'molarMass')) / (GAS_CONSTANT * NORMAL_TEMPERATURE);
}

/** A pipe with its wall's roughness in m, or with Darcy's friction factor itself. */
export type GasPipe = Pipe & ({ readonly roughness: number } | { readonly frictionFactor: number });

/** Nikuradse's formula for fully turbulent flow. */
function roughPipeFriction(diameter: number, roughness: number): number {
  if (positive(roughness, 'roughness') < diameter) return (2 * Math.log10(diameter / roughness) + 1.138) ** -2;
  throw new InputError(`must be less than the diameter of ${diameter} m, not ${roughness} m`, { field: 'roughness' });
}

/** The conductance of a horizontal gas pipe, for exponent 2, flow in kg/s and the squared absolute pressure in Pa². */
export function weymouthConductance(pipe: GasPipe, state: GasState): number {
  const { length, diameter } = checkPipe(pipe);
  const friction =
    'frictionFactor' in pipe
      ? positive(pipe.frictionFactor, 'frictionFactor')
      : roughPipeFriction(diameter, pipe.roughness);
  const specificConstant = GAS_CONSTANT / positive(state.gas.molarMass, 'molarMass');
  const pressurePerDensity =
    specificConstant * compressibilityFactor(state) * positive(state.temperature, 'temperature');
  return crossSection(diameter) * Math.sqrt(diameter / (friction * length * pressurePerDensity));
}
