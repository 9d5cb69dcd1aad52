import { expect, test } from 'vitest';
import { DC, networkOf, planOf, reportOf, WATER } from './planning.js';

const ONE = 'from,to,length_km\nA,B,2';
const near = (value) => expect.closeTo(value, 9);
const saying = (...texts) => texts.map((text) => expect.stringContaining(text));
const pricesOf = (text, settings = {}) =>
  planOf({ 'c.csv': ONE, 'p.csv': text }, { ...WATER, catalogue: 'p.csv', ...settings }).catalogue;
const sitesOf = (text, settings = {}) =>
  networkOf({ 'c.csv': ONE, 'n.csv': text }, { ...WATER, nodes: 'n.csv', ...settings }).sites;

test('every filled column of every table is used, harmless, turned off or named', () => {
  const files = {
    'c.csv': ',from,to,length_km,Status,Notes,Blank,lat,Diameter (mm),MAOP\n0,A,B,2,closed,x,,50,400,7',
    'n.csv': 'name,elevation_m,Demand (L/s),Owner\nA,9,,x\nB,1,4,y',
    'p.csv': 'DN,Price (EUR/m),PN,Laying (EUR/m),Wall (mm)\n400,100,6,30,9',
  };
  const settings = { ...WATER, nodes: 'n.csv', catalogue: 'p.csv', reuse: 'none', columns: { rating: '' } };
  expect(reportOf(files, settings).warnings).toEqual(
    saying(
      'corridors, the columns "Status", "lat" are not',
      'nodes, the column "Demand (L/s)" is not',
      '"PN", "Laying (EUR/m)", "Wall (mm)" are not',
    ),
  );
});

test.each([
  ['DN,Internal diameter (mm)\n200,176.2', 'DN 200'],
  ['Size (mm),ID (mm)\n200,176.2', '200 mm'],
  ['OD (mm),Wall thickness (mm)\n200,11.9', '200 mm'],
  [`Diameter (mm),SDR\n200,${400 / 23.8}`, '200 mm'],
  ['DN,Bore (cm)\n200,17.62', 'DN 200'],
  ['Bore (mm),Name\n176.2,PE 200', 'PE 200'],
])('the bore in %j counts, and the name stays', (text, label) => {
  const [header, row] = text.split('\n');
  expect(pricesOf(`${header},Price (EUR/m)\n${row},50`)).toMatchObject({
    sizes: [{ size: near(0.1762), label }],
    warnings: [],
  });
  expect(
    networkOf(`from,to,length_km,${header.replace('Size', 'Diameter')}\nA,B,1,${row}`, WATER).corridors[0].existing
      .size,
  ).toEqual(near(0.1762));
});

test('maxSize goes by the size that a pipe is sold as, and a listed size may have a bore and a roughness', () => {
  const catalogue = [
    { size: 'DN 355', bore: '290 mm', price: '1 EUR/m' },
    { size: 'DN 315', bore: '280 mm', roughness: 150, price: '2 EUR/m' },
  ];
  const { pipes, nodes } = reportOf(ONE, { ...WATER, catalogue, maxSize: 'DN 315' });
  expect(pipes).toMatchObject([{ size: 'DN 315', diameter: 280 }]);
  expect(60 - nodes[1].pressure).toBeCloseTo((10.667 * 2000 * (0.12 / 150) ** 1.852) / 0.28 ** 4.871, 2);
});

test.each([
  ['DN,Bore (m),Price (EUR/m)\n200,176,5', 'does not fit the size'],
  ['OD (mm),Wall (mm),Price (EUR/m)\n200,,5', 'needs a wall thickness'],
  ['DN,C,Price (EUR/m)\n200,130,5\n300,0.1,6', 'line 3, column "C": must be a Hazen-Williams C'],
])('the price list %j is refused', (text, message) => expect(() => pricesOf(text)).toThrow(message));

const VELOCITY_HEAD = (0.12 / (Math.PI * 0.15 ** 2)) ** 2 / (2 * 9.81);
const hazenWilliams = (coefficient) => (10.667 * 2000 * (0.12 / coefficient) ** 1.852) / 0.3 ** 4.871;
const swameeJain = (height) =>
  0.25 / Math.log10(height / 3.7 / 0.3 + 5.74 / ((4 * 0.12) / (Math.PI * 0.3 * 1.02e-6)) ** 0.9) ** 2;

