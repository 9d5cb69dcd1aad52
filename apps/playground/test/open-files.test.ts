import { stringifyJson } from '@pbnd/network-files';
import { unzipSync } from 'fflate';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith, runCli } from '../../cli/test/run-cli.js';
import { toFault } from '../src/engine/fault.js';
import { openFiles } from '../src/engine/open/open-files.js';
import { readLink, writeLink } from '../src/engine/saved/link.js';
import { readSaved } from '../src/engine/saved/read-saved.js';
import { solve } from '../src/engine/solve.js';
import { surveyStudy } from '../src/engine/survey-study.js';
import { write } from '../src/engine/write.js';
import { changeRows } from '../src/work/edits.js';
import { toSaved } from '../src/work/saved.js';
import { changeMedium, changeSettings } from '../src/work/settings.js';
import { BLANK_INSTANCE, BLANK_STUDY } from '../src/work/work.js';
import { diamond, DIAMOND_FILE, exampleFiles, HAMLET, PRICES, ROUTES, SITES, WATER_TABLES } from './samples.js';

function open(texts, current = BLANK_INSTANCE, more = {}) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  return openFiles({ files, index: 0, current, ...more });
}
const workOf = async (...given) => (await open(...given)).work;
const answerOf = async (work) => (await solve({ ...work, epsilon: 0 }, () => {})).answer;
const costOf = async (work) => (await answerOf(work)).report.cost;
const faultOf = (promise) => promise.then(() => undefined, toFault);
const at20 = (work) => changeSettings(work, { minPressure: '20 m' });
const ends = { source: 'a', sink: 'b' };

describe('opening instances', () => {
  it.each([
    ['JSON', DIAMOND_FILE, {}, 14],
    ['gzip', { 'd.json.gz': gzipSync(DIAMOND_FILE['diamond.json']) }, {}, 14],
    ['odd keys', { 'd.json': JSON.stringify(diamond({ north: '__proto__' })) }, {}, 14],
    ['an edge table', { 'e.csv': 'from;to;fixedCost;variableCost\na;b;2,5;1\n' }, ends, 3.5],
    ['conductances', { 'e.csv': 'from,to,conductance\na,b,0.6\na,b,0.1\na,b,0.5\n' }, ends, 2],
    ['a knapsack', { items: '2 5\n10 4\n7 3\n' }, {}, 7],
    ['a list of arcs', { 'arcs.txt': '2 1\n1 2 5 3\n' }, { source: '1', sink: '2' }, 8],
  ])('reads %s', async (_, files, terminals, cost) => {
    expect(await costOf({ ...(await workOf(files)), ...terminals })).toBeCloseTo(cost, 6);
  });

  it('opens any line of a JSON Lines file', async () => {
    const text = ['first', 'second'].map((name) => JSON.stringify(diamond({ name }))).join('\n\n');
    expect(await open({ 'all.jsonl': text }, undefined, { index: 1 })).toMatchObject({
      count: 2,
      work: { title: 'second' },
    });
  });

  it('checks a result against the open work', async () => {
    const work = await workOf(DIAMOND_FILE);
    const { result } = await answerOf(work);
    expect((await open({ 'r.json': stringifyJson(result) }, work)).remark).toMatch(/verified.*costs 14/);
    await expect(open({ 'r.json': stringifyJson({ ...result, cost: 13 }) }, work)).rejects.toThrow('does not fit');
  });

  it('carries an unlimited size through a link', async () => {
    const work = await workOf({ 'e.csv': 'from,to,variableCost,maxConductance\na,b,3,Infinity\n' });
    expect(await costOf(readLink(await writeLink({ ...work, ...ends })))).toBeCloseTo(3, 9);
  });

  it('says when it has guessed a code page', async () => {
    const { remark } = await open({ 'e.csv': Buffer.from('from,to,fixedCost\nKöln,b,1\n', 'latin1') });
    expect(remark).toContain('e.csv: the text is not UTF-8 and is read as Windows-1252');
  });
});

