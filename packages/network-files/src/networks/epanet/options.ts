import { InputError, quote } from '@pbnd/graph';
import { choiceAt, hasKeyword, numberAt, type Draft, type Row, type Sections } from './sections.js';
import { epanetUnits, FLOW_UNITS, FOOT, PRESSURE_UNITS, pressureUnitOf } from './units.js';
import type { EpanetUnits, PressureKeyword } from './units.js';
import type { WaterNetwork } from './water-network.js';

export const HEADLOSS_FORMULAS = { 'H-W': 'hazen-williams', 'D-W': 'darcy-weisbach', 'C-M': 'manning' } as const;
const WATER_VISCOSITY = 1.1e-5 * FOOT ** 2;
const PRESSURE_KEYWORDS = Object.keys(PRESSURE_UNITS) as PressureKeyword[];
/** Pressure-driven demands rise over at least this range, in the file's unit of pressure. */
const LEAST_PRESSURE_RANGE = 0.1;
/** Settings of EPANET's own solver, of its files, or of water quality. */
const OTHER_OPTIONS =
  /^(HYDR|QUAL|MAP|VERI|UNBA|SEGM|TOLE|DIFF|TRIAL|ACCU|[HQ]TOL|RQTOL|CHECK|MAXCHECK|DAMP|FLOWC|HEADE)/i;
const TWO_WORD_OPTIONS = /^(SPEC|EMIT|DEMA|MINI|REQ|PREC|BACK|PRES\S* EXP)/i;

type Published = 'flowUnit' | 'headloss' | 'viscosity' | 'requiredPressure' | 'minimumPressure' | 'pressureExponent';

export interface Options extends Pick<WaterNetwork, Published> {
  readonly units: EpanetUnits;
  readonly statesUnits: boolean;
  readonly pressureUnit: NonNullable<WaterNetwork['pressureUnit']>;
  readonly specificGravity: number;
  readonly defaultPattern: string;
  readonly demandMultiplier: number;
  readonly emitterExponent: number;
  readonly emitterBackflow: boolean;
}

interface Stated extends Required<Draft<Omit<Options, 'units' | 'pressureUnit' | 'requiredPressure'>>> {
  requiredPressure?: number;
  pressureDriven: boolean;
  pressureKeyword?: PressureKeyword;
}

function readOption(row: Row, stated: Stated, warn: Sections['warn']): void {
  const is = (keyword: string, column = 0): boolean => hasKeyword(row, column, keyword);
  const name = row.words.join(' ');
  if (row.words.length <= (TWO_WORD_OPTIONS.test(name) ? 2 : 1)) {
    if (!OTHER_OPTIONS.test(name) && !is('PATT')) warn(row, `the option ${quote(name)} has no value, and is ignored`);
  } else if (is('UNIT')) {
    stated.flowUnit = is('SI', 1) ? 'LPS' : choiceAt(row, 1, 'Units', FLOW_UNITS);
    stated.statesUnits = true;
  } else if (is('HEADL')) stated.headloss = HEADLOSS_FORMULAS[choiceAt(row, 1, 'Headloss', ['H-W', 'D-W', 'C-M'])];
  else if (is('VISC')) stated.viscosity = numberAt(row, 1, 'Viscosity', 'positive');
  else if (is('SPEC')) stated.specificGravity = numberAt(row, 2, 'Specific Gravity', 'positive');
  else if (is('PATT')) stated.defaultPattern = row.words[1];
  else if (is('REQ')) stated.requiredPressure = numberAt(row, 2, 'Required Pressure', 'nonNegative');
  else if (is('MINI')) stated.minimumPressure = numberAt(row, 2, 'Minimum Pressure', 'nonNegative');
  else if (is('BACK') || (is('EMIT') && is('BACK', 1)))
    stated.emitterBackflow = choiceAt(row, 2, 'Backflow Allowed', ['YES', 'NO']) === 'YES';
  else if (is('EMIT')) stated.emitterExponent = numberAt(row, 2, 'Emitter Exponent', 'nonNegative');
  else if (is('DEMA')) {
    if (is('MODEL', 1)) stated.pressureDriven = choiceAt(row, 2, 'Demand Model', ['DDA', 'PDA']) === 'PDA';
    else stated.demandMultiplier = numberAt(row, 2, 'Demand Multiplier', 'nonNegative');
  } else if (is('PRES')) {
    if (is('EXP', 1)) stated.pressureExponent = numberAt(row, 2, 'Pressure Exponent', 'nonNegative');
    else stated.pressureKeyword = choiceAt(row, 1, 'Pressure', PRESSURE_KEYWORDS);
  } else if (is('HYDR') && is('USE', 1)) warn(row, 'the saved hydraulics are not used, but computed anew');
  else if (!OTHER_OPTIONS.test(name)) throw new InputError(`unknown option ${quote(row.words[0])}`, { line: row.line });
}

export function readOptions(rows: readonly Row[], warn: Sections['warn'] = () => undefined): Options {
  const stated: Stated = {
    flowUnit: 'GPM',
    statesUnits: false,
    headloss: 'hazen-williams',
    viscosity: 1,
    specificGravity: 1,
    defaultPattern: '1',
    demandMultiplier: 1,
    emitterExponent: 0.5,
    emitterBackflow: true,
    pressureDriven: false,
    minimumPressure: 0,
    pressureExponent: 0.5,
  };
  for (const row of rows) readOption(row, stated, warn);

  const units = epanetUnits(stated.flowUnit);
  const pressureUnit = pressureUnitOf(units, stated.specificGravity, stated.pressureKeyword);
  // A viscosity is relative to water's, unless it is so small that it can only be absolute.
  const viscosity = stated.viscosity * (stated.viscosity > 1e-3 ? WATER_VISCOSITY : units.length ** 2);
  const { pressureDriven, minimumPressure: least, requiredPressure = 0 } = stated;
  if (pressureDriven && requiredPressure > LEAST_PRESSURE_RANGE && requiredPressure < least) {
    throw new InputError(`must be above the Minimum Pressure of ${least}`, { field: 'Required Pressure' });
  }
  return {
    ...stated,
    units,
    pressureUnit,
    viscosity,
    minimumPressure: least * pressureUnit.head,
    requiredPressure: pressureDriven
      ? Math.max(requiredPressure, least + LEAST_PRESSURE_RANGE) * pressureUnit.head
      : undefined,
  };
}
