import { loadFile, openFile } from '@pbnd/network-files';
import { describe, expect, it } from 'vitest';
import { GRID, MATGAS, VILLAGE } from '../../network-files/test/expansion-files.js';
import { archive, layer } from '../../network-files/test/shapefile.js';
import { answerStudy, impliedMedium, preparePlan } from '../src/index.js';

function prepare(texts, settings = {}) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  const [corridors, nodes] = Object.keys(texts);
  return preparePlan({ version: 1, medium: impliedMedium(openFile(files[0])), corridors, nodes, ...settings }, files);
}
const solve = async (plan) => (await answerStudy(plan, { epsilon: 1e-6 })).report;
const answer = (texts, settings) => solve(prepare(texts, settings));
const pressureAt = (report, key) => report.nodes.find((node) => node.key === key).pressure;

describe('matgas', () => {
  /** In bar, at the end of the test case's pipe. */
  const outlet = (inlet, flow) => Math.sqrt(inlet ** 2 - (1200 * ((300 * flow) / (Math.PI / 16)) ** 2) / 1e10);

  it('builds nothing while the pipe will do', async () => {
    const report = await answer({ 'a.m': MATGAS });
    expect(report.cost).toBe(0);
    expect(pressureAt(report, '3')).toBeCloseTo(outlet(50, 40), 5);
  });

  it('builds the compressor, and the pipe when that is too weak', async () => {
    expect([outlet(50, 60) < 40, outlet(60, 60) > 40, outlet(60, 88) < 40]).toEqual([true, true, true]);
    expect((await answer({ 'a.m': MATGAS }, { growth: 1.5 })).cost).toBe(40);
    expect((await answer({ 'a.m': MATGAS }, { growth: 2.2 })).cost).toBe(90);
  });

  it("holds a compressor's direction and outlet pressure", async () => {
    const cost = async (old, changed) => (await answer({ 'a.m': MATGAS.replace(old, changed) }, { growth: 1.5 })).cost;
    expect(await cost('8 1 2', '8 2 1')).toBe(90);
    expect(await cost(/8 1 2(.*)1$/m, '8 2 1$10')).toBe(40);
    expect(await cost('8000000 1 40', '5100000 1 40')).toBe(90);
  });
});

describe('MATPOWER', () => {
  it('passes over the cheapest line, which would draw too much', async () => {
    expect((await answer({ 'a.m': GRID })).cost).toBe(8);
  });

  it('holds the angle across a branch', async () => {
    // The second candidate alone would carry 75 MW, at 8.6 degrees.
    expect((await answer({ 'a.m': GRID.replace('-360 360 8', '-8 8 8') })).cost).toBe(9);
  });

  it('takes a table of candidates', async () => {
    const bare = GRID.replace(/%column[^]*/, '');
    const table = 'from,to,x_pu,limit_mw,cost_per_circuit,existing_circuits\n1,3,0.6,50,4,0\n1,2,0.1,100,7,1\n';
    const report = await answer({ 'new.csv': table, 'a.m': bare });
    expect(report.cost).toBe(8);
    expect(report.warnings).toEqual([expect.stringMatching(/"1-2".*not added/)]);
    expect(() => prepare({ 'new.csv': table.replace('1,3', '1,9'), 'a.m': bare })).toThrow(
      'new.csv, line 2: the case has no bus "9"',
    );
  });
});

describe('JalTantra', () => {
  const loss = (length, flow, c, bore) => (10.68 * length * (flow / 1000 / c) ** 1.852) / (bore / 1000) ** 4.87;

  it('is sized by its own law, for the flow of its hours of supply', async () => {
    const report = await answer({ 'a.csv': VILLAGE });
    expect(report).toMatchObject({ title: 'Hillside', cost: 900 * 200 + 600 * 200 });
    expect(pressureAt(report, '2') + 90 - pressureAt(report, '3') - 85).toBeCloseTo(loss(600, 5, 150, 90), 6);
  });

  it("gives way to the study's settings, and lays nothing beside a pipe unless allowed", async () => {
    const closed = { 'a.csv': VILLAGE.replace('120,1', '120,') };
    expect((await answer(closed)).status).toBe('infeasible');
    expect((await answer(closed, { peakFactor: 0.5 })).cost).toBe(600 * 100);
  });

  it('holds the greatest head loss, unless a looped scheme cannot leave its source within it', () => {
    const limited = (limit) => VILLAGE.replace('Maximum Headloss per KM,,,', `$&${limit}`);
    const looped = (limit) => prepare({ 'a.csv': limited(limit).replace('2,2,3,600,,,', '$&\n3,3,2,700,,,') });
    expect(prepare({ 'a.csv': limited(0.1) }).study.maxLoss).toBe('0.1 m/km');
    expect(looped(10).study.maxLoss).toBe('10 m/km');
    expect(looped(0.1).study.maxLoss).toBeUndefined();
    expect(looped(0.1).network.warnings[0]).toContain('"Maximum Headloss per KM" of 0.1 is not held');
  });
});

