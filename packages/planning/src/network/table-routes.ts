import { InputError } from '@pbnd/graph';
import { type TableRow } from '@pbnd/network-files';
import type { Column, Columns } from './columns.js';
import { readWellKnownText, requireDecimal, type Course } from './course.js';
import { isOnEarth } from './geometry.js';
import type { Position } from './network.js';

/** The items of a list in a cell, as Python or JSON writes it: `['a', 'b']`. */
export function splitList(text: string): string[] {
  const items = text.replace(/^[[(]|[\])]$/gu, '').match(/'[^']*'|"[^"]*"|[^\s,;][^,;]*/gu) ?? [];
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/u, '$2'));
}

const ANGLE =
  /^([NSEW]?)\s*(-?)([\d.,]+)\s*(?:[°º]\s*(?:([\d.,]+)\s*['′’]\s*(?:([\d.,]+)\s*(?:["″”]|'')\s*)?)?)?([NSEW]?)$/iu;

/** A number, or an angle as maps write it: 47.82 S or 47°49′12″S. A header such as "Longitude (°W)" turns it round. */
function readCoordinate(columns: Columns, row: TableRow, column: Column): number | undefined {
  const text = columns.text(row, column) ?? '';
  const angle = /[°ºNSEW]/iu.test(text) ? ANGLE.exec(text) : null;
  const turn = /^(°|deg\w*)?\s*(S|W|south|west)$/iu.test(column.unit) ? -1 : 1;
  if (angle === null) {
    const value = columns.number(row, column);
    return value && turn * value;
  }
  const [, before, minus, degrees, minutes = '0', seconds = '0', after] = angle;
  const size = [degrees, minutes, seconds].reduce(
    (sum, part, at) => sum + Number(part.replace(',', '.')) / 60 ** at,
    0,
  );
  const letter = before + after;
  return size * (minus || /[SW]/iu.test(letter) ? -1 : letter ? 1 : turn);
}

/** The position in two cells; undefined if both are empty. */
export function readPosition(columns: Columns, row: TableRow, x: Column, y: Column): Position | undefined {
  const [first, second] = [readCoordinate(columns, row, x), readCoordinate(columns, row, y)];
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
  if (!columns.offers('longitudes') || !columns.offers('latitudes')) return undefined;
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
  const roles = ['fromLongitude', 'fromLatitude', 'toLongitude', 'toLatitude'] as const;
  if (!roles.every((role) => columns.offers(role) || columns.isMapped(role))) return undefined;
  const [x1, y1, x2, y2] = roles.map((role) => columns.find(role));
  if (!x1 || !y1 || !x2 || !y2) return undefined;
  return (row) => {
    const [from, to] = [readPosition(columns, row, x1, y1), readPosition(columns, row, x2, y2)];
    return from && to && [requireOnEarth(from, row.line), requireOnEarth(to, row.line)];
  };
}

/** Reads a corridor's course from a WKT column, the coordinates of its ends, or lists of coordinates. */
export function courseReader(columns: Columns): (row: TableRow) => Course | undefined {
  const geometry = columns.find('geometry');
  if (geometry) return (row) => columns.read(row, geometry, (text) => readWellKnownText(text, 'LINESTRING'));
  const readRoute = endsReader(columns) ?? listReader(columns);
  return (row) => {
    const route = readRoute?.(row);
    return route && [route];
  };
}
