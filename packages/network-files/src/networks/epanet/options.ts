import { InputError, quote } from '@pbnd/graph';
import { choiceAt, hasKeyword, numberAt, type Draft, type Row } from './sections.js';
import { epanetUnits, FLOW_UNITS, FOOT, type EpanetUnits } from './units.js';
import type { WaterNetwork } from './water-network.js';

export const HEADLOSS_FORMULAS = { 'H-W': 'hazen-williams', 'D-W': 'darcy-weisbach', 'C-M': 'manning' } as const;
const WATER_VISCOSITY = 1.1e-5 * FOOT ** 2;
const PSI = FOOT / 0.4333;
/** Metres of water in each unit of pressure, by EPANET's factors. */
const PRESSURES = { PSI, KPA: PSI / 6.895, BAR: PSI / 0.068948, METERS: 1, FEET: FOOT };
const PRESSURE_UNITS = Object.keys(PRESSURES) as (keyof typeof PRESSURES)[];
/** Settings of EPANET's own solver, of water quality, or of elements that are declined. */
const OTHER_OPTIONS =
  /^(HYDR|QUAL|MAP|VERI|UNBA|SEGM|EMIT|BACK|MINI|TOLE|DIFF|TRIAL|ACCU|[HQ]TOL|RQTOL|CHECK|MAXCHECK|DAMP|FLOWC|HEADE)/i;

export interface Options extends Pick<WaterNetwork, 'flowUnit' | 'headloss' | 'viscosity' | 'requiredPressure'> {
  readonly units: EpanetUnits;
  /** Metres of head in the file's unit of pressure. */
  readonly pressureUnit: number;
  readonly defaultPattern: string;
  readonly demandMultiplier: number;
}

interface Stated extends Draft<Omit<Options, 'units' | 'pressureUnit'>> {
  requiredPressure: number;
  pressureDriven: boolean;
  specificGravity: number;
  pressureName?: keyof typeof PRESSURES;
}

function readOption(row: Row, stated: Stated): void {
  const is = (keyword: string, column = 0): boolean => hasKeyword(row, column, keyword);
  if (is('UNIT')) stated.flowUnit = is('SI', 1) ? 'LPS' : choiceAt(row, 1, 'Units', FLOW_UNITS);
  else if (is('HEADL')) stated.headloss = HEADLOSS_FORMULAS[choiceAt(row, 1, 'Headloss', ['H-W', 'D-W', 'C-M'])];
  else if (is('VISC')) stated.viscosity = numberAt(row, 1, 'Viscosity', 'positive');
  else if (is('SPEC')) stated.specificGravity = numberAt(row, 2, 'Specific Gravity', 'positive');
  else if (is('PATT')) stated.defaultPattern = row.words.at(1) ?? stated.defaultPattern;
  else if (is('REQ')) stated.requiredPressure = numberAt(row, 2, 'Required Pressure', 'nonNegative');
  else if (is('DEMA')) {
    if (is('MODEL', 1)) stated.pressureDriven = choiceAt(row, 2, 'Demand Model', ['DDA', 'PDA']) === 'PDA';
    else stated.demandMultiplier = numberAt(row, 2, 'Demand Multiplier', 'nonNegative');
  } else if (is('PRES')) {
    if (!is('EXP', 1)) stated.pressureName = choiceAt(row, 1, 'Pressure', PRESSURE_UNITS);
  } else if (!OTHER_OPTIONS.test(row.words[0])) {
    throw new InputError(`unknown option ${quote(row.words[0])}`, { line: row.line });
  }
}

export function readOptions(rows: readonly Row[]): Options {
  const stated: Stated = {
    flowUnit: 'GPM',
    headloss: 'hazen-williams',
    viscosity: 1,
    specificGravity: 1,
    defaultPattern: '1',
    demandMultiplier: 1,
    pressureDriven: false,
    requiredPressure: 0.1,
  };
  for (const row of rows) readOption(row, stated);

  const units = epanetUnits(stated.flowUnit);
  const pressureName = stated.pressureName ?? (units.lengthName === 'm' ? 'METERS' : 'PSI');
  const isHeight = pressureName === 'METERS' || pressureName === 'FEET';
  const pressureUnit = PRESSURES[pressureName] / (isHeight ? 1 : stated.specificGravity);
  // A viscosity is relative to water's, unless it is so small that it can only be absolute.
  const viscosity = stated.viscosity * (stated.viscosity > 1e-3 ? WATER_VISCOSITY : units.length ** 2);
  const requiredPressure = stated.pressureDriven ? stated.requiredPressure * pressureUnit : undefined;
  return { ...stated, units, pressureUnit, viscosity, requiredPressure };
}
