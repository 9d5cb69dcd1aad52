import { openFile, readInstanceFile } from '@pbnd/network-files';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');

const SAMPLES = [
  ['study', example('water.study.json')],
  ['study', '{ "title": "\\"features\\": a trap", "medium": "water", "demand": '],
  ['graph-json', example('hydrogen-corridor.json')],
  ['graph-json', '{"attributes":{"medium":"water","status":1,"method":2},"nodes":[],"edges":[]}'],
  ['result', '{"edges":[],"method":"path","nodes":[],"status":"optimal"}'],
  ['report', '{"medium":"water","status":"optimal","method":"path","pipes":[]}'],
  ['saved-work', '{"format":"pbnd-playground","version":1,"work":{"edges":[]}}'],
  ['geojson', '{"features":[],"medium":"water","type":"FeatureCollection"}'],
  ['json', '[1, 2]'],
  ['table', example('water-corridors.csv')],
  ['graphml', example('flow/heating.graphml')],
  ['gexf', '<?xml version="1.0"?>\n<gexf version="1.2"></gexf>'],
  ['epanet', example('flow/village.inp')],
  ['gaslib', example('flow/ring.net')],
  ['gaslib-scenario', example('flow/ring.scn')],
  ['matpower', example('flow/grid5.m')],
  ['dimacs', 'c roads\np sp 2 1\na 1 2 5\n'],
  ['tntp', '<NUMBER OF ZONES> 1\n'],
  ['edge-list', '2 1\n1 2 5 3\n'],
  ['or-library', '2 1 1\n0\n9\n'],
  ['knapsack', '2 5\n10 4\n7 3\n'],
  ['steiner', '33D32945 STP File, STP Format Version 1.0\n'],
];

test.each(SAMPLES)('%s is known without a name, however it is saved (%#)', (kind, text) => {
  const savings = [Buffer.from(text), gzipSync(text), Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')];
  expect(savings.map((bytes) => openFile({ name: 'standard input', bytes }).kind)).toEqual([kind, kind, kind]);
});

test.each([
  ['water.json', example('water.study.json'), 'study'],
  ['net.study.json', example('hydrogen-corridor.json'), 'graph-json'],
  ['town.net', example('flow/village.inp'), 'epanet'],
  ['ring.xml', example('flow/ring.net'), 'gaslib'],
  ['NUMBERS.CSV.GZ', '1 2\n3 4\n', 'table'],
])('the content of %s decides, unless its ending leaves no doubt', (name, text, kind) => {
  expect(openFile({ name, bytes: Buffer.from(text) }).kind).toBe(kind);
});

test('a file of the wrong kind is refused with that as a fact', () => {
  expect(() => readInstanceFile({ name: 'w.json', bytes: Buffer.from(example('water.study.json')) })).toThrow(
    expect.objectContaining({ place: { file: 'w.json' }, facts: { fault: 'wrong-kind-of-file', kind: 'study' } }),
  );
});
