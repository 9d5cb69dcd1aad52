import { describe, expect, it } from 'vitest';
import { loadFile, openFile } from '../src/index.js';
import { archive, layer, UTM_32N } from './shapefile.js';

const read = async (...layers) => (await loadFile(archive(...layers))).shapefiles;
const point = (attributes, options) => layer('sites', [[[500_000, 0], attributes]], options);
const nameIn = async (name, options) => (await read(point({ name }, options))).layers[0].features[0].properties.name;

describe('zipped shapefiles', () => {
  it('are known by their content, and other files pass through', async () => {
    expect(openFile({ ...archive(point({ a: 1 })), name: 'upload' }).kind).toBe('shapefile');
    const table = { name: 'a.csv', bytes: Buffer.from('a,b') };
    expect(await loadFile(table)).toBe(table);
  });

  it('turns projected points into longitude and latitude', async () => {
    // On the central meridian, 45° north is 4,984,944.378 m of arc from the equator.
    const { layers } = await read(layer('gis/Sites', [[[500_000, 0.9996 * 4_984_944.378, 12], { n: 1.5, t: 'x' }]]));
    expect(layers).toMatchObject([{ name: 'Sites', projection: 'ETRS_1989_UTM_Zone_32N', warnings: [] }]);
    expect(layers[0].features[0]).toMatchObject({
      geometry: { type: 'Point', coordinates: [expect.closeTo(9, 7), expect.closeTo(45, 7), 12] },
      properties: { n: 1.5, t: 'x' },
    });
  });

  it("takes heights in the projection's unit, unless it names another", async () => {
    const feet = UTM_32N.replace('"Meter",1.0', '"Foot",0.3048');
    const height = async (prj) =>
      (await read(layer('a', [[[500_000, 0, 100], { n: 1 }]], { prj }))).layers[0].features[0].geometry.coordinates[2];
    expect(await height(feet)).toBeCloseTo(30.48);
    expect(await height(`${feet},VERTCS["H",VDATUM["D"],UNIT["Meter",1.0]]`)).toBe(100);
  });

  it('decodes text by the .cpg, the language byte, or its look', async () => {
    expect(await nameIn('Köln')).toBe('Köln');
    expect(await nameIn('\xa3\xf3d\x9f', { encoding: 'latin1', cpg: 'ANSI 1250' })).toBe('Łódź');
    expect(await nameIn('\xa3\xf3d\xbc', { encoding: 'latin1', cpg: '88592' })).toBe('Łódź');
    expect(await nameIn('\xce\xec\xf1\xea', { encoding: 'latin1', language: 201 })).toBe('Омск');
    const { layers } = await read(point({ name: 'Köln \x80' }, { encoding: 'latin1' }));
    expect(layers[0].warnings).toEqual([expect.stringContaining('Windows-1252, as in "Köln €"')]);
  });

  it('leaves out deleted records, and reads blanks and decimal commas', async () => {
    const rows = [1, 2, '2,5', '****', ''].map((n) => [[500_000, 0], { n }]);
    const { features } = (await read(layer('a', rows, { deleted: [2] }))).layers[0];
    expect(features.map(({ record, properties }) => [record, properties.n])).toEqual([
      [1, 1],
      [3, 2.5],
      [4, null],
      [5, null],
    ]);
  });

  it('names what is missing or not used', async () => {
    const extra = {
      'dem.tif': Buffer.from('x'),
      'sites.shx': Buffer.from('x'),
      '__MACOSX/._sites.shp': Buffer.from('x'),
    };
    const { layers, warnings } = await read(point({ n: 1 }, { prj: '' }), extra);
    expect(warnings).toEqual(['file "dem.tif" in the archive: not used']);
    expect(layers).toMatchObject([{ warnings: [expect.stringContaining('no .prj')] }]);
  });

  it('refuses a damaged layer by name', async () => {
    const files = point({ n: 1 });
    const cut = (name) => read({ ...files, [name]: files[name].subarray(0, -5) });
    await expect(cut('sites.shp')).rejects.toThrow('map.zip, layer "sites": the .shp is damaged');
    await expect(cut('sites.dbf')).rejects.toThrow('the .dbf is damaged');
    await expect(read(point({ n: 1 }, { prj: 'nonsense' }))).rejects.toThrow('the .prj names "nonsense"');
    const degrees = /GEOGCS.*?\]\],PRIMEM.*?\]\]/.exec(UTM_32N)[0];
    await expect(read(point({ n: 1 }, { prj: degrees }))).rejects.toThrow(/feature 1: .*the .prj does not fit/);
  });
});
