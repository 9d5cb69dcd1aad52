import { InputError, quote } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import type { Measures } from '../media/measures.js';
import type { MediumName } from '../study/study.js';
import { countOf } from '../units/format.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import { positionOf, readWellKnownText, type Vertex } from './course.js';
import type { Draft } from './draft.js';
import { isOnEarth } from './geometry.js';
import { LoadCells } from './load-cells.js';
import { matchNames } from './match-names.js';
import type { Site } from './network.js';
import type { Role } from './roles.js';
import { readPosition, requireOnEarth } from './table-routes.js';
import { isRemark } from './table-rows.js';

function toMetres({ value, unit }: WrittenQuantity): number {
  return toSi(value, lengthUnit(unit));
}

/** Only water needs elevations, so for other media a column that cannot be read is no error. */
export function findElevation(columns: Columns, medium: MediumName, role: Role = 'elevation'): Column | undefined {
  return medium === 'water' ? columns.find(role) : columns.findReadable(role, toMetres);
}

export function readElevation(columns: Columns, row: TableRow, column: Column | undefined): number | undefined {
  return columns.quantity(row, columns.stated(row, column), toMetres);
}

interface Axes {
  readonly read: (row: TableRow) => Vertex | undefined;
  /** Undefined where only the numbers can tell. */
  readonly geographic?: boolean;
}

function findAxes(columns: Columns): Axes | undefined {
  const [degrees, plane] = (
    [
      ['longitude', 'latitude'],
      ['x', 'y'],
    ] as const
  ).map(([across, up]) => {
    const [x, y] = [columns.find(across), columns.find(up)];
    return x && y ? (row: TableRow) => readPosition(columns, row, x, y) : undefined;
  });
  if (degrees) return { read: degrees, geographic: true };
  if (columns.has('longitude') || columns.has('latitude'))
    throw columns.missing(columns.has('latitude') ? 'longitude' : 'latitude');
  if (plane) return { read: plane, geographic: false };
  if (columns.has('x') || columns.has('y')) throw columns.missing(columns.has('x') ? 'y' : 'x');
  const point = columns.find('point');
  return point && { read: (row) => columns.read(row, point, (text) => readWellKnownText(text, 'POINT').at(0)?.[0]) };
}

/** Whether the table's positions are degrees. GIS programs call them X and Y, which the corridors then reveal. */
function areDegrees(axes: Axes, vertices: readonly (Vertex | undefined)[], { geographic }: Draft): boolean {
  const fit = vertices.every((vertex) => vertex === undefined || isOnEarth(positionOf(vertex)));
  const degrees = axes.geographic === true || (fit && (geographic ?? axes.geographic ?? true));
  if (geographic !== !degrees) return degrees;
  const [here, there] = degrees ? ['degrees', 'on a plane'] : ['x and y on a plane', 'in degrees'];
  throw new InputError(`the positions here are ${here}, but those of the corridors are ${there}`);
}

/** Most often a name that the two tables spell differently. */
function lackingPosition({ corridors }: Draft, sites: Draft['sites']): string[] {
  const ends = new Set(corridors.flatMap(({ from, to, course }) => (course ? [] : [from, to])));
  const keys = [...ends].filter((key) => sites.get(key)?.position === undefined);
  if (keys.length === 0) return [];
  return [`the table of nodes gives no position for ${countOf(keys.length, 'node')}, first ${quote(keys[0])}`];
}

/** The draft with the names, positions and elevations of a table of nodes; for a whole network, with its loads too. */
export function addNodeTable(given: Draft, columns: Columns, medium: MediumName, measures?: Measures): Draft {
  const [elevation, axes] = [findElevation(columns, medium), findAxes(columns)];
  const loads = measures && new LoadCells(columns, measures);
  const node = columns.findKeys('node', given.sites);
  // On a map, a place is known by its position, and needs no name.
  const mayLackNames = loads !== undefined && axes !== undefined && given.nameByPosition !== undefined;
  if (node === undefined && !mayLackNames) throw columns.missing('node');
  const keyOf = (row: TableRow): string | undefined =>
    columns.text(row, node) ?? (mayLackNames && axes.read(row) ? `Site ${row.line}` : undefined);
  const name = columns.find('nodeName');
  const isPlace = (row: TableRow): boolean =>
    !(row === columns.table.rows.at(-1) && isRemark(row)) && keyOf(row) !== undefined && axes?.read(row) !== undefined;
  const rows = columns.dataRows((row) => given.sites.has(columns.text(row, node) ?? '') || isPlace(row));
  const vertices = rows.map((row) => axes?.read(row));
  const places = vertices.flatMap((vertex, at) =>
    vertex ? [[keyOf(rows[at]) ?? '', positionOf(vertex)] as const] : [],
  );
  const draft = (loads && given.nameByPosition?.(given, new Map(places))) ?? given;
  const geographic = axes ? areDegrees(axes, vertices, draft) : draft.geographic;
  const hasThird = vertices.some((vertex) => vertex?.[2]);
  const sites = new Map<string, Site>(draft.sites);
  const listed = new Map<string, number>();
  rows.forEach((row, at) => {
    const key = keyOf(row);
    if (key === undefined)
      throw node
        ? new InputError('is empty', columns.table.place(row, node.index))
        : new InputError('has neither a name nor a position', { line: row.line });
    if (listed.has(key)) throw new InputError('is listed twice', { line: row.line, node: key });
    listed.set(key, row.line);
    const [vertex, known] = [vertices[at], sites.get(key)];
    const position = vertex && positionOf(vertex);
    if (position && geographic) requireOnEarth(position, row.line);
    const site = {
      ...known,
      key,
      name: columns.text(row, name) ?? known?.name,
      position: position ?? known?.position,
      elevation: readElevation(columns, row, elevation) ?? (hasThird ? vertex?.[2] : undefined) ?? known?.elevation,
    };
    sites.set(key, loads?.read(row, site) ?? site);
  });
  const isForeign = ![...listed.keys()].some((key) => draft.sites.has(key));
  const warnings = [
    ...(draft.warnings ?? []),
    ...columns.warnings('nodes'),
    ...(axes ? lackingPosition(draft, sites) : []),
    ...(isForeign && !loads && elevation && medium === 'water'
      ? ['the table of nodes names no node of a corridor, so its elevations are not used']
      : []),
  ];
  const assumptions = [...draft.assumptions, `Columns read for the nodes: ${columns.describe()}.`];
  const read = { ...draft, sites, geographic, assumptions, warnings };
  if (loads === undefined) return read;
  const loadings = [...(draft.terms?.loadings ?? []), ...loads.loadings()];
  const whole = { ...read, terms: { ...draft.terms, loadings }, assumptions: [...assumptions, ...loads.assumptions()] };
  return matchNames(whole, { lines: listed, loaded: loads.loaded, needsAll: medium === 'water' && !!elevation });
}
