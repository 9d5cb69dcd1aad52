import { InputError, quote } from '@pbnd/graph';
import { lookalikeWarnings, type TableRow } from '@pbnd/network-files';
import type { MediumName } from '../study/study.js';
import type { Column, Columns } from './columns.js';
import { CorridorCells } from './corridor-cells.js';
import type { Draft, DraftCorridor } from './draft.js';
import { isOnEarth } from './geometry.js';
import type { Position, Site } from './network.js';
import { routeReader, splitList } from './table-routes.js';

export type EndsReader = (row: TableRow) => readonly string[];

/** Reads the names of a corridor's two ends; undefined if the table has no columns for them. */
export function findEndsReader(columns: Columns): EndsReader | undefined {
  function filled(row: TableRow, column: Column): string {
    const text = columns.text(row, column);
    if (text === undefined) throw new InputError('is empty', columns.table.place(row, column.index));
    return text;
  }
  const to = columns.find('to');
  const from = to && columns.find('from');
  if (from) return (row) => [filled(row, from), filled(row, to)];
  const ends = columns.find('ends');
  if (ends === undefined) return undefined;
  return (row) => {
    const names = splitList(filled(row, ends));
    if (names.length === 2) return names;
    throw new InputError(`must list two nodes, not ${quote(filled(row, ends))}`, columns.table.place(row, ends.index));
  };
}

/** Records the two ends as sites; the first position that a site is given stays. */
export function addEnds(sites: Map<string, Site>, ends: readonly string[], route?: readonly Position[]): void {
  ends.forEach((key, end) => {
    const site = sites.get(key);
    if (!site || (route && !site.position)) sites.set(key, { key, position: route?.at(-end) });
  });
}

/** Candidates from a table with a row for each corridor. */
export function draftFromTable(columns: Columns, medium: MediumName): Draft {
  const readEnds = findEndsReader(columns);
  if (readEnds === undefined) throw columns.missing(columns.has('to') ? 'from' : 'to');
  const cells = new CorridorCells(columns, medium);
  const readRoute = routeReader(columns);
  const sites = new Map<string, Site>();
  const corridors = columns.table.rows.map((row, index): DraftCorridor => {
    const ends = readEnds(row);
    const points = readRoute(row);
    const route = points && points.length >= 2 ? points : undefined;
    addEnds(sites, ends, route);
    return Object.assign(cells.read(row, index), { from: ends[0], to: ends[1], route, place: { line: row.line } });
  });
  const routes = corridors.flatMap(({ route }) => (route ? [route] : []));
  return {
    sites,
    corridors,
    geographic: routes.length > 0 ? routes.every((route) => route.every(isOnEarth)) : undefined,
    lengthUnit: cells.lengthUnit,
    assumptions: [`Columns read: ${columns.describe()}.`],
    warnings: [...cells.warnings(), ...lookalikeWarnings(sites.keys())],
  };
}
