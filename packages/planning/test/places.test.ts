import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DC, GEOJSON, layer, line, networkOf, planOf, point, reportOf, WATER } from './planning.js';

test('GeoJSON ends are one node exactly when they lie together, anywhere on the globe', () => {
  const spot = fc.tuple(fc.integer({ min: -2, max: 1 }), fc.integer({ min: -2, max: 2 }));
  const end = fc.tuple(spot, fc.integer({ min: -2, max: 2 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(end, end), { minLength: 1, maxLength: 12 }), (lines) => {
      // A jitter of 2e-6 degrees is 0.22 m; the date line is approached from both sides.
      const place = ([[x, y], jitter]) => [
        x === -2 ? (jitter < 0 ? -180 : 180) : 90 * x + jitter * 1e-6,
        40 * y + jitter * 1e-6,
      ];
      const { corridors } = networkOf(layer(...lines.map((ends) => line(ends.map(place)))), GEOJSON);
      const [keys, spots] = [corridors.flatMap(({ from, to }) => [from, to]), lines.flat().map(([at]) => at.join())];
      expect(keys.map((key) => keys.indexOf(key))).toEqual(spots.map((at) => spots.indexOf(at)));
    }),
  );
});

test('nested properties are found, and their annotated twins passed over', () => {
  const properties = {
    param: { length_km: 151.5, diameter_mm: 900 },
    method: { length_km: 'raw', diameter_mm: 'Lasso' },
  };
  const { corridors } = networkOf(
    layer(
      line(
        [
          [7, 50],
          [7, 51],
        ],
        properties,
      ),
      line([
        [7, 51],
        [7, 52],
      ]),
    ),
    GEOJSON,
  );
  expect(corridors).toMatchObject([
    { length: 151_500, existing: { size: 0.9 } },
    { length: expect.closeTo(111_195, 0) },
  ]);
});

test('the parts of a multi-line share its length, and snap closes gaps', () => {
  const coordinates = [
    [
      [7, 50],
      [7, 51],
    ],
    [
      [7.0002, 51],
      [7.0002, 54],
    ],
  ];
  const files = layer({
    type: 'Feature',
    id: 'm',
    properties: { length_km: 400 },
    geometry: { type: 'MultiLineString', coordinates },
  });
  expect(networkOf(files, GEOJSON).sites).toHaveLength(4);
  expect(networkOf(files, { ...GEOJSON, snap: '50 m' }).corridors).toMatchObject([
    { key: 'm.1', to: 'N2', length: expect.closeTo(100e3, 3) },
    { key: 'm.2', from: 'N2', length: expect.closeTo(300e3, 3) },
  ]);
});

test.each([
  [{ 'c.geojson': { nodes: [] } }, 'not a GeoJSON FeatureCollection'],
  [layer(point([7, 50])), 'no LineString'],
  [layer(line([[7, 50]])), 'feature 1: a line needs at least two positions'],
  [
    layer(
      line(
        [
          [7, 50],
          [8, 50],
        ],
        { length_km: 'far' },
      ),
    ),
    'feature 1, property "length_km": must be a number',
  ],
  [
    layer(
      line([
        [4e5, 55e5],
        [5e5, 55e5],
      ]),
    ),
    'not longitude and latitude',
  ],
  [
    {
      'c.geojson': {
        crs: { properties: { name: 'EPSG:25832' } },
        features: [
          line([
            [0, 0],
            [5, 5],
          ]),
        ],
      },
    },
    'not longitude and latitude',
  ],
])('bad GeoJSON %#', (files, message) => expect(() => networkOf(files, GEOJSON)).toThrow(message));

