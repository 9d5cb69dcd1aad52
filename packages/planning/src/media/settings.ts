import { InputError, withPlace } from '@pbnd/graph';
import type { NetworkStudy } from '../study/network-study.js';
import type { PricedSize } from '../study/study.js';
import { requirePositive, requireUnit, splitQuantity } from '../units/quantity.js';
import { toSi, type Scale } from '../units/units.js';

/** A quantity of the study, in SI and as the user wrote it. */
export interface Setting {
  readonly si: number;
  readonly value: number;
  readonly scale: Scale;
}

export function readSetting(field: string, text: string, scaleOf: (spelling: string) => Scale): Setting {
  return withPlace({ field }, () => {
    const { value, unit } = splitQuantity(text);
    const scale = scaleOf(unit);
    return { si: toSi(value, scale), value, scale };
  });
}

export function readPositiveSetting(field: string, text: string, scaleOf: (spelling: string) => Scale): Setting {
  const setting = readSetting(field, text, scaleOf);
  withPlace({ field }, () => requirePositive(setting.si, text));
  return setting;
}

const [COLDEST, HOTTEST] = [200, 500];

export function readTemperature(text: string): Setting {
  const setting = readSetting('temperature', text, (unit) => requireUnit(unit, ['temperature'], '°C, K or °F'));
  if (setting.si >= COLDEST && setting.si <= HOTTEST) return setting;
  throw new InputError(`must lie between ${COLDEST} and ${HOTTEST} K, where the laws hold`, { field: 'temperature' });
}

/** A setting that would have no effect is more likely a mistake than a wish. */
export function refuseSettings(study: NetworkStudy, fields: readonly (keyof NetworkStudy)[]): void {
  const field = fields.find((name) => study[name] !== undefined);
  if (field !== undefined) throw new InputError(`does not apply to the medium ${study.medium}`, { field });
}

/** A price list from sizes and their prices, written into the two patterns at `#`. */
export function priceList(size: string, price: string, entries: Readonly<Record<number, number>>): PricedSize[] {
  return Object.entries(entries).map(([key, amount]) => ({
    size: size.replace('#', key),
    price: price.replace('#', String(amount)),
  }));
}
