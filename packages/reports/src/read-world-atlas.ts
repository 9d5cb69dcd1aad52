import type { Position } from '@pbnd/planning';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Basemap } from './writers/map/basemap.js';

/**
 * The basemap from the text of a `countries-*.json` of the npm package world-atlas, which holds Natural Earth's
 * public-domain outlines. The caller loads the file, so that only programs that draw maps carry it.
 */
export function readWorldAtlas(text: string): Basemap {
  const world = JSON.parse(text) as Topology<{ countries: GeometryCollection<{ name: string }> }>;
  const regions = feature(world, world.objects.countries).features.map(({ geometry, properties: { name } }) => {
    const polygons =
      geometry.type === 'Polygon'
        ? [geometry.coordinates]
        : geometry.type === 'MultiPolygon'
          ? geometry.coordinates
          : [];
    return { name, rings: polygons.flat().map((ring) => ring.map(([x, y]): Position => [x, y])) };
  });
  return { credit: 'Coasts and borders: Natural Earth', regions };
}
