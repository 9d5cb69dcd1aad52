import { InputError } from '@pbnd/graph';
import type { MediumName } from '../study/study.js';
import { requireUnit } from '../units/quantity.js';
import { ATMOSPHERE, type Scale } from '../units/units.js';

/** Of water at 4 °C under standard gravity: what "metres of water" means. */
const PASCALS_PER_METRE = 9806.65;

function gasPressureScale(spelling: string): Scale {
  const { symbol, factor, reference } = requireUnit(spelling, ['pressure'], 'bar (absolute), barg, MPa or psig');
  if (symbol === 'psi') throw new InputError('psi could be gauge or absolute; write psig or psia');
  return { symbol, factor, offset: reference === 'atmosphere' ? ATMOSPHERE : 0 };
}

function waterPressureScale(spelling: string): Scale {
  const { symbol, factor, kind, reference } = requireUnit(spelling, ['length', 'pressure'], 'm (of head), bar or psi');
  if (kind === 'length') return { symbol, factor };
  const offset = reference === 'vacuum' ? -ATMOSPHERE / PASCALS_PER_METRE : 0;
  return { symbol, factor: factor / PASCALS_PER_METRE, offset };
}

/** The scale of a pressure or voltage. As is the custom, a plain "bar" is absolute for a gas and gauge for water. */
export function levelScale(medium: MediumName, spelling: string): Scale {
  if (medium === 'dc') return requireUnit(spelling, ['voltage'], 'kV or V');
  return medium === 'water' ? waterPressureScale(spelling) : gasPressureScale(spelling);
}

/** The scale of a diameter or cross-section. */
export function sizeScale(medium: MediumName, spelling: string): Scale {
  return medium === 'dc'
    ? requireUnit(spelling, ['area'], 'mm2 or kcmil')
    : requireUnit(spelling, ['length'], 'mm or in, or write "DN 900"');
}
