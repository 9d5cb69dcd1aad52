import { readWorldAtlas, type Basemap } from '@pbnd/reports';

/** The countries at 1:50 million. Loaded only when a map is drawn. */
export async function loadBasemap(): Promise<Basemap> {
  // Bundled as text, which every other command skips far faster than an object literal.
  const atlas = await import('world-atlas/countries-50m.json', { with: { type: 'text' } });
  return readWorldAtlas(atlas.default as unknown as string);
}