describe("opening a planner's files", () => {
  it('asks of an EPANET model only the least pressure', async () => {
    const work = await workOf({ ...PRICES, ...HAMLET });
    expect(work.study).toEqual({ medium: 'water', corridors: 'hamlet.inp', catalogue: 'prices.csv' });
    expect(await faultOf(answerOf(work))).toMatchObject({
      place: { field: 'minPressure' },
      facts: { fault: 'missing-value' },
    });
    expect(await costOf(at20(work))).toBe(25_000);
  });

  it.each([
    [[ROUTES, SITES, PRICES]],
    [[PRICES, ROUTES, SITES]],
    [[SITES, PRICES, ROUTES]],
    [[{ ...PRICES, ...SITES, ...ROUTES }]],
  ])('takes tables in any order (%#)', async (drops) => {
    let work = BLANK_INSTANCE;
    for (const drop of drops) work = await workOf(drop, work);
    expect(await costOf(at20(changeMedium(work, 'water')))).toBe(25_000);
  });

  it('gives a new network nothing of the open one', async () => {
    const before = await workOf(exampleFiles(...WATER_TABLES, 'water.study.json'));
    const { work, joins } = await open(ROUTES, before);
    expect([joins, work.pair, work.study]).toEqual([false, false, { corridors: 'routes.csv' }]);
  });

  it('keeps the settings when a file is dropped again, mended', async () => {
    const before = at20(await workOf({ ...HAMLET, ...PRICES }));
    const longer = { 'hamlet.inp': HAMLET['hamlet.inp'].replace('farm 500 300', 'farm 600 300') };
    expect(await costOf(await workOf(longer, before))).toBe(26_000);
  });

  it('keeps the price list through any change of medium', async () => {
    const work = at20(changeMedium(await workOf({ ...ROUTES, ...SITES, ...PRICES }), 'water'));
    const wandered = ['hydrogen', 'dc', 'water'].reduce(changeMedium, work);
    expect(await costOf(wandered)).toBe(25_000);
  });

  it('waits for the files that a study names', async () => {
    const { 'water.study.json': study, ...tables } = exampleFiles(...WATER_TABLES, 'water.study.json');
    const bare = await workOf({ 'water.json': study });
    expect((await faultOf(answerOf(bare))).facts).toEqual({ fault: 'missing-file', name: 'water-corridors.csv' });
    expect(await costOf(await workOf(tables, bare))).toBeCloseTo(20_384_070, 3);
  });

  it('asks for the unit of a column that has none', async () => {
    const work = changeMedium(await workOf({ 'e.csv': 'from,to,length\na,b,5\n' }), 'water');
    expect((await faultOf(surveyStudy(work))).facts).toMatchObject({ fault: 'missing-unit', role: 'length' });
    const { edges } = await surveyStudy(changeSettings(work, { columns: { length: 'length:km' } }));
    expect(edges[0].cells.length).toBe(5);
  });

  it('gives every node a place of its own where the file has none, and keeps it through edits', async () => {
    const work = changeMedium(await workOf(exampleFiles('hydrogen-corridors.csv')), 'hydrogen');
    const placesOf = async (own) => (await surveyStudy(own)).nodes.map(({ x, y }) => `${x} ${y}`);
    const places = await placesOf(work);
    expect(new Set(places).size).toBe(places.length);
    expect(await placesOf(changeRows(work, 'node', [{ key: 'new', cells: { x: 1, y: 2 } }]))).toEqual([
      ...places,
      '1 2',
    ]);
  });

  it.each(['village', 'town'])('lists the prices of %s so that they read back the same', async (name) => {
    const study = JSON.parse(exampleFiles(`${name}.study.json`)[`${name}.study.json`]);
    const work = await workOf(
      exampleFiles(`${name}.study.json`, ...[study.corridors, study.nodes, study.catalogue].filter(Boolean)),
    );
    const { prices } = await surveyStudy(work);
    const instanceOf = async (own) =>
      JSON.parse(
        (await write({ kind: 'instance', work: own })).content,
        (_, value) => value?.toPrecision?.(7) ?? value,
      );
    expect(await instanceOf(changeSettings(work, { catalogue: prices.rows }))).toEqual(await instanceOf(work));
  });

  it.each([
    [{ 'e.csv': 'from,to,length (km),fixedCots\na,b,5,1\n' }, /e\.csv, line 1.*did you mean "fixedCost"/],
    [{ 'e.csv': 'from,to,name\na,b,x\n' }, /has no length(?!.*--column)/],
    [{ 'e.csv': 'from,to,length (km)\na,b,far\n' }, /e\.csv, line 2.*"far"/],
    [{ 'p.csv': 'DN,Price (EUR/m)\n100,dear\n' }, /p\.csv, line 2.*"dear"/],
    [{ 'm.inp': '[JUNCTIONS]\na high\n' }, /m\.inp, line 2/],
    [{ 'r.json': '{"status":"optimal","method":"path","pipes":[]}' }, /r\.json: this is the report/],
    [exampleFiles('town-network.json'), /network question without units/],
    [{ 'empty.csv': '' }, /empty\.csv.*empty/],
    [{ 'w.json': '{"format":"pbnd-playground","version":7}' }, /format version 7/],
    [{ 'w.json': stringifyJson(toSaved({ ...BLANK_INSTANCE, nodes: [{ key: 'a' }] })) }, /work\.nodes\.0\.x/],
    [{ 'w.json': stringifyJson(toSaved({ ...BLANK_STUDY, study: { edits: { sites: 3 } } })) }, /edits\.sites/],
  ])('refuses a bad file, and says why (%#)', async (files, message) => {
    expect((await faultOf(open(files, await workOf(HAMLET)))).message).toMatch(message);
  });
});

