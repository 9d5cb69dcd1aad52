import { InputError, quote } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { choiceAt, numberAt, type Row, type Sections } from './sections.js';

const HOUR = 3600;
export const DAY = 24 * HOUR;
const SECONDS_IN = { SEC: 1, MIN: 60, HOU: HOUR, DAY };

/** The seconds of a time such as `1.5`, `1:30`, `90 MIN` or `1:30 PM`. */
export function secondsAt(row: Row, column: number): number {
  const place = { line: row.line, field: 'time' };
  const parts = row.words.at(column)?.split(':') ?? [undefined];
  if (parts.length > 3) throw new InputError(`${quote(row.words[column])} is not a time`, place);
  const amounts = parts.map((part) => readNumber(part, 'nonNegative', place));
  const hours = amounts.reduce((sum, amount, index) => sum + amount / 60 ** index, 0);
  if (row.words.length === column + 1) return Math.round(hours * HOUR);

  const unit = choiceAt(row, column + 1, 'unit of time', ['SEC', 'MIN', 'HOU', 'DAY', 'AM', 'PM']);
  if (unit !== 'AM' && unit !== 'PM') return Math.round(hours * (parts.length > 1 ? HOUR : SECONDS_IN[unit]));
  if (hours >= 13) throw new InputError(`${quote(row.words[column])} is past 12 o'clock`, place);
  return Math.round(((hours % 12) + (unit === 'PM' ? 12 : 0)) * HOUR);
}

export interface TimeZero {
  /** Seconds after midnight. */
  readonly clock: number;
  /** The factor of each pattern. */
  readonly factors: ReadonlyMap<string, number>;
}

const OTHER_TIMES = ['DURA', 'HYDR', 'QUAL', 'RULE', 'MINI', 'REPO', 'STAT'];

/** The time that ends a row, however many words name the setting. */
function lastTime(row: Row): number {
  const last = row.words.length - 1;
  return secondsAt(row, last > 1 && /^[a-z]/i.test(row.words[last]) ? last - 1 : last);
}

function readFactors(rows: readonly Row[], period: number): Map<string, number> {
  const patterns = new Map<string, number[]>();
  for (const row of rows) {
    const factors = patterns.get(row.words[0]) ?? [];
    for (let column = 1; column < row.words.length; column++) factors.push(numberAt(row, column, 'multiplier'));
    patterns.set(row.words[0], factors);
  }
  return new Map([...patterns].map(([key, factors]) => [key, factors.at(period % factors.length) ?? 1]));
}

export function readTimeZero(sections: Sections): TimeZero {
  const pattern = { TIME: HOUR, START: 0 };
  let clock = 0;
  for (const row of sections.rows('TIMES')) {
    const setting = choiceAt(row, 0, 'time setting', ['PATT', 'START', ...OTHER_TIMES]);
    if (setting === 'PATT') pattern[choiceAt(row, 1, 'pattern setting', ['TIME', 'START'])] = lastTime(row);
    if (setting === 'START') clock = lastTime(row) % DAY;
  }
  const period = Math.floor(pattern.START / (pattern.TIME || HOUR));
  return { clock, factors: readFactors(sections.rows('PATTERNS'), period) };
}
