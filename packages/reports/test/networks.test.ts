import { createGraph } from '@pbnd/graph';
import { designNetwork } from '@pbnd/network-design';
import { answerStudy, preparePlan, reportDesign } from '@pbnd/planning';
import { presentReport, reportPartOf, writeReport } from '@pbnd/reports';
import { describe, expect, test } from 'vitest';
import { filesOf } from '../../planning/test/planning.js';
import { readCsv, readSvg } from './read-back.js';

const PRICES = 'Name,Diameter (mm),Price (EUR/m)\nSmall,80,20\nMiddle,125,35\nLarge,200,60';
const NODES = `Name,X,Y,Elevation (m),Demand (L/s),Held pressure (m)
Tower,0,0,50,,0
Fork,1000,0,10,,
Mill,2000,500,10,4,
Farm,2000,-500,20,2,`;
const ROUTES = 'From,To,Length (m)\nTower,Fork,1000\nFork,Mill,1100\nFork,Farm,1100';
const FIRE = { fireFlow: '10 L/s', fireNodes: ['Mill'] };

async function planned(settings = {}, edit = (text) => text) {
  const study = { version: 1, medium: 'water', corridors: 'r.csv', nodes: 'n.csv', catalogue: 'p.csv' };
  const files = filesOf({ 'r.csv': edit(ROUTES), 'n.csv': edit(NODES), 'p.csv': edit(PRICES) });
  const plan = preparePlan({ ...study, minPressure: '20 m', ...settings }, files);
  return (await answerStudy(plan, { epsilon: 0 })).report;
}

const svgOf = (report, part) => readSvg(writeReport(report, 'svg', { part }));
const csvOf = (report, part) => readCsv(writeReport(report, 'csv', { part }));
const strokes = ({ elements }) =>
  elements.filter((tag, at) => tag.name === 'path' && elements[at + 1]?.name === 'title').map((tag) => tag.attributes);

describe('a scheme whose fire flow binds', async () => {
  const report = await planned(FIRE);
  const fire = report.loadings[1];
  const atMill = fire.state.nodes[report.nodes.findIndex(({ key }) => key === 'Mill')].pressure;
  const profileTitle = `Pressure profile to “${fire.state.sink}”, in the loading “fire at Mill”`;

  test.each(['svg', 'html'])('the %s has the whole report', (format) => {
    const text = writeReport(report, format);
    for (const part of [
      ...['Map by size', 'Map by pressure, in the loading “fire at Mill”', profileTitle, 'Bill of materials'],
      ...['Limits that bind', 'this is the cheapest design', 'The lower bound holds', 'in all these loadings'],
    ]) {
      expect(text).toContain(part);
    }
    const ids = text.match(/ id="[^"]*"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('the map by size gives each size its colour and width, as the legend does', () => {
    const svg = svgOf(report, 'size');
    const { sizes } = presentReport(report).scales();
    expect(sizes.length).toBeGreaterThan(1);
    const drawn = strokes(svg);
    expect(drawn.map(({ stroke }) => sizes.find(({ colour }) => colour === stroke).label)).toEqual(
      report.pipes.map(({ size }) => size),
    );
    const rising = (values) => values.map((value) => values.filter((other) => other < value).length);
    expect(rising(drawn.map((it) => Number(it['stroke-width'])))).toEqual(
      rising(report.pipes.map((it) => it.diameter)),
    );
    expect(svg.texts).toEqual(expect.arrayContaining(sizes.map(({ label }) => `New, ${label}`)));
    expect(svg.texts).not.toContain('Corridor, not used');
  });

  test('the map by pressure and the profile show the fire, not the usual loading', () => {
    const svg = svgOf(report, 'pressure');
    expect(svg.texts).toEqual(expect.arrayContaining([`${Number(atMill.toPrecision(3))} m`, '14 L/s', 'level 50 m']));
    expect(svg.elements.map(({ attributes }) => attributes.fill)).toContain(
      presentReport(report).scales().levelColour(atMill),
    );
    expect(presentReport(report).profileTable().title).toBe(profileTitle);
    expect(csvOf(report, 'profile').map((row) => Number(row['Head (m)']))).toEqual(
      fire.state.profile.map(({ head }) => head),
    );
  });

  test('the tables of CSV hold the numbers in full', () => {
    const capital = csvOf(report, 'bill').reduce((sum, row) => sum + Number(row['Capital (EUR)']), 0);
    expect(capital).toBeCloseTo(report.cost, 6);
    expect(csvOf(report).map(({ Size, Loading }) => [Size, Loading])).toEqual(
      report.pipes.map(({ size }) => [size, 'usual']),
    );
    expect(csvOf(report, 'nodes').find(({ Node }) => Node === 'Mill')).toMatchObject({
      'Lowest of all (m)': String(atMill),
      'Lowest in the loading': 'fire at Mill',
    });
    expect(csvOf(report, 'limits')[0]).toMatchObject({ Limit: 'Least pressure', Loading: 'fire at Mill' });
    expect(csvOf(report, 'summary').map(({ Item }) => Item)).toEqual(
      expect.arrayContaining(['Proven gap', 'Assumption']),
    );
  });

  test('the GeoJSON has the roles, the limits and the rest of the report', () => {
    const { pbnd, features } = JSON.parse(writeReport(report, 'geojson'));
    const points = features.filter(({ geometry }) => geometry.type === 'Point').map(({ properties }) => properties);
    expect(Object.fromEntries(points.map(({ key, kind }) => [key, kind]))).toEqual({
      Tower: 'supply',
      Fork: 'junction',
      Mill: 'demand',
      Farm: 'demand',
    });
    expect(points.find(({ key }) => key === report.limits[0].node).limits).toContain('(fire at Mill)');
    expect(pbnd).toMatchObject({
      bill: report.bill,
      assumptions: report.assumptions,
      profile: { loading: 'fire at Mill' },
    });
  });

  test('its stored JSON can be written again', () => {
    const stored = JSON.parse(writeReport(report, 'json'));
    for (const format of ['svg', 'html', 'csv', 'geojson'])
      expect(writeReport(stored, format)).toBe(writeReport(report, format));
  });
});

