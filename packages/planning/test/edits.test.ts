import { openFile, readEpanet } from '@pbnd/network-files';
import { answerStudy, buildPlan, impliedRole, listNetwork, preparePlan, readCorridors } from '@pbnd/planning';
import { describe, expect, it } from 'vitest';
import { filesOf, layer, line, point, studyOf } from './planning.js';

const catalogue = [
  { size: 'DN 50', price: '10 EUR/m' },
  { size: 'DN 100', price: '20 EUR/m' },
  { size: 'DN 200', price: '50 EUR/m' },
];
const MODEL = `[JUNCTIONS]
a 10 2 day ; a comment
b 12 0
[RESERVOIRS]
r 60
[PIPES]
p r a 1000 300 130
q a b 500 300 130
[PATTERNS]
day 0.5 1
[OPTIONS]
Units LPS
`;
const files = filesOf({ 'm.inp': MODEL });
const study = (edits, more = {}) => ({
  ...{ version: 1, medium: 'water', corridors: 'm.inp', catalogue, minPressure: '20 m', edits },
  ...more,
});
const reportOf = async (settings, given = files) =>
  (await answerStudy(preparePlan(settings, given), { epsilon: 0 })).report;

describe('edits', () => {
  it('are a whole network without any file', async () => {
    const edits = {
      sites: [
        { key: 'well', name: 'Old Well', pressure: '40 m' },
        { key: 'farm', demand: '36 m3/h' },
      ],
      corridors: [{ key: '1', from: 'Old Well', to: 'farm', length: '1 km' }],
    };
    const report = await reportOf(study(edits, { corridors: undefined }), []);
    // At 10 L/s, DN 100 loses 19 m and DN 50 far more.
    expect([report.cost, report.units.flow]).toEqual([20_000, 'm³/h']);
  });

  it('pin a size, also against a list in the study', async () => {
    expect((await reportOf(study({}))).cost).toBe(15_000);
    const pinned = study({ corridors: [{ key: 'p', size: 'DN 200' }] }, { build: { keep: ['p'] } });
    expect((await reportOf(pinned)).cost).toBe(55_000);
  });

  it('pin and forbid between one source and one sink', async () => {
    const routes = filesOf('id,from,to,length (km)\nnear,A,B,10\nfar,A,B,30\n');
    const used = async (corridors) =>
      (await reportOf(studyOf({ demand: '1 GW', edits: { corridors } }), routes)).pipes.map((pipe) => pipe.corridor);
    expect(await used([])).toEqual(['near']);
    expect(await used([{ key: 'near', action: 'omit' }])).toEqual(['far']);
    expect(await used([{ key: 'far', size: 'DN 900' }])).toEqual(['far']);
  });

  it('reach the EPANET model, whose demands keep their patterns', async () => {
    const sites = [
      { key: 'a', demand: '4 LPS', elevation: '15 m' },
      { key: 'b', demand: '3 LPS' },
      { key: 'r', pressure: '5 m' },
    ];
    const settings = study({ sites, corridors: [{ key: 'q', length: '700 m', existing: '90 mm', action: 'keep' }] });
    const { model, nodes } = await reportOf(settings);
    const written = readEpanet(model);
    expect(model).toMatch(/a 15 8 day ; a comment/);
    expect(written.nodes.map(({ demand, head }) => head ?? Math.round(1e5 * demand) / 100)).toEqual([4, 3, 65]);
    expect(written.pipes[1]).toMatchObject({ length: 700, diameter: expect.closeTo(0.09, 9) });
    expect(nodes.find(({ key }) => key === 'a').demand).toBeCloseTo(4, 6);

    const plan = preparePlan(settings, files);
    expect(buildPlan(settings, plan.network, plan.catalogue).network).toEqual(plan.network);
  });

  it('remove a site with its corridors', async () => {
    expect((await reportOf(study({ sites: [{ key: 'b', removed: true }] }))).cost).toBe(10_000);
  });

  it.each([
    [{ sites: [{ key: 'a', demand: 'lots' }] }, /node "a", demand: "lots" is not a number/],
    [{ sites: [{ key: 'a', pressure: '9 m' }] }, /node "a", pressure: a junction .* cannot become a reservoir/],
    [{ corridors: [{ key: 'new', from: 'a', to: 'b' }] }, /edge "new", length: is empty/],
    [{ corridors: [{ key: 'p', to: 'z9' }] }, /edge "p", to: no site is called "z9"/],
    [{ corridors: [{ key: 'p', lenght: '3 m' }] }, /edits\.corridors\.0: must be a key with some of/],
  ])('name the cell at fault (%#)', (edits, message) => {
    expect(() => preparePlan(study(edits), files)).toThrow(message);
  });
});

it("lists a network in the report's units, and goes on past a bad cell", async () => {
  const units = { length: 'ft', flow: 'gpm', pressure: 'psi' };
  const settings = study({ sites: [{ key: 'a', demand: '-', elevation: '30.48 m' }] }, { units });
  const listing = listNetwork(settings, readCorridors(settings, files));
  expect(listing.units).toEqual({ ...units, height: 'ft', size: 'in' });
  expect(listing.sites[0].cells).toMatchObject({ elevation: 100, demand: expect.closeTo(15.85, 2) });
  expect(listing.faults.map(({ place }) => place)).toEqual([{ node: 'a', field: 'demand' }]);
  expect((await reportOf(study({}, { units }))).units).toMatchObject({ ...units, head: 'ft' });
});

it.each([
  [{ 'm.inp': MODEL }, 'corridors'],
  [{ 't.csv': 'From,To,DN,Price (EUR/m)\na,b,100,3\n' }, 'corridors'],
  [{ 't.csv': 'DN,Price (EUR/m)\n100,3\n' }, 'catalogue'],
  [{ 't.csv': 'Name,Demand (L/s)\na,3\n' }, 'nodes'],
  [layer(point([8, 50])), 'nodes'],
  [
    layer(
      point([8, 50]),
      line([
        [8, 50],
        [9, 50],
      ]),
    ),
    'corridors',
  ],
  [{ 't.csv': 'one,two\n1,2\n' }, undefined],
])('tells the role of a file (%#)', (given, role) => {
  expect(impliedRole(openFile(filesOf(given)[0]))).toBe(role);
});
