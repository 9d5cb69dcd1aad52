import { InputError, quote, withPlace, type Place } from '@pbnd/graph';
import { Table, type TableRow } from '@pbnd/network-files';
import type { Course, Vertex } from './course.js';
import { flatten, isObject, type Properties } from './nested.js';
import { warnOfUnused } from './unused.js';

export interface Feature {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** One vertex for a point; empty for what is neither a point nor a line. */
  readonly course: Course;
  readonly properties: Properties;
}

export const NOUNS = { column: 'property', row: 'feature' };

/** Of features times different properties. */
const MOST_CELLS = 100_000_000;
const MEMBERS = ['type', 'features', 'geometry', 'geometry_name', 'properties', 'crs', 'xy_coordinate_resolution'];

function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Takes geometries apart, and keeps the names of what it passes over. */
class GeometryReader {
  readonly unused = new Set<string>();

  vertex(value: unknown): Vertex {
    const [x, y, z, measure] = listOf(value);
    if (!isNumber(x) || !isNumber(y) || !(isNumber(z) || z === undefined || z === null)) {
      throw new InputError(`a position must be a list of two or three numbers, not ${quote(JSON.stringify(value))}`);
    }
    if (measure !== undefined) this.unused.add('fourth coordinate');
    return isNumber(z) ? [x, y, z] : [x, y];
  }

  lines(geometry: unknown): Course {
    if (!isObject(geometry)) return [];
    const { type, coordinates, geometries } = geometry;
    if (type === 'GeometryCollection') return listOf(geometries).flatMap((member) => this.lines(member));
    if (type !== 'LineString' && type !== 'MultiLineString') this.unused.add(String(type));
    // GIS programs write an empty geometry so.
    else if (!Array.isArray(coordinates) || coordinates.length > 0)
      return (type === 'LineString' ? [coordinates] : listOf(coordinates)).map((line) => this.line(line));
    return [];
  }

  private line(value: unknown): Vertex[] {
    if (listOf(value).length >= 2) return listOf(value).map((position) => this.vertex(position));
    throw new InputError('a line needs at least two positions');
  }
}

export function featurePlace(number: number): Place {
  return { field: `feature ${number}` };
}

/**
 * GIS programs still write the `crs` member of the first GeoJSON specification. Hundreds of its codes mean degrees, so
 * only the ranges that hold nothing but projections count here; the size of the coordinates tells the others.
 */
export function isProjected(document: unknown): boolean {
  if (!isObject(document) || document.crs === undefined) return false;
  const name = JSON.stringify(document.crs);
  const code = Number(/EPSG.*\b(\d{4,6})\b/iu.exec(name)?.[1]);
  return /PROJC|LOCAL_CS|ENGCRS/u.test(name) || (code >= 2000 && code < 3800) || code === 3857 || code >= 20_000;
}

/** The points of a GeoJSON document, and its other features. */
export function readFeatures(document: unknown): { points: Feature[]; others: Feature[]; warnings: string[] } {
  const features = isObject(document) && (document.type === 'Feature' ? [document] : document.features);
  if (!isObject(document) || !Array.isArray(features))
    throw new InputError('this JSON is not a GeoJSON FeatureCollection');
  const points: Feature[] = [];
  const others: Feature[] = [];
  const members = new Set(Object.keys(document));
  const reader = new GeometryReader();
  features.forEach((value: unknown, index) => {
    const feature = isObject(value) ? value : {};
    for (const member of Object.keys(feature)) members.add(member);
    const { id, geometry } = feature;
    const own = isObject(feature.properties) ? feature.properties : {};
    const properties = flatten({ [Object.hasOwn(own, 'id') ? 'feature id' : 'id']: id, ...own });
    const number = index + 1;
    const { type, coordinates } = isObject(geometry) ? geometry : {};
    const spots = type === 'Point' ? [coordinates] : type === 'MultiPoint' ? listOf(coordinates) : [];
    withPlace(featurePlace(number), () => {
      if (spots.length === 1) points.push({ number, properties, course: [[reader.vertex(spots[0])]] });
      else others.push({ number, properties, course: reader.lines(geometry) });
    });
  });
  const warnings = [
    ...warnOfUnused(
      'member',
      Array.from(members, (name) => ({ name, used: MEMBERS.includes(name) })),
    ),
    ...warnOfUnused(
      'geometry',
      Array.from(reader.unused, (name) => ({ name })),
    ),
  ];
  return { points, others, warnings };
}

/** A layer of points as a table of nodes, with their positions as well-known text. */
export function pointTable(document: unknown): Table {
  const { points } = readFeatures(document);
  if (points.length === 0) throw new InputError('the GeoJSON has no Point features');
  for (const { properties, course } of points) properties.set('wkt', `POINT (${course[0][0].join(' ')})`);
  return new PropertyTable(points);
}

/** The features' properties as a table, a row for each. */
export class PropertyTable extends Table {
  constructor(features: readonly Feature[]) {
    const headers = [...new Set(features.flatMap(({ properties }) => [...properties.keys()]))];
    if (headers.length * features.length > MOST_CELLS) {
      throw new InputError(`features times different properties is above the limit of ${MOST_CELLS / 1e6} million`);
    }
    const rows = features.map(({ number, properties }) => ({
      line: number,
      cells: headers.map((header) => properties.get(header) ?? ''),
    }));
    super({ line: 0, cells: headers }, rows, '.');
  }

  override place(row: TableRow, column: number): Place {
    return { field: `feature ${row.line}, property ${quote(this.headers[column])}` };
  }
}
