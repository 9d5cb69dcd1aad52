import { InputError, quote } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import type { Measures } from '../media/measures.js';
import type { MediumName } from '../study/study.js';
import type { Column, Columns } from './columns.js';
import { CorridorCells } from './corridor-cells.js';
import { positionOf } from './course.js';
import type { Draft, DraftCorridor } from './draft.js';
import { isOnEarth } from './geometry.js';
import type { Site } from './network.js';
import { courseReader, splitList } from './table-routes.js';

interface EndsReader {
  readonly read: (row: TableRow) => readonly string[];
  readonly isComplete: (row: TableRow) => boolean;
  readonly isBlank: (row: TableRow) => boolean;
}

/** Reads the names of a corridor's two ends; undefined if the table has no columns for them. */
export function findEndsReader(columns: Columns): EndsReader | undefined {
  function filled(row: TableRow, column: Column): string {
    const text = columns.text(row, column);
    if (text === undefined) throw new InputError('is empty', columns.table.place(row, column.index));
    return text;
  }
  const to = columns.offers('from') || columns.isMapped('from') ? columns.find('to') : undefined;
  const from = to && columns.find('from');
  if (from) {
    const pair = [from, to];
    return {
      read: (row) => pair.map((column) => filled(row, column)),
      isComplete: (row) => pair.every((column) => columns.stated(row, column)),
      isBlank: (row) => pair.every((column) => columns.text(row, column) === undefined),
    };
  }
  const ends = columns.find('ends');
  if (ends === undefined) return undefined;
  return {
    read(row) {
      const names = splitList(filled(row, ends));
      if (names.length === 2) return names;
      throw new InputError(
        `must list two nodes, not ${quote(filled(row, ends))}`,
        columns.table.place(row, ends.index),
      );
    },
    isComplete: (row) => splitList(columns.text(row, ends) ?? '').length === 2,
    isBlank: (row) => columns.text(row, ends) === undefined,
  };
}

/** Candidates from a table with a row for each corridor. */
export function draftFromTable(columns: Columns, medium: MediumName, measures?: Measures): Draft {
  const ends = findEndsReader(columns);
  if (ends === undefined) throw columns.missing(columns.find('to') ? 'from' : 'to');
  const cells = new CorridorCells(columns, medium, measures);
  const readCourse = courseReader(columns);
  const sites = new Map<string, Site>();
  const corridors = columns.dataRows(ends.isComplete).map((row, index): DraftCorridor => {
    const [from, to] = ends.read(row);
    for (const key of [from, to]) if (!sites.has(key)) sites.set(key, { key });
    const parts = readCourse(row)?.filter((part) => part.length >= 2);
    const course = parts?.length ? parts : undefined;
    return Object.assign(cells.read(row, index), { from, to, course, place: { line: row.line } });
  });
  const parts = corridors.flatMap(({ course }) => course ?? []);
  return {
    sites,
    corridors,
    geographic: parts.length > 0 ? parts.every((part) => part.every((at) => isOnEarth(positionOf(at)))) : undefined,
    lengthUnit: cells.lengthUnit,
    namedByHand: true,
    terms: cells.terms?.isGrid ? { grid: true } : undefined,
    assumptions: [`Columns read: ${columns.describe()}.`],
    warnings: [...columns.warnings('corridors'), ...cells.warnings()],
  };
}