describe('GasLib', () => {
  const value = (name, unit, number) => `<${name} unit="${unit}" value="${number}"/>`;
  const bounds = (least, most) => value('pressureMin', 'bar', least) + value('pressureMax', 'bar', most);
  const gas = `${value('gasTemperature', 'K', 280)}${value('normDensity', 'kg_per_m_cube', 0.8)}${value('molarMass', 'kg_per_kmol', 18)}
    ${value('pseudocriticalPressure', 'bar', 46)}${value('pseudocriticalTemperature', 'K', 190)}`;
  const network = (leastInlet) => `<network><nodes><source id="in">${bounds(1, 50)}${gas}</source>
    <innode id="mid">${bounds(1, 50)}</innode><sink id="out">${bounds(60, 70)}</sink></nodes><connections>
    <pipe id="p" from="in" to="mid">${value('length', 'km', 50)}${value('diameter', 'mm', 500)}${value('roughness', 'mm', 0.05)}</pipe>
    <compressorStation id="c" from="mid" to="out">${value('pressureInMin', 'bar', leastInlet)}</compressorStation>
    </connections></network>`;
  const flow = '<flow bound="both" unit="1000m_cube_per_hour" value="200"/>';
  const scenario = `<boundaryValue><scenario id="s"><node type="entry" id="in">${flow}</node><node type="exit" id="out">${flow}</node></scenario></boundaryValue>`;

  it("lays a second pipe only if the station's inlet needs it", async () => {
    const catalogue = [{ size: '500 mm', price: '1 MEUR/km' }];
    const cost = async (least) => (await answer({ 'a.net': network(least), 'a.scn': scenario }, { catalogue })).cost;
    expect([await cost(40), await cost(48)]).toEqual([0, 50]);
  });

  it('asks for the nomination', () => {
    expect(() => prepare({ 'a.net': network(40) })).toThrow('give its .scn file');
  });
});

describe('a zipped shapefile', () => {
  const at = (east) => [500_000 + east, 5_500_000];
  const lines = [
    layer('mains', [[[at(0), at(1000)], { ID: 'a', Shape_Leng: 1000, paving: 'tar' }]]),
    layer('spurs', [[[at(1000), at(1500)], { id: 'b' }]]),
  ];
  const sites = (demand) =>
    layer('sites', [
      [at(0), { id: 'Spring', head_m: 60, elev_m: 50, demand_lps: '' }],
      [at(1000), { id: 'Fork', head_m: '', elev_m: 20, demand_lps: '' }],
      [at(1500), { id: 'Höfe', head_m: '', elev_m: 10, demand_lps: demand }],
    ]);
  const study = { version: 1, medium: 'water', minPressure: '20 m', corridors: 'map.zip' };
  const plan = async (layers, settings) => preparePlan({ ...study, ...settings }, [await loadFile(archive(...layers))]);

  it('joins its layers, and measures them on the globe', async () => {
    const report = await solve(await plan([...lines, sites(5)]));
    expect(report.pipes.map(({ from, to }) => [from, to])).toEqual([
      ['Spring', 'Fork'],
      ['Fork', 'Höfe'],
    ]);
    expect(report.cost / (1500 * 180)).toBeCloseTo(1, 2);
    expect(report.warnings).toEqual([expect.stringContaining('"paving" is not used')]);
  });

  it('gives the layers that are named, also as the nodes', async () => {
    const { network } = await plan([...lines, sites(5)], {
      corridors: 'map.zip#mains,spurs,sites',
      nodes: 'map.zip#sites',
    });
    expect(network.corridors).toHaveLength(2);
    await expect(plan([...lines, sites(5)], { corridors: 'map.zip#mains,sites' })).rejects.toThrow('node "Höfe"');
    await expect(plan(lines, { corridors: 'map.zip#roads' })).rejects.toThrow(
      'no layer "roads"; found "mains", "spurs"',
    );
  });

  it('names the layer and the record of a fault', async () => {
    await expect(plan([...lines, sites('much')])).rejects.toThrow(
      'map.zip, layer "sites", feature 3, property "demand_lps"',
    );
  });
});
