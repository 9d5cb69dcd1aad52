import { stringifyJson } from '@pbnd/network-files';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { describeError } from '../src/engine/describe-error.js';
import { readLink, writeLink } from '../src/engine/link.js';
import { openFiles } from '../src/engine/open/open-files.js';
import { solve } from '../src/engine/solve.js';
import { write } from '../src/engine/write.js';
import { toSaved } from '../src/work/saved.js';
import { BLANK_WORK } from '../src/work/work.js';
import { diamond, DIAMOND_FILE, exampleFiles, WATER_TABLES } from './samples.js';

function open(texts, index = 0, current = BLANK_WORK) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  return openFiles({ files, index, current });
}
const answerOf = async (work) => (await solve({ ...work, epsilon: 0 }, () => {})).answer;
function refusalOf(files) {
  try {
    open(files);
  } catch (error) {
    return describeError(error);
  }
}
const ends = { source: 'a', sink: 'b' };

describe('opening files', () => {
  it.each([
    ['JSON', DIAMOND_FILE, {}, 14],
    ['gzip', { 'd.json.gz': gzipSync(DIAMOND_FILE['diamond.json']) }, {}, 14],
    ['odd keys', { 'd.json': JSON.stringify(diamond({ north: '__proto__' })) }, {}, 14],
    ['an edge table', { 'e.csv': 'from;to;fixedCost;variableCost\na;b;2,5;1\n' }, ends, 3.5],
    ['conductances', { 'e.csv': 'from,to,conductance\na,b,0.6\na,b,0.1\na,b,0.5\n' }, ends, 2],
    ['a knapsack', { items: '2 5\n10 4\n7 3\n' }, {}, 7],
    ['a list of arcs', { 'arcs.txt': '2 1\n1 2 5 3\n' }, { source: '1', sink: '2' }, 8],
  ])('reads %s', async (_, files, terminals, cost) => {
    expect((await answerOf({ ...open(files).work, ...terminals })).result.cost).toBeCloseTo(cost, 6);
  });

  it('opens any line of a JSON Lines file', () => {
    const text = ['first', 'second'].map((name) => JSON.stringify(diamond({ name }))).join('\n\n');
    expect(open({ 'all.jsonl': text }, 1)).toMatchObject({ count: 2, work: { title: 'second' } });
  });

  it('tells corridors, nodes and prices apart without a study', () => {
    const { work } = open(exampleFiles(...WATER_TABLES));
    const studied = open(exampleFiles(...WATER_TABLES, 'water.study.json')).work;
    expect(work.nodes).toEqual(studied.nodes);
    expect(work.terms.settings.catalogue).toEqual(studied.terms.settings.catalogue);
  });

  it('takes a column called Size for that of a corridor', () => {
    expect(open({ 'c.csv': 'from,to,length (km),Size\na,b,5,DN 900\n' }).work.terms.kind).toBe('plan');
  });

  it('takes a price list alone for that of the open plan', () => {
    const plan = open(exampleFiles(...WATER_TABLES, 'water.study.json')).work;
    const { work } = open({ 'p.csv': 'DN,Price (EUR/m)\n800,900\n' }, 0, plan);
    expect(work.edges).toBe(plan.edges);
    expect(work.terms.settings.catalogue).toMatchObject([{ size: '800 mm', price: '900 EUR/m' }]);
  });

  it('checks a result against the open work', async () => {
    const { work } = open(DIAMOND_FILE);
    const { result } = await answerOf(work);
    expect(open({ 'r.json': stringifyJson(result) }, 0, work).remark).toMatch(/verified.*costs 14/);
    expect(() => open({ 'r.json': stringifyJson({ ...result, cost: 13 }) }, 0, work)).toThrow('does not fit');
  });

  it('gives every node a place of its own where the file has none', () => {
    const { nodes } = open(exampleFiles('hydrogen-corridors.csv')).work;
    expect(nodes.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
    expect(new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size).toBe(nodes.length);
  });

  it.each([
    [exampleFiles('water.study.json'), /together with water-corridors\.csv/],
    [{ 'e.csv': 'from,to,length (km),fixedCots\na,b,5,1\n' }, /e\.csv, line 1.*did you mean "fixedCost"/],
    [{ 'e.csv': 'x,y\n1,2\n' }, /^e\.csv(?!.*--column)/],
    [{ 'e.csv': 'from,to,length\na,b,5\n' }, /has no unit(?!.*--column)/],
    [{ 'e.csv': 'from,to,name\na,b,x\n' }, /has no length(?!.*--column)/],
    [{ 'r.json': '{"status":"optimal","method":"path","pipes":[]}' }, /r\.json: this is the report/],
    [{ 'empty.csv': '' }, /empty\.csv.*empty/],
    [{ 'w.json': '{"format":"pbnd-playground","version":7}' }, /format version 7/],
    [{ 'w.json': stringifyJson(toSaved({ ...BLANK_WORK, nodes: [{ key: 'a' }] })) }, /work\.nodes\.0\.x/],
  ])('refuses a bad file, and says why (%#)', (files, message) => {
    expect(refusalOf(files)).toMatch(message);
  });

  it('knows a study by its content, whatever comes with it', () => {
    const { 'water.study.json': study, ...tables } = exampleFiles(...WATER_TABLES, 'water.study.json');
    const { work } = open({ 'notes.json': '{}', ...tables, 'water.json': study });
    expect([work.source, work.sink]).toEqual(['Reservoir', 'Town Tank']);
  });

  it("keeps a layer's reference system through a link, for the export", async () => {
    const crs = { type: 'name', properties: { name: 'EPSG:25832' } };
    const geometry = {
      type: 'LineString',
      coordinates: [
        [5e5, 55e5],
        [51e4, 55e5],
      ],
    };
    const features = [{ type: 'Feature', geometry, properties: { from: 'a', to: 'b', length_km: 10 } }];
    const opened = open({ 'utm.json': JSON.stringify({ type: 'FeatureCollection', crs, features }) }).work;
    const work = readLink(await writeLink({ ...opened, ...ends }));
    const { text } = write({ kind: 'geojson', work, result: (await answerOf(work)).result });
    expect(JSON.parse(text)).toMatchObject({ crs, features: [{ geometry }, {}, {}] });
  });

  it('carries an unlimited size through a link', async () => {
    const { work } = open({ 'e.csv': 'from,to,variableCost,maxConductance\na,b,3,Infinity\n' });
    expect((await answerOf(readLink(await writeLink({ ...work, ...ends })))).result.cost).toBeCloseTo(3, 9);
  });
});

it('says when it has guessed a code page', () => {
  const { remark } = open({ 'e.csv': Buffer.from('from,to,fixedCost\nKöln,b,1\n', 'latin1') });
  expect(remark).toContain('e.csv: the text is not UTF-8 and is read as Windows-1252');
});