test.each([
  ['C factor', '95', hazenWilliams(95)],
  ['Roughness', '95', hazenWilliams(95)],
  ['Roughness (mm)', '1.5', ((swameeJain(1.5e-3) * 2000) / 0.3) * VELOCITY_HEAD],
  ['HW C,Minor loss', '110,40', hazenWilliams(110) + 40 * VELOCITY_HEAD],
])('an old pipe with %s of %s has its own loss', (header, cells, loss) => {
  const { nodes, warnings } = reportOf(`from,to,length_km,DN,${header}\nA,B,2,300,${cells}`, {
    ...WATER,
    reuse: 'free',
  });
  expect([60 - nodes[1].pressure, warnings]).toEqual([expect.closeTo(loss, 1), []]);
});

test('a roughness that cannot count is named', () => {
  const table = 'from,to,length_km,DN,Roughness\nA,B,2,300,95\nA,B,2,,95';
  expect(networkOf(table, WATER).warnings).toEqual(saying('line 3: a roughness'));
  expect(networkOf(table).warnings).toEqual(saying('"Roughness" is not used; needs a unit'));
  expect(networkOf(table.replace('Roughness', 'k (mm)').replaceAll('95', '0.2')).corridors[0].existing.roughness).toBe(
    2e-4,
  );
  expect(networkOf('from,to,length_km,Roughness\nA,B,2,95', DC).warnings).toEqual(saying('"Roughness" is not used'));
});

test.each([
  'Name,RL (m)\nA,12\nB,30.48',
  'Node,Z [m a.s.l.]\nA,12\nB,30.48',
  'ID,Name,Ground elevation\n,,m\n1,A,12\n2,B,30.48',
  'Code,Elev_ft\nA,12 m\nB,100\nAverage,',
  'name,WKT\nA,POINT Z (7 50 12)\nB,POINT Z (7 51 30.48)',
  'Name;Lat;Lon;Height (m)\nA;50.100;7.250;12\nB;50.200;7.250;30.480',
])('the elevations in %j', (text) => {
  expect(sitesOf(text)).toMatchObject([
    { key: 'A', elevation: 12 },
    { key: 'B', elevation: near(30.48) },
  ]);
});

test('corridors may give the elevations of their ends', () => {
  const { sites, warnings } = networkOf(
    'from,to,length_km,Start elevation (m),End elevation (m)\nA,M,1,5,9\nM,B,1,19,2',
    WATER,
  );
  expect([sites.map(({ elevation }) => elevation), warnings]).toEqual([
    [5, 9, 2],
    saying('"M": a corridor gives another'),
  ]);
});

test.each([
  'name;lat;lon\nA;-33.125;-70.500',
  'name,lat,lon\nA,"-33,125","-70,500"',
  `name;lat;lon\nA;33°7′30″S;70°30'W`,
  'name,Latitude (°S),Longitude (°W)\nA,33.125,70.5',
])('the position in %j', (text) => expect(sitesOf(text)[0].position).toEqual([near(-70.5), near(-33.125)]));

test('a row of units may repeat that of the header, but not contradict it', () => {
  expect(sitesOf('name,Elevation (m)\n,m\nA,12')[0].elevation).toBe(12);
  expect(() => sitesOf('name,Elevation (m)\n,ft\nA,12')).toThrow('"ft" is not that of the header');
  expect(() => sitesOf('name,Elevation (m) (m)\nA,12')).toThrow('unknown');
});

test('a total under the nodes is no place', () => {
  expect(sitesOf('name,lat,lon\nA,50,7\nB,50.01,7\nTotal,100.01,14')).toHaveLength(2);
});

test('a missing bore, a length that cannot be, and hills under a gas pipe are named', () => {
  expect(pricesOf('DN,Bore (mm),Price (EUR/m)\n200,,5\n300,270,6').warnings).toEqual(saying('line 2: no bore'));
  const files = { 'c.csv': ONE, 'n.csv': 'name,lat,lon,height_m\nA,50,7,0\nB,51,7,900' };
  expect(networkOf(files, { nodes: 'n.csv' }).warnings).toEqual(saying('elevations are not used', 'less than a tenth'));
});

