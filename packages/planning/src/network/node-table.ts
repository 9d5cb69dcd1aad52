import { InputError, quote } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import { countOf } from '../units/format.js';
import { lengthUnit } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { Draft } from './draft.js';
import { readPosition, requireOnEarth } from './table-routes.js';

export function readElevation(columns: Columns, row: TableRow, column: Column | undefined): number | undefined {
  return columns.quantity(row, column, ({ value, unit }) => toSi(value, lengthUnit(unit)));
}

function findAxes(columns: Columns): { x: Column; y: Column; geographic: boolean } | undefined {
  for (const [across, up] of [
    ['longitude', 'latitude'],
    ['x', 'y'],
  ] as const) {
    const [x, y] = [columns.find(across), columns.find(up)];
    if (x && y) return { x, y, geographic: across === 'longitude' };
    if (x ?? y) throw columns.missing(x ? up : across);
  }
  return undefined;
}

/** Most often a name that the two tables spell differently. */
function lacking(sites: Draft['sites'], field: 'position' | 'elevation'): string[] {
  const keys = [...sites.values()].filter((site) => site[field] === undefined).map(({ key }) => key);
  if (keys.length === 0) return [];
  return [`the table of nodes gives no ${field} for ${countOf(keys.length, 'node')}, first ${quote(keys[0])}`];
}

/** The draft with the names, positions and elevations of a table of nodes. */
export function addNodeTable(draft: Draft, columns: Columns): Draft {
  const node = columns.find('node');
  if (node === undefined) throw columns.missing('node');
  const [name, elevation, axes] = [columns.find('nodeName'), columns.find('elevation'), findAxes(columns)];
  if (axes && draft.geographic === !axes.geographic) {
    const [here, there] = axes.geographic ? ['degrees', 'on a plane'] : ['x and y on a plane', 'in degrees'];
    throw new InputError(`the positions here are ${here}, but those of the corridors are ${there}`);
  }
  const sites = new Map(draft.sites);
  const listed = new Set<string>();
  for (const row of columns.table.rows) {
    const key = columns.text(row, node);
    if (key === undefined) throw new InputError('is empty', columns.table.place(row, node.index));
    if (listed.has(key)) throw new InputError('is listed twice', { line: row.line, node: key });
    listed.add(key);
    const position = axes && readPosition(columns, row, axes.x, axes.y);
    if (position && axes.geographic) requireOnEarth(position, row.line);
    const known = sites.get(key);
    sites.set(key, {
      key,
      name: columns.text(row, name) ?? known?.name,
      position: position ?? known?.position,
      elevation: readElevation(columns, row, elevation) ?? known?.elevation,
    });
  }
  const warnings = [...(draft.warnings ?? []), ...columns.misspellings(['elevation'])];
  if (axes) warnings.push(...lacking(sites, 'position'));
  if (elevation) warnings.push(...lacking(sites, 'elevation'));
  return { ...draft, sites, geographic: draft.geographic ?? axes?.geographic, warnings };
}
