import { readRouteNetwork } from '@pbnd/network-files';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

const fileOf = (name, text) => ({ name, bytes: Buffer.from(text) });
const arcsOf = ({ graph, cost, resource }) =>
  graph.mapEdges((_edge, weights, from, to) => `${from}>${to} ${weights[cost]} ${weights[resource]}`);

const LIST = '3 2\n1 2 5 0.5\n2 3 0 7\n';
const OR_LIBRARY = ' 3 2 1\n 0\n 9\n 0\n 0\n 0\n 1 2 5 0.5\n 2 3 0 7\n';
const COSTS = 'c distances\np sp 3 2\na 1 2 5\na 2 3 0\n';
const RESOURCES = 'p sp 3 2\nc times\na 1 2 0.5\na 2 3 7\n';
const TNTP = `<NUMBER OF ZONES> 1\t\t
<NUMBER OF NODES> 3
<FIRST THRU NODE> 2
<NUMBER OF LINKS> 2
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\tlanes\t;
\t1\t2\t100\t5\t0.5\t0.15\t4\t50\t2\t;
\t2\t3\tinf\t0\t7\t0.15\t4\t50\t1;
`;
const SAMPLES = {
  'list.txt': LIST,
  'rcsp.txt': OR_LIBRARY,
  'one-line.txt': OR_LIBRARY.replaceAll('\n', ''),
  'both.gr': 'p sp 3 2\na 1 2 5 0.5\na 2 3 0 7\n',
  'net.tntp': TNTP,
  'table.csv': 'From;To;Cost;Resource\n1;2;5;0,5\n2;3;0;7\n',
};

test.each(Object.entries(SAMPLES))('%s is read, however it was saved or named', (name, text) => {
  const saved = [
    text,
    gzipSync(text),
    `\ufeff${text.replaceAll('\n', '\r\n\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ];
  for (const file of [...saved.map((content) => fileOf(name, content)), fileOf('standard input', text)]) {
    expect(arcsOf(readRouteNetwork(file))).toEqual(['1>2 5 0.5', '2>3 0 7']);
  }
});

test('an OR-Library file brings its query, and what nodes use goes to their arcs', () => {
  const network = readRouteNetwork(fileOf('a.txt', OR_LIBRARY.replace('0\n 0\n 0', '10\n 20\n 40')));
  expect(network.graph.getAttributes()).toEqual({ source: '1', target: '3', limit: 9 });
  expect(arcsOf(network)).toEqual(['1>2 5 30.5', '2>3 0 47']);
});

test('a DIMACS pair must list the same arcs', () => {
  const read = (text) => readRouteNetwork(fileOf('d.gr', COSTS), { resourceFile: fileOf('t.gr', text) });
  expect(arcsOf(read(RESOURCES))).toEqual(['1>2 5 0.5', '2>3 0 7']);
  expect(() => read(RESOURCES.replace('a 2 3', 'a 3 2'))).toThrow(
    't.gr, line 4: the first file has the arc from 2 to 3',
  );
  expect(() => read(RESOURCES.replace('sp 3', 'sp 4'))).toThrow('t.gr, line 1: is another graph');
});

test('TNTP zones are marked, and columns are chosen by name, under old headers too', () => {
  const network = readRouteNetwork(fileOf('a.tntp', TNTP), { cost: 'lanes' });
  expect(network.graph.filterNodes((_node, { passThrough }) => passThrough === false)).toEqual(['1']);
  expect(arcsOf(network)).toEqual(['1>2 2 0.5', '2>3 1 7']);
  const old = TNTP.replace(
    /~.*/,
    '~ Init node \tTerm node \tCapacity \tLength \tFree Flow Time \tB\tPower\tSpeed limit \tToll \t;',
  );
  expect(arcsOf(readRouteNetwork(fileOf('a.tntp', old), { cost: 'toll' }))).toEqual(['1>2 2 0.5', '2>3 1 7']);
});

test.each([
  ['a.txt', '3 1 2\n0 0\n9 9\n0 0\n0 0\n0 0\n1 2 5 1 1\n', 'line 1: the file has 2 resources'],
  ['a.txt', '3 1\n1 2 5 1 1 1\n', 'line 2: the file has 3 resources'],
  ['a.gr', 'p sp 2 1\na 1 2 5 1 1\n', 'line 2: the file has 2 resources'],
  ['a.csv', 'from,to,cost,resource,resource 2\n1,2,5,1,1\n', 'the file has 2 resources'],
  ['a.json', '{"nodes":[{"key":1}],"edges":[{"source":1,"target":1,"attributes":{"resource":[1,2]}}]}', '2 resources'],
  [
    'a.csv',
    'from,to,cost,time\n1,2,5,1\n',
    'resource: no edge has "resource"; the attributes found are: "cost", "time"',
  ],
  ['a.txt', LIST.replace('2 3 0 7\n', ''), 'line 1: 2 arcs are announced, but 1 follow; is the file cut short?'],
  ['a.txt', LIST.replace('2 3 0', '2 4 0'), 'line 3: there is no node 4'],
  ['a.txt', LIST.replace('1 2 5', '0 2 5'), 'line 2: there is no node 0'],
  ['a.txt', LIST.replace('0.5', '0,5'), 'line 2, resource: must be a number'],
  ['a.txt', LIST.replace('3 2', '99999999999 2'), 'above the limit'],
  ['a.txt', OR_LIBRARY.replace(' 7\n', ''), 'line 8: the file ends before arc 2 is complete'],
  ['a.txt', OR_LIBRARY.replace(' 0\n 9', ' 1\n 9'), 'only an upper limit'],
  ['a.gr', COSTS, 'give a second .gr file'],
  ['a.gr', 'c nothing\n', 'begins with the line "p sp nodes arcs"'],
  ['a.tntp', TNTP.replace('\t7\t', '\t'), 'line 9: expected "from to capacity length'],
  ['a.tntp', 'node x y\n1 0 0\n', 'is this a TNTP network file?'],
])('%s is refused with its cause (%#)', (name, text, message) => {
  expect(() => readRouteNetwork(fileOf(name, text))).toThrow(message);
  expect(() => readRouteNetwork(fileOf(name, text))).toThrow(new RegExp(`^${name}`));
});