test('the profile shows the head that the least pressure needs, in any unit of pressure', async () => {
  const { needed } = presentReport(
    await planned({ minPressure: '2 bar' }, (text) => text.replace('pressure (m)', 'pressure (bar)')),
  ).profile();
  expect(needed.at(-1)[1] - 2e5 / 9806.65).toBeCloseTo(20, 1);
});

test('the profile reaches a critical node to which nothing flows', async () => {
  const report = await planned({ build: { size: 'all' } }, (text) => text.replace('-500,20,2,', '-500,25,,'));
  expect(report.profile.map(({ node }) => node)).toEqual(['Tower', 'Fork', 'Farm']);
});

test('capital and energy stand apart, and the pump is on the map', async () => {
  const report = await planned({ minPressure: '45 m', pumps: ['Tower'], tariff: '0.1 EUR/kWh', liftStep: '5 m' });
  expect(report.energyCost).toBeGreaterThan(0);
  expect(svgOf(report, 'size').texts).toEqual(expect.arrayContaining(['CAPITAL', 'ENERGY', 'New pump']));
  const sum = (rows, column) => rows.reduce((total, row) => total + Number(row[column]), 0);
  expect(sum(csvOf(report), 'Energy in cost (EUR)')).toBeCloseTo(report.energyCost, 6);
  expect(sum(csvOf(report, 'bill'), 'Capital (EUR)')).toBeCloseTo(report.cost - report.energyCost, 6);
});

const unplaced = (text) => text.replace('X,Y,', '').replace(/^(\w+),-?\d+,-?\d+,(?=\d+,)/gm, '$1,');

