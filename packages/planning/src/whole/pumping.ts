import { InputError, quote, withPlace } from '@pbnd/graph';
import { aboveZero } from '../media/measures.js';
import type { NetworkStudy } from '../study/network-study.js';
import { formatNumber, formatQuantity } from '../units/format.js';
import { exchangeRate, splitPrice } from '../units/price.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { findUnit, toSi } from '../units/units.js';
import { setting } from './terms.js';

/** Of water, in N/m³. */
export const WEIGHT = 9806.65;
const DEFAULTS = { maxLift: 100, efficiency: 0.75, years: 20, discountRate: 0.05 };

/** What pumping costs, in the plan's money. */
export interface Pumping {
  readonly maxLift: number;
  readonly liftStep?: number;
  readonly efficiency: number;
  /** For each W that a pump draws: its price, and the present value of its energy. */
  readonly capital: number;
  readonly energy: number;
  readonly assumption: string;
}

function share({ value, unit }: WrittenQuantity): number {
  if (unit !== '%' && (unit !== '' || value > 1)) throw new InputError('must be a share, such as "5 %" or 0.05');
  const fraction = unit === '%' ? value / 100 : value;
  if (fraction >= 0 && fraction <= 1) return fraction;
  throw new InputError('must lie between 0 and 100 %');
}

/** For each W, or with the `period` h for each Wh. */
function priceOfPower(field: string, text: string | undefined, money: string, period: '' | 'h'): number {
  if (text === undefined) return 0;
  return withPlace({ field }, () => {
    const { value, unit } = splitPrice(text);
    const [, currency = '', per = ''] = new RegExp(`^(.+?)\\s*(?:/|per )\\s*(\\w*W)${period}$`, 'iu').exec(unit) ?? [];
    const power = findUnit(per);
    if (power?.kind === 'power' && value >= 0) return (value * exchangeRate(currency, money)) / power.factor;
    throw new InputError(`must be a price such as "${period ? 0.15 : 900} ${money}/kW${period}", not ${quote(text)}`);
  });
}

export function readPumping(study: NetworkStudy, money: string): Pumping {
  const height = ({ value, unit }: WrittenQuantity): number => toSi(aboveZero(value), lengthUnit(unit));
  const efficiency = setting('efficiency', study.efficiency, (it) => aboveZero(share(it))) ?? DEFAULTS.efficiency;
  const rate = setting('discountRate', study.discountRate, share) ?? DEFAULTS.discountRate;
  const { years = DEFAULTS.years, hours = Math.min(24, 24 / (study.peakFactor ?? 1)), tariff, pumpPrice } = study;
  const annuity = rate === 0 ? years : (1 - (1 + rate) ** -years) / rate;
  const energy = tariff
    ? `Energy costs ${tariff}, for ${formatQuantity(hours, 'hours')} a day over ${formatQuantity(years, 'years')}, paid at each year's end and discounted at ${formatNumber(100 * rate)} %.`
    : 'Energy is not priced.';
  return {
    maxLift: setting('maxLift', study.maxLift, height) ?? DEFAULTS.maxLift,
    liftStep: setting('liftStep', study.liftStep, height),
    efficiency,
    capital: priceOfPower('pumpPrice', pumpPrice, money, ''),
    energy: priceOfPower('tariff', tariff, money, 'h') * hours * 365 * annuity,
    assumption: `A pump whose lift is chosen gives that lift in every loading, and runs at the flow of the first with an efficiency of ${formatNumber(100 * efficiency)} %. ${energy}${pumpPrice ? ` Its power costs ${pumpPrice}.` : ''}`,
  };
}
