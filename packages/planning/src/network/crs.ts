import type { Table } from '@pbnd/network-files';
import type { CorridorNetwork } from './network.js';

const WGS_84 = '4326';

const named = (name: string): CorridorNetwork['crs'] => ({ type: 'name', properties: { name } });

/** The `crs` member of a GeoJSON document, which must go wherever its coordinates go. */
export function crsOf(document: unknown): CorridorNetwork['crs'] {
  const crs = (document as { crs?: unknown } | null)?.crs;
  if (typeof crs === 'string') return named(crs);
  return typeof crs === 'object' && crs !== null && !Array.isArray(crs) ? { ...crs } : undefined;
}

/** The same for a table whose geometry begins as PostGIS writes it: `SRID=25832;LINESTRING (…)`. */
export function crsOfTable({ rows }: Table): CorridorNetwork['crs'] {
  for (const { cells } of rows) {
    const geometry = cells.find((cell) => typeof cell === 'string' && /^SRID=\d+;/iu.test(cell));
    if (typeof geometry !== 'string') continue;
    const code = geometry.slice('SRID='.length, geometry.indexOf(';'));
    return code === WGS_84 || code === '0' ? undefined : named(`urn:ogc:def:crs:EPSG::${code}`);
  }
  return undefined;
}
