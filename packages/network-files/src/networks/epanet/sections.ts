import { closestName, InputError, quote, type NumberRule } from '@pbnd/graph';
import { parseDecimal } from '../../text/decimal.js';
import { readNumber } from '../read-number.js';

export interface Row {
  readonly line: number;
  readonly words: readonly string[];
}

/** The sections that are read, with the most words that EPANET reads of a row. */
const READ = new Map(
  Object.entries({
    ...{ JUNCTIONS: 4, RESERVOIRS: 9, TANKS: 9, PIPES: 8, VALVES: 8, DEMANDS: 3, EMITTERS: 2, LEAKAGE: 3, STATUS: 3 },
    ...{ CURVES: 4, CONTROLS: 9, PUMPS: Infinity, PATTERNS: Infinity, RULES: Infinity, TIMES: Infinity },
    ...{ TITLE: Infinity, OPTIONS: Infinity, COORDINATES: Infinity, VERTICES: Infinity, ROUGHNESS: 0 },
  }),
);
/** These do not bear on the hydraulics. */
const SKIPPED = 'ENERGY QUALITY SOURCES REACTIONS MIXING REPORT TAGS LABELS BACKDROP'.split(' ');
/** The sections whose rows begin with a new ID. */
const NAMING = 'JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES PATTERNS CURVES'.split(' ');

/** Such as a no-break space, which to EPANET is a letter. */
export const ODD_SPACE = /\S[^\S \t\r\n]+\S/;
const WORD = /"[^"]*"|[^\s\0]+(?:[^\S \t]+[^\s\0]+)*/g;

export interface Sections {
  /** The rows of every section of that name, in the file's order. */
  readonly rows: (name: string) => readonly Row[];
  /** Notes a row that is not used as it stands. Rows with the same reason share one warning. */
  readonly warn: (row: Pick<Row, 'line'>, reason: string) => void;
  readonly warnings: () => string[];
}

/** Splits words at their odd spaces, except the IDs that the file introduces if `keepsIds`. */
function splitAtOddSpaces(sections: Map<string, Row[]>, keepsIds: boolean): void {
  const named = NAMING.flatMap((name) => (keepsIds ? (sections.get(name) ?? []) : []));
  const ids = new Set(named.flatMap(({ words }) => (words.length > 1 ? words[0] : [])));
  const split = (word: string): string[] => (ids.has(word) ? [word] : word.split(/[^\S \t]+/));
  for (const [name, rows] of sections) {
    sections.set(
      name,
      rows.map(({ line, words }) => ({ line, words: words.flatMap(split) })),
    );
  }
}

function splitWords(text: string): string[] {
  const words = text.split(';', 1)[0].match(WORD) ?? [];
  return words.map((word) => (word.length > 1 && word.startsWith('"') ? word.replaceAll('"', '') : word));
}

export function splitSections(text: string, keepsIds: boolean): Sections {
  const sections = new Map(Array.from(READ.keys(), (name): [string, Row[]] => [name, []]));
  const linesOf = new Map<string, number[]>();
  const warn: Sections['warn'] = ({ line }, reason) => {
    if (!linesOf.get(reason)?.push(line)) linesOf.set(reason, [line]);
  };
  let current: Row[] | undefined;
  let started = false;
  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    const line = index + 1;
    const name = /^\s*\[([^\]]*)\]/.exec(content)?.[1].trim().toUpperCase();
    if (name === 'END') break;
    if (name === undefined) {
      const words = splitWords(content);
      if (words.length === 0) continue;
      if (/^\[[a-z]+$/i.test(words[0]) && words.length === 1) throw new InputError('"]" is missing', { line });
      if (!started) warn({ line }, 'text before the first section is ignored');
      current?.push({ line, words });
      continue;
    }
    started = true;
    current = sections.get(name);
    if (current !== undefined || SKIPPED.includes(name)) continue;
    const near = closestName(name, [...READ.keys()]);
    if (near !== undefined) throw new InputError(`unknown section ${quote(name)}; did you mean [${near}]?`, { line });
    warn({ line }, `the unknown section ${quote(name)} is ignored`);
  }
  if (ODD_SPACE.test(text)) splitAtOddSpaces(sections, keepsIds);
  for (const [name, most] of READ) {
    const reason = `${most > 0 ? `what follows column ${most} of ` : ''}[${name}] is ignored, as in EPANET`;
    for (const row of sections.get(name) ?? []) if (row.words.length > most) warn(row, reason);
  }
  const warnings = (): string[] =>
    Array.from(linesOf, ([reason, [first, ...rest]]) => {
      return `line ${first}${rest.length > 0 ? ` and ${rest.length} more` : ''}: ${reason}`;
    });
  return { rows: (name) => sections.get(name) ?? [], warn, warnings };
}

/** The point of a row of `[COORDINATES]` or `[VERTICES]`. EPANET skips one that it cannot read. */
export function pointOf(row: Row, { warn }: Sections): [number, number] | undefined {
  const [x, y] = [1, 2].map((column) => parseDecimal(row.words.at(column) ?? ''));
  if (x !== undefined && y !== undefined && Number.isFinite(x + y)) return [x, y];
  warn(row, 'a point that is not two numbers is ignored');
  return undefined;
}

export function numberAt(row: Row, column: number, field: string, rule: NumberRule = 'finite'): number {
  return readNumber(row.words.at(column), rule, { line: row.line, field });
}

/** Whether a word begins with `keyword`, in any case. EPANET knows its keywords by their first letters. */
export function hasKeyword(row: Row, column: number, keyword: string): boolean {
  return row.words.at(column)?.toUpperCase().startsWith(keyword) ?? false;
}

export function choiceAt<Choice extends string>(
  row: Row,
  column: number,
  field: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((keyword) => hasKeyword(row, column, keyword));
  if (choice !== undefined) return choice;
  const word = row.words.at(column);
  const found = word === undefined ? 'but is missing' : `not ${quote(word)}`;
  throw new InputError(`must be one of ${choices.join(', ')}, ${found}`, { line: row.line, field });
}

/** The node, link or pattern that a word names. */
export function referenceAt<Item>(row: Row, column: number, kind: string, items: ReadonlyMap<string, Item>): Item {
  const key = row.words.at(column);
  const item = key === undefined ? undefined : items.get(key);
  if (item !== undefined) return item;
  const reason = key === undefined ? `a ${kind} is missing` : `there is no ${kind} ${quote(key)}`;
  throw new InputError(reason, { line: row.line });
}

/** The ID that a row introduces. */
export function newKey(row: Row, kind: string, taken: ReadonlyMap<string, unknown>): string {
  const [key] = row.words;
  if (taken.has(key)) throw new InputError(`there is already a ${kind} ${quote(key)}`, { line: row.line });
  return key;
}

/** A record while the sections that change it are being read. */
export type Draft<Record> = { -readonly [Field in keyof Record]: Record[Field] };