test('a number that could have either size is still refused', () => {
  expect(() => sitesOf('name;elevation_m\nA;1.250')).toThrow('could mean');
});

test.each([
  `"{'note': ""St John's"", 'ok': True, 'was': None, 'path': (1, nan), 'diameter_mm': np.float64(700.0)}"`,
  '"{""pipe"": {""diameter_mm"": 700}}"',
])('a value inside the cell %s is read', (cell) => {
  const text = `from,to,length_km,param,uncertainty\nA,B,2,${cell},"{'diameter_mm': 3, 'length_km': 1}"`;
  expect(networkOf(text).corridors).toMatchObject([{ length: 2000, existing: { size: near(0.7) } }]);
});

test.each([
  'TOTAL,,5',
  'Grand total,-,5',
  ',Sum:,5',
  ',,5',
  'Subtotal,5',
  'Source: survey of May',
  'Northern branch,,',
])('the row %j is left out with a note', (row) => {
  const { corridors, warnings } = networkOf(`from,to,length_km\nA,Total,2\nTotal,B,3\n${row}`);
  expect([corridors.length, warnings]).toEqual([2, saying('line 4: left out')]);
});

test('a row that only lacks its ends is refused, and a price list may have headings', () => {
  expect(() => networkOf(`${ONE}\n,,7`)).toThrow('line 3, column "from": is empty');
  expect(pricesOf('DN,Price (EUR/m)\nDuctile iron,\n200,50\nTotal,50').sizes).toHaveLength(1);
});

test.each([
  ['Old Quarry', 'Old Quary', true],
  ['Tower', 'Towre', true],
  ['Weir', 'Wier', true],
  ['St. Anne', 'st anne', true],
  ['Zürich', 'Zuerich', true],
  ['J-07', 'J7', true],
  ['7', '7.0', true],
  ['Oak', '\u041eak', true],
  ['7.1', '7.10', false],
  ['Tank A', 'Tank B', false],
  ['Node 12', 'Node 13', false],
  ['1-12', '11-2', false],
  ['East Gate', 'West Gate', false],
])('%j and %j nearly match: %s', (first, second, alike) => {
  const { warnings } = networkOf(`from,to,length_km\nA,${first},1\n${second},B,1`);
  expect(warnings).toEqual(alike ? saying('are taken as two nodes') : []);
});

test('settings without effect are named', () => {
  expect(networkOf(ONE, { detour: 1.2, snap: '5 m' }).warnings).toEqual(saying('snap has no', 'detour has no'));
});

test.each(['〃', 'ditto', '#N/A', '-'])('%s is no name', (name) => {
  expect(networkOf(`${ONE}\n${name},B,1`).warnings).toEqual(saying('write out the name'));
});

test('the mark of a terrain model for no value is no elevation', () => {
  const files = (height) => ({ 'c.csv': ONE, 'n.csv': `id,elevation_m\nA,0\nB,${height}` });
  const warningsAt = (height) => networkOf(files(height), { medium: 'water', nodes: 'n.csv' }).warnings;
  expect([warningsAt(-400), warningsAt(-9999)]).toEqual([[], saying('beyond any ground')]);
});

test('a column that has a meaning of its own is not offered as a misspelt other', () => {
  const files = { 'c.csv': ONE, 'n.csv': 'id,lat,lon,Min pressure (bar)\nA,50,7,\nB,50,7.01,30' };
  expect(networkOf(files, { nodes: 'n.csv' }).warnings).toEqual(saying('gives one a role'));
});

test("a model's other liquid is named", () => {
  const model = (gravity) =>
    `[JUNCTIONS]\nB 0\n[RESERVOIRS]\nA 20\n[PIPES]\nP A B 500 8 130\n[OPTIONS]\nUnits GPM\nSpecific Gravity ${gravity}`;
  const warningsAt = (gravity) =>
    networkOf({ 'm.inp': model(gravity) }, { medium: 'water', corridors: 'm.inp' }).warnings;
  expect([warningsAt(1), warningsAt(1.4)]).toEqual([[], saying('"Specific Gravity" is not used')]);
});
