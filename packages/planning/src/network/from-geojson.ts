import { InputError } from '@pbnd/graph';
import { lookalikeWarnings } from '@pbnd/network-files';
import type { MediumName } from '../study/study.js';
import { countOf, formatQuantity } from '../units/format.js';
import { Columns } from './columns.js';
import { CorridorCells } from './corridor-cells.js';
import type { Draft, DraftCorridor } from './draft.js';
import { addEnds, findEndsReader } from './from-table.js';
import { featurePlace, isProjected, PropertyTable, readFeatures, type Feature } from './geojson-features.js';
import { isOnEarth, routeLength } from './geometry.js';
import type { Position, Site } from './network.js';
import { readElevation } from './node-table.js';
import { PositionIndex } from './position-index.js';
import type { ColumnMap } from './roles.js';

export interface GeoJsonSettings {
  readonly medium: MediumName;
  readonly columns: ColumnMap;
  /** In metres; projected coordinates are taken to be in metres too. */
  readonly snap: number;
}

/** Points give nodes their keys, names and elevations. */
function readPoints(points: readonly Feature[], mapped: ColumnMap): Site[] {
  if (points.length === 0) return [];
  const columns = new Columns(new PropertyTable(points), mapped);
  const [node, name, elevation] = [columns.find('node'), columns.find('nodeName'), columns.find('elevation')];
  return columns.table.rows.map((row, index) => ({
    key: columns.text(row, node) ?? `P${index + 1}`,
    name: columns.text(row, name),
    position: points[index].parts[0][0],
    elevation: readElevation(columns, row, elevation),
  }));
}

/** The key of the site at a position, which is made if there is none. */
function siteFinder(sites: Map<string, Site>, index: PositionIndex): (position: Position) => string {
  for (const { key, position } of sites.values()) if (position) index.add(key, position);
  let count = 0;
  return (position) => {
    let key = index.find(position);
    if (key !== undefined) return key;
    do key = `N${++count}`;
    while (sites.has(key));
    sites.set(key, { key, position });
    index.add(key, position);
    return key;
  };
}

/** Candidates from GeoJSON lines. Their ends are joined by `from` and `to` properties, or else by position. */
export function draftFromGeoJson(document: unknown, { medium, columns: mapped, snap }: GeoJsonSettings): Draft {
  const { lines, points, others } = readFeatures(document);
  if (lines.length === 0) throw new InputError('the GeoJSON has no LineString or MultiLineString features');
  const geographic = !isProjected(document) && lines.every(({ parts }) => parts.every((part) => part.every(isOnEarth)));
  const columns = new Columns(new PropertyTable(lines), mapped);
  const readEnds = findEndsReader(columns);
  const cells = new CorridorCells(columns, medium);
  const sites = new Map<string, Site>();
  for (const site of readPoints(points, mapped)) {
    const key = sites.has(site.key) ? `${site.key} (${sites.size + 1})` : site.key;
    sites.set(key, { ...site, key });
  }
  const siteAt = siteFinder(sites, new PositionIndex(snap, geographic));

  const corridors = columns.table.rows.flatMap((row, index): DraftCorridor[] => {
    const corridor = Object.assign(cells.read(row, index), { place: featurePlace(row.line) });
    const { parts } = lines[index];
    if (readEnds || parts.length === 1) {
      const route = parts.length === 1 ? parts[0] : parts.flat();
      const ends = readEnds?.(row) ?? [siteAt(route[0]), siteAt(route[route.length - 1])];
      addEnds(sites, ends, route);
      return [Object.assign(corridor, { from: ends[0], to: ends[1], route })];
    }
    const drawn = parts.map((part) => routeLength(part, geographic));
    const total = drawn.reduce((sum, length) => sum + length);
    return parts.map((route, part) => ({
      ...corridor,
      key: `${corridor.key}.${part + 1}`,
      length: corridor.length && corridor.length * (total > 0 ? drawn[part] / total : 1 / parts.length),
      from: siteAt(route[0]),
      to: siteAt(route[route.length - 1]),
      route,
    }));
  });

  const assumptions = [`Properties read: ${columns.describe() || 'none'}.`];
  if (!readEnds)
    assumptions.push(`Lines meet where their ends lie within ${formatQuantity(snap, 'm')}, and nowhere else.`);
  const warnings = [...cells.warnings(), ...(readEnds ? lookalikeWarnings(sites.keys()) : [])];
  if (others > 0) warnings.push(`left out: ${countOf(others, 'feature')} without a line or a point`);
  return { sites, corridors, geographic, lengthUnit: cells.lengthUnit, assumptions, warnings };
}
