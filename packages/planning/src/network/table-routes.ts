import { InputError, quote } from '@pbnd/graph';
import { parseDecimal, type TableRow } from '@pbnd/network-files';
import type { Column, Columns } from './columns.js';
import { isOnEarth } from './geometry.js';
import type { Position } from './network.js';

/** The items of a list in a cell, as Python or JSON writes it: `['a', 'b']`. */
export function splitList(text: string): string[] {
  const items = text.replace(/^[[(]|[\])]$/gu, '').match(/'[^']*'|"[^"]*"|[^\s,;][^,;]*/gu) ?? [];
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/u, '$2'));
}

function requireDecimal(text: string): number {
  const value = parseDecimal(text);
  if (value === undefined) throw new InputError(`${quote(text)} is not a coordinate`);
  return value;
}

function readLineString(text: string): Position[] {
  const points = /^(?:SRID=\d+;)?(?:MULTI)?LINESTRING\s*[ZM]*\s*\((.*)\)$/isu.exec(text)?.[1];
  if (points === undefined) throw new InputError(`must be a LINESTRING, not ${quote(text)}`);
  return points.split(',').map((point) => {
    const [x, y = ''] = point.replace(/[()]/gu, '').trim().split(/\s+/u);
    return [requireDecimal(x), requireDecimal(y)];
  });
}

/** The position in two cells; undefined if both are empty. */
export function readPosition(columns: Columns, row: TableRow, x: Column, y: Column): Position | undefined {
  const [first, second] = [columns.number(row, x), columns.number(row, y)];
  if (first === undefined && second === undefined) return undefined;
  if (first !== undefined && second !== undefined && Number.isFinite(first + second)) return [first, second];
  throw new InputError(
    'a position needs both coordinates',
    columns.table.place(row, (first === undefined ? x : y).index),
  );
}

export function requireOnEarth(position: Position, line: number): Position {
  if (isOnEarth(position)) return position;
  throw new InputError(`longitude ${position[0]} and latitude ${position[1]} are not on the earth`, { line });
}

type RouteReader = (row: TableRow) => Position[] | undefined;

function listReader(columns: Columns): RouteReader | undefined {
  const [longitudes, latitudes] = [columns.find('longitudes'), columns.find('latitudes')];
  if (!longitudes || !latitudes) return undefined;
  return (row) => {
    // A single number there is the corridor's middle, which says nothing of its ends.
    if (!/^[[(]/u.test(columns.text(row, longitudes) ?? '')) return undefined;
    const [xs = [], ys = []] = [longitudes, latitudes].map((column) =>
      columns.read(row, column, (text) => splitList(text).map(requireDecimal)),
    );
    if (xs.length === ys.length) return xs.map((x, index) => requireOnEarth([x, ys[index]], row.line));
    throw new InputError(`there are ${xs.length} longitudes but ${ys.length} latitudes`, { line: row.line });
  };
}

function endsReader(columns: Columns): RouteReader | undefined {
  const [x1, y1, x2, y2] = (['fromLongitude', 'fromLatitude', 'toLongitude', 'toLatitude'] as const).map((role) =>
    columns.find(role),
  );
  if (!x1 || !y1 || !x2 || !y2) return undefined;
  return (row) => {
    const [from, to] = [readPosition(columns, row, x1, y1), readPosition(columns, row, x2, y2)];
    return from && to && [requireOnEarth(from, row.line), requireOnEarth(to, row.line)];
  };
}

/** Reads a corridor's course from a WKT column, the coordinates of its ends, or lists of coordinates. */
export function routeReader(columns: Columns): RouteReader {
  const geometry = columns.find('geometry');
  if (geometry) return (row) => columns.read(row, geometry, readLineString);
  return endsReader(columns) ?? listReader(columns) ?? (() => undefined);
}