test.each([true, false])(
  'without a design, every format says where and by how much (coordinates: %s)',
  async (placed) => {
    const report = await planned({ fireFlow: '90 L/s', fireNodes: ['Farm'] }, placed ? undefined : unplaced);
    const [worst] = report.shortfalls;
    expect([worst.node, report.remedies.length > 0]).toEqual(['Farm', true]);
    const { texts } = svgOf(report);
    expect(texts.includes(`${Number((-worst.margin).toPrecision(3))} ${worst.unit} short`)).toBe(placed);
    for (const text of [texts.join(' '), writeReport(report, 'html')])
      expect(text).toMatch(/What would help[^]*Missed by[^]*fire at Farm/);
    expect(csvOf(report)[0]).toMatchObject({ Node: 'Farm', Loading: 'fire at Farm', 'To spare': String(worst.margin) });
    expect(JSON.parse(writeReport(report, 'geojson')).pbnd.remedies).toEqual(report.remedies);
  },
);

test.each(['', '\nMill,Farm,900'])('a schematic keeps the nodes apart (further route: %j)', async (more) => {
  const report = await planned({ build: { size: 'all' } }, (text) => (text === ROUTES ? text + more : unplaced(text)));
  const { texts, elements } = svgOf(report, 'size');
  expect(texts).toContain('Schematic: the positions of the nodes are not known.');
  const dots = elements
    .filter((tag, at) => tag.name === 'circle' && elements[at + 1]?.name === 'title')
    .map(({ attributes }) => attributes);
  const gaps = dots.flatMap((one, at) => dots.slice(0, at).map(({ cx, cy }) => Math.hypot(one.cx - cx, one.cy - cy)));
  expect([dots.length, Math.min(...gaps) > 100]).toEqual([3, true]);
});

test('names of nodes, sizes and loadings stay text', async () => {
  const hostile = (word) => `=${word}</text><script>&`;
  const report = await planned({ loadings: [{ name: hostile('Dry'), factor: 2 }] }, (text) =>
    text.replace(/Mill|Farm|Small|Middle/g, hostile),
  );
  expect(svgOf(report).elements.map(({ name }) => name)).not.toContain('script');
  expect(svgOf(report).texts).toContain(hostile('Mill'));
  expect(writeReport(report, 'html')).not.toContain('<script');
  for (const part of ['pipes', 'nodes', 'bill', 'limits', 'profile', 'summary']) {
    const cells = csvOf(report, part).flatMap(Object.values);
    expect([
      part,
      cells.some((cell) => cell.includes('<script>')),
      cells.filter((cell) => cell.startsWith('=')),
    ]).toEqual([part, true, []]);
  }
});

test("a file's name chooses the part", () => {
  const names = ['a/town.Size.svg', 'a\\bill.csv', 'no-limits.csv', 'size.csv', 'size/map.svg'];
  expect(names.map(reportPartOf)).toEqual(['size', 'bill', undefined, undefined, undefined]);
});

describe('a network question without units', () => {
  async function answered(minPotential) {
    const graph = createGraph('directed');
    graph.replaceAttributes({
      exponent: 1,
      scenarios: [{}, { nodes: [{ key: 'town', balance: -4 }], outages: ['old'] }],
    });
    graph.addNode('plant', { fixedPotential: 10 });
    graph.addNode('town', { balance: -3, minPotential });
    graph.addEdgeWithKey('old', 'town', 'plant', { conductance: 1 });
    graph.addEdgeWithKey('new', 'plant', 'town', {
      sizes: [1, 2].map((it) => ({ conductance: it, cost: it, label: `S${it}` })),
    });
    return reportDesign(graph, await designNetwork(graph));
  }

  test('is reported with its scenarios as loadings', async () => {
    const report = await answered(8);
    expect(csvOf(report).map(({ Key, From, Work, Flow }) => [Key, From, Work, Number(Flow)])).toEqual([
      ['new', 'plant', 'new', expect.closeTo(2)],
      ['old', 'plant', 'kept', expect.closeTo(1)],
    ]);
    expect(report.limits).toMatchObject([{ node: 'town', loading: '2', value: expect.closeTo(8), bound: 8 }]);
    expect(svgOf(report).texts).toEqual(
      expect.arrayContaining(['Out of service', 'New, S2', 'Potential profile to “town”, in the loading “2”']),
    );
  });

  test('or with its shortfalls', async () => {
    const report = await answered(9.1);
    expect(report.shortfalls[0]).toMatchObject({ node: 'town', loading: '2' });
    expect(writeReport(report, 'html')).toContain('Shortfalls of the closest design');
  });
});
