import { InputError, quote, withPlace } from '@pbnd/graph';
import { pricePerMetre, requirePriceUnit, splitPrice } from '../units/price.js';
import type { Catalogue } from './catalogue.js';

export interface Reuse {
  /** For each metre of an existing pipe of this size. */
  readonly price: (size: number) => number;
  /** As in "may be reused …". */
  readonly terms: string;
}

/** Interpolated between the catalogue's sizes; below them as the smallest, and above them in proportion to size. */
function newPrice({ sizes }: Catalogue, size: number): number {
  const next = sizes.findIndex((entry) => entry.size >= size);
  if (next === 0) return sizes[0].price;
  const below = sizes[(next < 0 ? sizes.length : next) - 1];
  if (next < 0) return (below.price * size) / below.size;
  const above = sizes[next];
  return below.price + ((above.price - below.price) * (size - below.size)) / (above.size - below.size);
}

/** Undefined if existing pipes are not to be used. */
export function readReuse(setting: string | undefined, catalogue: Catalogue): Reuse | undefined {
  const text = setting?.trim() ?? 'none';
  if (text.toLowerCase() === 'none') return undefined;
  if (text.toLowerCase() === 'free')
    return { price: () => 0, terms: 'at no cost; those that the demand can do without are left out' };
  return withPlace({ field: 'reuse' }, (): Reuse => {
    const { value, unit } = /\d/u.test(text) ? splitPrice(text) : { value: 0, unit: '' };
    if (unit === '' || value < 0) {
      const wanted = '"none", "free", a share such as "20 %" or a price such as "0.8 MEUR/km"';
      throw new InputError(`must be ${wanted}, not ${quote(text)}`);
    }
    if (unit === '%') {
      return {
        price: (size) => (value / 100) * newPrice(catalogue, size),
        terms: `at ${value} % of the price of a new one of their size`,
      };
    }
    const price = pricePerMetre(value, requirePriceUnit(unit), catalogue.priceUnit);
    return { price: () => price, terms: `at ${text}` };
  });
}
