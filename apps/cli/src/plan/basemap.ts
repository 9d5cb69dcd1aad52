import type { Position } from '@pbnd/planning';
import type { Basemap } from '@pbnd/reports';
import type { GeometryCollection, Topology } from 'topojson-specification';

type Countries = Topology<{ countries: GeometryCollection<{ name: string }> }>;

/** The countries of Natural Earth at 1:50 million, which is in the public domain. Loaded only when a map is drawn. */
export async function loadBasemap(): Promise<Basemap> {
  const { feature } = await import('topojson-client');
  // Bundled as text, which every other command skips far faster than an object literal.
  const atlas = await import('world-atlas/countries-50m.json', { with: { type: 'text' } });
  const world = JSON.parse(atlas.default as unknown as string) as Countries;
  const regions = feature(world, world.objects.countries).features.map(({ geometry, properties }) => {
    const rings =
      geometry.type === 'Polygon'
        ? geometry.coordinates
        : geometry.type === 'MultiPolygon'
          ? geometry.coordinates.flat()
          : [];
    return { name: properties.name, rings: rings.map((ring) => ring.map(([x, y]): Position => [x, y])) };
  });
  return { credit: 'Coasts and borders: Natural Earth', regions };
}
