import { findUnit, type Catalogue, type MediumName, type PricedSize } from '@pbnd/planning';
import type { PriceList } from '../work/survey.js';

const LENGTHS = ['m', 'km', 'ft', 'mi'];
const tidy = (value: number): number => Number(value.toPrecision(12));

/** The catalogue as a study would list it, in its own units. */
export function toPriceList(catalogue: Catalogue, medium: MediumName): PriceList {
  const { sizes, sizeUnit, priceUnit, listsNothing, illustrative } = catalogue;
  const length = LENGTHS.find((name) => findUnit(name)?.factor === priceUnit.metres) ?? 'm';
  const unit = `${priceUnit.money}/${length}`;
  const priceOf = (price: number): string => `${tidy(price * (findUnit(length)?.factor ?? 1))} ${unit}`;
  const sizeOf = (size: number): string => `${tidy(size / (findUnit(sizeUnit)?.factor ?? 1))} ${sizeUnit}`;
  const rows = sizes.map((entry): PricedSize => {
    const { label, size, nominalSize = size, roughness, roughnessHeight, material, rating, reliningPrice } = entry;
    const written = label === `DN ${tidy(nominalSize * 1e3)}` && sizeUnit === 'mm' ? label : sizeOf(nominalSize);
    const height = medium === 'water' ? roughnessHeight : roughness;
    return {
      size: written,
      price: priceOf(entry.price),
      ...(label !== written && { label }),
      ...(nominalSize !== size && { bore: sizeOf(size) }),
      ...(roughness !== undefined && { roughness }),
      ...(height !== undefined && { roughness: `${tidy(height * 1e3)} mm` }),
      ...(material !== undefined && { material }),
      ...(rating !== undefined && { rating: medium === 'water' ? `${tidy(rating)} m` : `${tidy(rating / 1e5)} bar` }),
      ...(reliningPrice !== undefined && { relining: priceOf(reliningPrice) }),
    };
  });
  const nothing = listsNothing ? [{ size: sizeOf(0), price: priceOf(0) }] : [];
  return { rows: [...nothing, ...rows], labels: sizes.map(({ label }) => label), unit, illustrative };
}
