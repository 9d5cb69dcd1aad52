import { InputError, quote } from '@pbnd/graph';
import { parseDecimal } from '../text/decimal.js';

/** A line that is neither blank nor a comment, split at white space. */
export interface Statement {
  readonly line: number;
  readonly words: readonly string[];
}

export function readStatements(text: string): Statement[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const trimmed = content.trim();
    return trimmed === '' || trimmed.startsWith('#') ? [] : { line: index + 1, words: trimmed.split(/\s+/) };
  });
}

/** Requires as many words as `form` has, such as "E node node cost". */
export function requireForm({ line, words }: Statement, form: string): void {
  if (words.length === form.split(' ').length) return;
  throw new InputError(`expected "${form}", not ${quote(words.join(' '))}`, { line });
}

export function amountAt({ line, words }: Statement, index: number, field: string): number {
  const amount = parseDecimal(words[index]);
  if (amount !== undefined && amount >= 0 && amount < Infinity) return amount;
  throw new InputError(`must be a number of at least 0, not ${quote(words[index])}`, { line, field });
}

export function countAt({ line, words }: Statement, index: number, field: string, most = Infinity): number {
  const count = Number(words[index]);
  if (!/^\d+$/.test(words[index])) {
    throw new InputError(`must be a whole number, not ${quote(words[index])}`, { line, field });
  }
  if (count > most) throw new InputError(`${count} is above the limit of ${most}`, { line, field });
  return count;
}
