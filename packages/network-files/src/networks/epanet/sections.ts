import { closestName, InputError, quote, type NumberRule } from '@pbnd/graph';
import { readNumber } from '../read-number.js';

export interface Row {
  readonly line: number;
  readonly words: readonly string[];
}

const READ = [
  ...['TITLE', 'JUNCTIONS', 'RESERVOIRS', 'TANKS', 'PIPES', 'PUMPS', 'VALVES', 'DEMANDS', 'EMITTERS', 'LEAKAGE'],
  ...['STATUS', 'PATTERNS', 'CONTROLS', 'RULES', 'TIMES', 'OPTIONS', 'COORDINATES', 'VERTICES'],
];
/** These do not bear on the hydraulics of a passive network at time 0. */
const SKIPPED = 'CURVES ENERGY QUALITY SOURCES REACTIONS MIXING REPORT TAGS LABELS BACKDROP ROUGHNESS'.split(' ');

export interface Sections {
  /** The rows of every section of that name, in the file's order. */
  readonly rows: (name: string) => readonly Row[];
  readonly warnings: readonly string[];
}

function splitWords(text: string): string[] {
  const words = text.split(';', 1)[0].match(/"[^"]*"|[^\s\0]+/g) ?? [];
  return words.map((word) => (word.length > 1 && word.startsWith('"') ? word.replaceAll('"', '') : word));
}

export function splitSections(text: string): Sections {
  const sections = new Map(READ.map((name): [string, Row[]] => [name, []]));
  const warnings: string[] = [];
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
      if (!started) warnings[0] ??= `line ${line}: text before the first section is ignored`;
      current?.push({ line, words });
      continue;
    }
    started = true;
    current = sections.get(name);
    if (current !== undefined || SKIPPED.includes(name)) continue;
    const near = closestName(name, READ);
    if (near !== undefined) throw new InputError(`unknown section ${quote(name)}; did you mean [${near}]?`, { line });
    warnings.push(`line ${line}: the unknown section ${quote(name)} is ignored`);
  }
  return { rows: (name) => sections.get(name) ?? [], warnings };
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