describe('passing work on', () => {
  it('the command line repeats an edited study', async () => {
    const given = at20(await workOf({ ...HAMLET, ...PRICES }));
    const work = changeRows(given, 'edge', [{ key: 'spur', cells: { size: 'DN 200', length: '600 m' } }]);
    const folder = folderWith(unzipSync((await write({ kind: 'study', work })).content));
    const { stdout } = await runCli(['plan', join(folder, 'hamlet.study.json'), '--json']);
    expect([JSON.parse(stdout).cost, await costOf(work)]).toEqual([50_000, 50_000]);
  });

  it("a link keeps each file's bytes, and the sized model its code page", async () => {
    const model = Buffer.from(HAMLET['hamlet.inp'].replace('a comment', 'Mühle'), 'latin1');
    const work = readLink(await writeLink(at20(await workOf({ 'm.inp.gz': gzipSync(model), ...PRICES }))));
    const { content } = await write({ kind: 'inp', work, answer: await answerOf(work) });
    expect(Buffer.from(content).toString('latin1')).toMatch(/Mühle[^]*main lake mill 1000 100 /);
  });

  it('a plan of version 1 keeps its courses, walls, ratings and reference system', async () => {
    const crs = { type: 'name', properties: { name: 'EPSG:25832' } };
    const route = [
      [5e5, 55e5],
      [505e3, 551e4],
      [51e4, 55e5],
    ];
    const existing = { size: 0.9, roughness: 2e-5, rating: 70e5 };
    const settings = { medium: 'hydrogen', demand: '1 GW', inlet: '60 bar', outlet: '30 bar', reuse: 'free' };
    const old = {
      ...{ title: 'Old', geographic: false, ...ends, epsilon: 0.01, method: 'auto' },
      nodes: ['a', 'b'].map((key, end) => ({ key, x: route[2 * end][0], y: 55e5, attributes: {} })),
      edges: [{ key: 'e', source: 'a', target: 'b', attributes: { length: 12_000, existing, route } }],
      terms: { kind: 'plan', settings, crs },
    };
    const work = readSaved({ format: 'pbnd-playground', version: 1, work: old });
    const answer = await answerOf(work);
    expect(answer.report.pipes).toMatchObject([
      { kind: 'reused', length: 12, roughness: expect.closeTo(2e-5, 12), route },
    ]);
    expect(JSON.parse((await write({ kind: 'geojson', work, answer })).content).crs).toEqual(crs);
    expect((await surveyStudy(work)).edges[0].cells.rating).toBe(70);
  });
});
