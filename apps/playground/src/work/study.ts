import { readCatalogue, type Catalogue, type MediumName, type PricedSize, type Study } from '@pbnd/planning';
import { STARTING_SETTINGS } from './media.js';
import type { PlanSettings } from './work.js';

/** A study must name its file of corridors, though here they have been read already. */
export function toStudy(settings: PlanSettings, rest: Partial<Study> = {}): Study {
  return { version: 1, corridors: 'the map', source: 'source', sink: 'sink', ...settings, ...rest };
}

/** The catalogue as a study would list it. */
export function toPriceList({ sizes, priceUnit }: Catalogue, medium: MediumName): PricedSize[] {
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const [length, metres] = priceUnit.metres < 100 ? ['m', 1] : ['km', 1000];
  const inMillimetres = (length: number): string => `${tidy(length * 1e3)} mm`;
  return sizes.map(({ label, size, nominalSize, roughness, roughnessHeight, price }) => ({
    label,
    size: medium === 'dc' ? `${tidy(size * 1e6)} mm²` : inMillimetres(nominalSize ?? size),
    ...(nominalSize !== undefined && { bore: inMillimetres(size) }),
    ...(roughness !== undefined && { roughness: medium === 'water' ? roughness : inMillimetres(roughness) }),
    ...(roughnessHeight !== undefined && { roughness: inMillimetres(roughnessHeight) }),
    price: `${tidy(price * metres)} ${priceUnit.money}/${length}`,
  }));
}

export function illustrativePrices(medium: MediumName): PricedSize[] {
  return toPriceList(readCatalogue(toStudy(STARTING_SETTINGS[medium]), []), medium);
}
