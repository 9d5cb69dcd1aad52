import { InputError, quote } from '@pbnd/graph';
import { splitQuantity, type WrittenQuantity } from './quantity.js';
import { findUnit } from './units.js';

/** Money for each length, such as MEUR/km. */
export interface PriceUnit {
  readonly currency: string;
  /** The money part, such as MEUR. */
  readonly money: string;
  /** How many of the currency that is. */
  readonly multiple: number;
  readonly metres: number;
}

const CURRENCIES = new Map([
  ['€', 'EUR'],
  ['euro', 'EUR'],
  ['£', 'GBP'],
  ['pound', 'GBP'],
  ['$', 'USD'],
  ['dollar', 'USD'],
  ['¥', '¥'],
  ['₹', 'INR'],
]);
const MULTIPLES = new Map([
  ['', 1],
  ['k', 1e3],
  ['thousand', 1e3],
  ['m', 1e6],
  ['mn', 1e6],
  ['mio', 1e6],
  ['million', 1e6],
]);
const MULTIPLE = '(thousand|million|mio|mn|k|m|)';
const CURRENCY = '(euro|pound|dollar|[€£$¥₹]|[a-z]{3})s?';
const MONEY = new RegExp(`^${MULTIPLE}${CURRENCY}${MULTIPLE}$`, 'u');

export type Money = Omit<PriceUnit, 'metres'>;

function readMoney(text: string): Money | undefined {
  // A bare code comes first, so that MXN is not millions of anything.
  const [, before = '', name = '', after = ''] = /^[a-z]{3}$/u.test(text) ? ['', '', text] : (MONEY.exec(text) ?? []);
  const multiple = MULTIPLES.get(before + after);
  const currency = CURRENCIES.get(name) ?? name.toUpperCase();
  const isCode = [...CURRENCIES.values()].includes(currency) || Intl.supportedValuesOf('currency').includes(currency);
  if (multiple === undefined || !isCode) return undefined;
  return { currency, multiple, money: (multiple === 1e6 ? 'M' : multiple === 1e3 ? 'k' : '') + currency };
}

/** Reads "MEUR/km", "€ per m", "eur_km" and, as headers have it, "per km (EUR)". */
export function findPriceUnit(spelling: string): PriceUnit | undefined {
  const words = spelling
    .toLowerCase()
    .split(/[\s_/()[\].]+/u)
    .filter((word) => word !== '' && word !== 'per' && word !== 'in');
  const length = /^(per[\s_]|\/)/iu.test(spelling) ? words.shift() : words.pop();
  const unit = findUnit(length ?? '');
  const money = readMoney(words.join(''));
  return unit?.kind === 'length' && money ? { ...money, metres: unit.factor } : undefined;
}

export function requirePriceUnit(spelling: string): PriceUnit {
  const unit = findPriceUnit(spelling);
  if (unit !== undefined) return unit;
  const fault = spelling === '' ? 'needs a unit' : `${quote(spelling)} is not money per length`;
  throw new InputError(`${fault}; write a price such as "2.8 MEUR/km" or "120 $/ft"`);
}

/**
 * As `splitQuantity`, and also with the currency sign first: "$2.8M/km". A sheet shows a cell as "€120" under a header
 * whose unit, `usual`, is "€/m".
 */
export function splitPrice(text: string, usual = ''): WrittenQuantity {
  const [, sign = '', rest = text] = /^\s*([€£$¥₹])(.*)$/u.exec(text) ?? [];
  const { value, unit } = splitQuantity(rest);
  const currency = CURRENCIES.get(sign + unit);
  return { value, unit: currency !== undefined && currency === findPriceUnit(usual)?.currency ? usual : sign + unit };
}

/** A price in the money of `target` for each metre. There are no exchange rates. */
export function pricePerMetre(value: number, unit: PriceUnit, target: Omit<PriceUnit, 'metres'>): number {
  if (value < 0) throw new InputError(`a price must be at least 0, not ${value}`);
  if (unit.currency !== target.currency) {
    throw new InputError(`the price is in ${unit.currency}, but the catalogue is in ${target.currency}`);
  }
  return (value * (unit.multiple / target.multiple)) / unit.metres;
}

/** Reads "kEUR", "€" and "million USD". */
export function findMoney(spelling: string): Money | undefined {
  return readMoney(spelling.toLowerCase().replace(/[\s_.]+/gu, ''));
}

/** How many of the money `to` make one of `from`. A price without a currency is in that of the others. */
export function exchangeRate(from: string, to: string): number {
  if (from === '' || from === to) return 1;
  const [given, wanted] = [findMoney(from), findMoney(to)];
  if (given === undefined) throw new InputError(`${quote(from)} is not money; write a currency such as EUR or kUSD`);
  if (given.currency === wanted?.currency) return given.multiple / wanted.multiple;
  throw new InputError(`the price is in ${given.currency}, but the other prices are in ${wanted?.currency ?? to}`);
}