const COAST = layer(
  point([8, 53], { id: 'whv', name: 'Wilhelmshaven' }),
  point([11.5, 48], { id: 'muc', name: 'München' }),
  point([9.9, 51.1], { id: 'ks', name: 'Kassel' }),
  line([
    [8, 53],
    [10, 51],
  ]),
  line([
    [10, 51],
    [11.5, 48],
  ]),
  line([
    [8.2, 53.5],
    [8.3, 53.6],
  ]),
);
const sourceOf = (source) => planOf(COAST, { ...GEOJSON, source, sink: 'munchen' }).graph.getAttribute('source');

test.each([
  ['whv', 'whv'],
  [' WILHELMSHAVEN', 'whv'],
  ['52.9N 8.1E', 'whv'],
  ['8.1°E, 52.9°N', 'whv'],
  ['Port@52.9,8.1', 'whv'],
  ['Kassel', 'N1'],
])('the source %j is the node %s', (source, key) => expect(sourceOf(source)).toBe(key));

test.each([
  ['Wilhemshaven', 'did you mean "Wilhelmshaven"?'],
  ['Wilhelm', 'did you mean "Wilhelmshaven"?'],
  ['Paris', 'or give a coordinate'],
  ['8.1,52.9', 'add compass letters'],
  ['95N 8E', 'not a place on the earth'],
  ['53N 8N', 'not a place on the earth'],
  ['48.1N 11.4E', 'the same node'],
])('the source %j is refused', (source, message) => expect(() => sourceOf(source)).toThrow(message));

test('a point beside an island takes the nearest node that reaches the sink, and says so', () => {
  const { source, warnings, title } = reportOf(COAST, { ...GEOJSON, source: 'Port@53.5N 8.2E', sink: 'muc' });
  expect([source, title]).toEqual(['whv', '13 GW of hydrogen from Port to München']);
  expect(warnings).toEqual([expect.stringMatching(/57 km from Port.*cut off/)]);
});

test('an EPANET model gives corridors, existing pipes and heights', () => {
  const inp = `[RESERVOIRS]\nA 100\n[JUNCTIONS]\nM 20\nB 30\n[PIPES]\np A M 5000 300 100\nq M B 10 0.0001 130\n[VALVES]\nv M B 300 TCV 0\n[OPTIONS]\nUnits LPS`;
  const settings = { ...WATER, corridors: 'c.inp', reuse: 'free', demand: '100 L/s', inlet: '0 m', outlet: '10 m' };
  expect(networkOf({ 'c.inp': inp }, settings).corridors).toMatchObject([
    { key: 'p', length: 5000, existing: { size: 0.3, roughness: 100 } },
    { key: 'q', existing: undefined },
    { key: 'v', length: 0 },
  ]);
  const loss = (10.667 * 5000 * 0.1 ** 1.852) / (100 ** 1.852 * 0.3 ** 4.871);
  expect(reportOf({ 'c.inp': inp }, settings).nodes.at(-1).pressure).toBeCloseTo(70 - loss, 2);
  expect(() => networkOf({ 'c.inp': inp }, { corridors: 'c.inp' })).toThrow('EPANET networks are for water');
});

test('a reused MATPOWER line keeps its resistance for each conductor', () => {
  const bus = (number, type) => `${number} ${type} 0 0 0 0 1 1 0 400 1 1.1 0.9;`;
  const text = `function mpc = two\nmpc.version = '2';\nmpc.baseMVA = 100;\nmpc.bus = [${bus(1, 3)} ${bus(2, 1)}];\nmpc.gen = [1 0 0 0 0 1 100 1 0 0];\nmpc.branch = [1 2 0.002 0.021875 0 0 0 0 0 0 1 -360 360];`;
  const { pipes, nodes } = reportOf(
    { 'c.m': text },
    { ...DC, corridors: 'c.m', source: '1', sink: '2', reuse: 'free' },
  );
  expect([pipes[0].length, nodes[1].voltage]).toEqual([
    expect.closeTo(100, 9),
    expect.closeTo((525 + Math.sqrt(525 ** 2 - 4 * 1000 * 2 * 3.2)) / 2, 9),
  ]);
});
