import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GEOJSON, layer, line, networkOf, point, WATER } from './planning.js';

/** One degree of a meridian. */
const DEGREE = 111_195.08;
const meridian = (...latitudes) => latitudes.map((latitude) => [7, latitude]);
const ENDS = { from: 'A', to: 'B' };
const read = (...features) => networkOf(layer(...features), { ...WATER, ...GEOJSON });
const saying = (...texts) => texts.map((text) => expect.stringContaining(text));
const heights = ({ sites }) => Object.fromEntries(sites.map(({ key, elevation }) => [key, elevation]));

test('a third coordinate is the elevation, unless a property gives one or all are 0', () => {
  const slope = line(
    [
      [7, 51, 0],
      [7, 50, 80],
    ],
    ENDS,
  );
  expect(heights(read(slope))).toEqual({ A: 0, B: 80 });
  expect(heights(read(slope, point([7, 50], { name: 'A' })))).toEqual({ A: 80, B: 0 });
  const disputed = read(slope, point([7, 50, 80], { name: 'B', elevation_m: 20 }));
  expect([heights(disputed), disputed.warnings]).toEqual([{ A: 0, B: 20 }, saying('"B": a corridor gives another')]);
  expect(
    heights(
      read(
        line(
          [
            [7, 51, 0],
            [7, 50, 0],
          ],
          ENDS,
        ),
      ),
    ),
  ).toEqual({ A: undefined, B: undefined });
  expect(heights(networkOf('from,to,wkt\nA,B,"LINESTRING Z (7 50 3, 7 51 9)"'))).toEqual({ A: 3, B: 9 });
  expect(heights(networkOf('from,to,wkt\nA,B,"LINESTRING M (7 50 3, 7 51 9)"'))).toEqual({
    A: undefined,
    B: undefined,
  });
});

test('the parts of a line give one length and one course, in any order and direction', () => {
  const parts = fc.shuffledSubarray([50, 51, 52, 53], { minLength: 4 });
  fc.assert(
    fc.property(parts, fc.nat(15), (starts, turns) => {
      const coordinates = starts.map((at, part) => (turns & (1 << part) ? meridian(at + 1, at) : meridian(at, at + 1)));
      const wkt = `MULTILINESTRING (${coordinates.map((part) => `(${part.map((at) => at.join(' ')).join()})`).join()})`;
      const networks = [
        read({ properties: ENDS, geometry: { type: 'MultiLineString', coordinates } }),
        read({
          properties: ENDS,
          geometry: { type: 'GeometryCollection', geometries: coordinates.map((part) => line(part).geometry) },
        }),
        networkOf(`from,to,wkt\nA,B,"${wkt}"`),
      ];
      for (const { corridors, sites, warnings } of networks) {
        expect([corridors[0].length, warnings]).toEqual([expect.closeTo(4 * DEGREE, 0), []]);
        expect(sites.map(({ position }) => position[1]).sort()).toEqual([50, 54]);
      }
    }),
    { numRuns: 20 },
  );
  const broken = {
    properties: ENDS,
    geometry: { type: 'MultiLineString', coordinates: [meridian(50, 51), meridian(52, 53)] },
  };
  expect(read(broken).warnings).toEqual(saying('do not meet'));
});

test.each([
  ['EPSG:6668', 0],
  ['urn:ogc:def:crs:EPSG::4214', 0],
  [undefined, 200],
])('ends a tenth of a degree apart stay apart with the crs %s, %d° further east', (name, shift) => {
  const features = [0, 0.1].map((x) =>
    line(
      [
        [shift + x, 30],
        [shift + x + 0.1, 30],
      ],
      { length_km: 9.6 },
    ),
  );
  const { sites } = networkOf({ 'c.geojson': { crs: name && { properties: { name } }, features } }, GEOJSON);
  expect(sites).toHaveLength(3);
});

test('a point is known by whatever the lines call it', () => {
  const points = [
    { ...point([7, 50], { code: 'A', name: 'Well', elevation_m: 4 }), id: 1 },
    { ...point([7, 51], { code: 'B', name: 'Farm', elevation_m: 6 }), id: 2 },
  ];
  for (const [from, to] of [
    ['A', 'B'],
    ['Well', 'Farm'],
    [1, 2],
  ]) {
    const network = read(...points, { properties: { from, to }, geometry: null });
    expect([heights(network), network.corridors[0].length]).toEqual([
      { [from]: 4, [to]: 6 },
      expect.closeTo(DEGREE, 0),
    ]);
  }
});

test('lines with and without named ends meet, and a feature needs no geometry', () => {
  const { corridors } = read(line(meridian(50, 51), ENDS), line(meridian(51, 52)), {
    properties: { from: 'B', to: 'C', length_m: 5 },
  });
  expect(corridors).toMatchObject([ENDS, { from: 'B', to: 'N1' }, { to: 'C', length: 5 }]);
});

test('the nodes may be a layer of points', () => {
  const points = layer(point([7, 50, 3], { name: 'A' }), point([7, 51, 8], { name: 'B' }));
  const network = networkOf({ ...points, 'c.csv': 'from,to\nA,B' }, { ...WATER, nodes: 'c.geojson' });
  expect([heights(network), network.corridors[0].length]).toEqual([{ A: 3, B: 8 }, expect.closeTo(DEGREE, 0)]);
});

test('what is not used is named', () => {
  const { warnings } = read(
    {
      ...line(
        [
          [7, 50, 0, 1],
          [7, 51],
          [7, 52],
        ],
        { stroke: 'red', material: 'PE' },
      ),
      tippecanoe: {},
    },
    point([7, 51], { name: 'Farm', demand: 3 }),
    { properties: {}, geometry: { type: 'Polygon', coordinates: [] } },
  );
  expect(warnings).toEqual(
    saying(
      'property "material"',
      'property "demand"',
      'member "tippecanoe"',
      '"fourth coordinate", "Polygon"',
      'not joined',
      'feature 3: left out',
    ),
  );
});
