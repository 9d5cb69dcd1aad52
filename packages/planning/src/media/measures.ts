import { InputError } from '@pbnd/graph';
import type { NetworkTerms } from '../network/network.js';
import type { NetworkStudy } from '../study/network-study.js';
import type { MediumName } from '../study/study.js';
import { exchangeRate, findMoney } from '../units/price.js';
import { lengthUnit, requireUnit, type WrittenQuantity } from '../units/quantity.js';
import { BAR, findUnit, toSi, type Scale } from '../units/units.js';
import { createMedium } from './duty.js';
import { levelScale } from './levels.js';
import type { Levels, Medium } from './medium.js';

/** The medium of a whole network, whose water pipes may have any kind of roughness. Units need no `levels`. */
export function plainMedium(study: NetworkStudy, levels: Levels = { inlet: BAR, outlet: BAR }): Medium {
  return createMedium(study.medium === 'water' ? { ...study, roughness: undefined } : study, levels);
}

function splitRatio(unit: string, example: string): [string, string] {
  const parts = unit.split(/\s*\/\s*|\s+per\s+/iu);
  if (parts.length === 2) return [parts[0], parts[1]];
  throw new InputError(`needs a unit such as ${example}`);
}

/** Brings a whole network's quantities into SI, and keeps the first unit of each kind for the report. */
export class Measures {
  readonly medium: MediumName;
  flowUnit: string | undefined;
  pressureUnit: string | undefined;
  money: string | undefined;
  private factors: NonNullable<NetworkTerms['unitFactors']> = {};
  private readonly physics: Medium;

  constructor(study: NetworkStudy) {
    this.medium = study.medium;
    this.physics = plainMedium(study);
  }

  adopt(terms: NetworkTerms = {}): this {
    this.flowUnit ??= terms.flowUnit;
    this.pressureUnit ??= terms.pressureUnit;
    this.money ??= terms.money;
    this.factors = terms.unitFactors ?? {};
    return this;
  }

  units(): NetworkTerms {
    return { flowUnit: this.flowUnit, pressureUnit: this.pressureUnit, money: this.money };
  }

  flowScale(spelling: string): Scale {
    if (this.medium !== 'dc') return this.own(this.physics.flowScale(spelling));
    const unit = requireUnit(spelling, ['power', 'current'], 'MW, kW or A');
    if (unit.kind === findUnit(this.flowUnit ?? spelling)?.kind) return unit;
    throw new InputError(`is in ${unit.symbol}, but other flows are in ${this.flowUnit}; give all as power or current`);
  }

  pressureScale(spelling: string): Scale {
    return this.own(levelScale(this.medium, spelling));
  }

  readonly flow = ({ value, unit }: WrittenQuantity): number => {
    const scale = this.flowScale(unit);
    this.flowUnit ??= scale.symbol;
    return toSi(value, scale);
  };

  readonly pressure = ({ value, unit }: WrittenQuantity): number => {
    const scale = this.pressureScale(unit);
    this.pressureUnit ??= scale.symbol;
    return toSi(value, scale);
  };

  readonly price = ({ value, unit }: WrittenQuantity): number => {
    if (value < 0) throw new InputError(`a price must be at least 0, not ${value}`);
    if (unit !== '') this.money ??= findMoney(unit)?.money;
    return value * exchangeRate(unit, this.money ?? '');
  };

  readonly velocity = ({ value, unit }: WrittenQuantity): number => {
    if (this.medium === 'dc') throw new InputError('does not apply to the medium dc');
    const [length, time] = splitRatio(unit.replace(/^fps$/iu, 'ft/s'), 'm/s or ft/s');
    if (!/^s(ec)?$/iu.test(time)) throw new InputError('needs a unit such as m/s or ft/s');
    return aboveZero(value) * lengthUnit(length).factor;
  };

  /** A loss of pressure for each metre. */
  readonly loss = ({ value, unit }: WrittenQuantity): number => {
    const [drop, length] = splitRatio(unit, 'm/km, ft/1000 ft or bar/km');
    const [, count, name] = /^(\d*)\s*(.*)$/u.exec(length) ?? ['', '', length];
    const { factor } = this.pressureScale(this.medium === 'water' ? drop : drop.replace(/^psi$/iu, 'psia'));
    return (aboveZero(value) * factor) / (Number(count || 1) * lengthUnit(name).factor);
  };

  private own(scale: Scale): Scale {
    return Object.hasOwn(this.factors, scale.symbol) ? { ...scale, factor: this.factors[scale.symbol] } : scale;
  }
}

export function aboveZero(value: number): number {
  if (value > 0) return value;
  throw new InputError(`must be above 0, not ${value}`);
}
