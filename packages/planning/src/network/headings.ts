import { headerKey } from '@pbnd/network-files';
import { findPriceUnit } from '../units/price.js';
import { findUnit } from '../units/units.js';
import { ROLES, type Role } from './roles.js';

export interface Heading {
  readonly header: string;
  readonly key: string;
}

const LONGEST_HEADER = 100;

/** The unit in a header such as "Length (km)", "length_km" or "Length in km"; undefined if `key` does not begin it. */
function unitAfter({ header, key: whole }: Heading, key: string): string | undefined {
  if (header.length > LONGEST_HEADER || !whole.startsWith(key)) return undefined;
  let end = key.length;
  while (end < header.length && headerKey(header.slice(0, end)) !== key) end++;
  const rest = header
    .slice(end)
    .normalize('NFKC')
    .replace(/^[\s_.,:-]+(in[\s_]+(?=\S))?/iu, '');
  const bracketed = /^[([](.*)[)\]]$/u
    .exec(rest)?.[1]
    .replace(/[)\]]\s*[([]/gu, ', ')
    .trim();
  if (bracketed !== undefined || headerKey(rest) === '') return bracketed ?? (/^["%]$/u.test(rest) ? rest : '');
  const plain = rest.replace(/^\/\s*/u, '');
  return [plain, rest].find((unit) => findUnit(unit) ?? findPriceUnit(unit));
}

/** A header whole and by its last part, for a nested property such as param.length_km. */
export function headingsOf(whole: string): Heading[] {
  return [whole, /\.([\p{L}_][^.]*)$/u.exec(whole)?.[1] ?? ''].map((header) => ({ header, key: headerKey(header) }));
}

/** The unit, perhaps empty, of a header that has one `key` of a role; undefined for any other header. */
export function unitFor([whole, last]: readonly Heading[], role: Role, key: string): string | undefined {
  const unit = unitAfter(whole, key) ?? unitAfter(last, key);
  if (unit === undefined) return undefined;
  const { unit: example, takesUnit, namesWithUnit } = ROLES[role];
  if (unit !== '' && !example && !takesUnit && !/[)\]]$/u.test(whole.header)) return undefined;
  // Run together with a unit, a short name spells other words: "km" is not "k (m)".
  if (key.length <= 2 && key !== 'dn' && unit !== '' && /^\p{L}+$/u.test(whole.header)) return undefined;
  const isLength = findUnit(unit)?.kind === 'length';
  if (namesWithUnit?.includes(key) ? !isLength : key === 'id' && isLength) return undefined;
  return unit === '' && key === 'dn' ? 'mm' : unit;
}
