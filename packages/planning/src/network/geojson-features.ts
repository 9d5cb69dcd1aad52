import { InputError, quote, withPlace, type Place } from '@pbnd/graph';
import { Table, type TableRow } from '@pbnd/network-files';
import type { Position } from './network.js';

export interface Feature {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** One position for a point; a multi-line has several parts. */
  readonly parts: readonly (readonly Position[])[];
  /** Nested ones by their path, such as `param.length_km`. */
  readonly properties: ReadonlyMap<string, string | number>;
}

/** Of features times different properties. */
const MOST_CELLS = 100_000_000;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readPosition(value: unknown): Position {
  if (Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1])) {
    return [value[0] as number, value[1] as number];
  }
  throw new InputError(`a position must be a list of two numbers, not ${quote(JSON.stringify(value))}`);
}

function readLine(value: unknown): Position[] {
  if (Array.isArray(value) && value.length >= 2) return value.map(readPosition);
  throw new InputError('a line needs at least two positions');
}

function flatten(properties: unknown): Map<string, string | number> {
  const flat = new Map<string, string | number>();
  const pending: [string, unknown][] = [['', properties]];
  for (const [path, value] of pending) {
    if (isObject(value))
      for (const name of Object.keys(value)) pending.push([path ? `${path}.${name}` : name, value[name]]);
    else if (typeof value === 'number') flat.set(path, value);
    else if (typeof value === 'string') flat.set(path, value.trim());
    else if (value !== null && value !== undefined) flat.set(path, JSON.stringify(value));
  }
  return flat;
}

export function featurePlace(number: number): Place {
  return { field: `feature ${number}` };
}

/** GIS programs still write the `crs` member of the first GeoJSON specification for projected layers. */
export function isProjected(document: unknown): boolean {
  if (!isObject(document) || !isObject(document.crs)) return false;
  return !/CRS84|\b(4326|4258|4269|4283|4674|7844)\b/u.test(JSON.stringify(document.crs));
}

/** The lines and points of a GeoJSON document, and how many features are neither. */
export function readFeatures(document: unknown): { lines: Feature[]; points: Feature[]; others: number } {
  const features =
    isObject(document) && document.type === 'Feature' ? [document] : isObject(document) && document.features;
  if (!Array.isArray(features)) throw new InputError('this JSON is not a GeoJSON FeatureCollection');
  const lines: Feature[] = [];
  const points: Feature[] = [];
  features.forEach((feature: unknown, index) => {
    if (!isObject(feature) || !isObject(feature.geometry)) return;
    const { type, coordinates } = feature.geometry;
    const properties = flatten({ id: feature.id, ...(isObject(feature.properties) ? feature.properties : {}) });
    const number = index + 1;
    withPlace(featurePlace(number), () => {
      if (type === 'Point') points.push({ number, properties, parts: [[readPosition(coordinates)]] });
      if (type === 'LineString') lines.push({ number, properties, parts: [readLine(coordinates)] });
      if (type !== 'MultiLineString') return;
      if (!Array.isArray(coordinates) || coordinates.length === 0) throw new InputError('the multi-line has no lines');
      lines.push({ number, properties, parts: coordinates.map(readLine) });
    });
  });
  return { lines, points, others: features.length - lines.length - points.length };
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
