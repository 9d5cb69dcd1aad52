import type { Position } from '@pbnd/planning';
import { readWorldAtlas, type Basemap } from '@pbnd/reports';
import { boundingBox, type Box, type Point } from '../map/projection.js';

export interface Coasts {
  readonly credit: string;
  /** Longitudes and latitudes in turn. */
  readonly rings: readonly { readonly points: Float32Array; readonly box: Box }[];
}

/** The countries at 1:50 million, which are in the public domain. */
export async function loadBasemap(): Promise<Basemap> {
  return readWorldAtlas((await import('world-atlas/countries-50m.json?raw')).default);
}

/** Longitudes that run on past 180°, where a ring crosses the date line, rather than jump across the map. */
function unwrap(ring: readonly Position[]): Point[] {
  let previous = ring[0][0];
  const points = ring.map(([x, y]) => ({ x: (previous = x + 360 * Math.round((previous - x) / 360)), y }));
  return boundingBox(points).x[0] < -200 ? points.map(({ x, y }) => ({ x: x + 360, y })) : points;
}

export async function traceCoasts(): Promise<Coasts> {
  const { credit, regions } = await loadBasemap();
  const rings = regions
    .flatMap((region) => region.rings.map(unwrap))
    .map((ring) => ({ points: Float32Array.from(ring.flatMap(({ x, y }) => [x, y])), box: boundingBox(ring) }));
  return { credit, rings };
}
