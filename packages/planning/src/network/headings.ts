import { headerKey } from '@pbnd/network-files';
import { findPriceUnit } from '../units/price.js';
import { findUnit } from '../units/units.js';

export interface Heading {
  readonly header: string;
  readonly key: string;
}

const LONGEST_HEADER = 100;

/** The unit in a header such as "Length (km)", "length_km" or "Length in km"; undefined if `key` does not begin it. */
export function unitAfter({ header, key: whole }: Heading, key: string): string | undefined {
  if (header.length > LONGEST_HEADER || !whole.startsWith(key)) return undefined;
  let end = key.length;
  while (end < header.length && headerKey(header.slice(0, end)) !== key) end++;
  const rest = header
    .slice(end)
    .normalize('NFKC')
    .replace(/^[\s_.,:-]+(in[\s_]+(?=\S))?/iu, '');
  const bracketed = /^[([](.*)[)\]]$/u.exec(rest)?.[1].trim();
  if (bracketed !== undefined || headerKey(rest) === '') return bracketed ?? (/^["%]$/u.test(rest) ? rest : '');
  const plain = rest.replace(/^\/\s*/u, '');
  return [plain, rest].find((unit) => findUnit(unit) ?? findPriceUnit(unit));
}

/** A header whole and by its last part, for a nested property such as param.length_km. */
export function headingsOf(whole: string): Heading[] {
  return [whole, /\.([\p{L}_][^.]*)$/u.exec(whole)?.[1] ?? ''].map((header) => ({ header, key: headerKey(header) }));
}
