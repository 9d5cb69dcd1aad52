import { readEpanet, simulateWater } from '@pbnd/network-files';
import { expect, test } from 'vitest';

const base = `[JUNCTIONS]
a 10 5
b 20 5
[RESERVOIRS]
lake 60
[PIPES]
1 lake a 500 300 120
2 a b 800 200 120
[OPTIONS]
Units LPS
`;
const simulate = (text) => simulateWater(readEpanet(text));

test('feet, inches and gallons become SI, and the drawing is kept', () => {
  const { nodes, pipes, title, warnings } = readEpanet(`[TITLE]\nA town ; of one\n[pipes]\n"main st" r j 1000 12 0.5
[junctions]\nj 100 448.831\n[reservoirs]\nr 200\n[options]\nheadloss d-w
[coordinates]\nj 1 2\ngone 0 0\n[vertices]\n"main st" 3 4\n[end]\nnot read`);
  expect([title, warnings]).toEqual(['A town', [expect.stringContaining('names no Units')]]);
  expect(nodes[0]).toMatchObject({ elevation: 30.48, demand: expect.closeTo(0.3048 ** 3, 15), x: 1, y: 2 });
  expect(pipes).toMatchObject([
    {
      key: 'main st',
      length: 304.8,
      diameter: expect.closeTo(0.3048, 15),
      roughness: expect.closeTo(0.0001524, 15),
      vertices: [[3, 4]],
    },
  ]);
});

test.each([
  ['[PIPES]\n3 a c 1 1 1', 'line 12: there is no node "c"'],
  ['[PIPES]\n2 a b 1 1 1', 'line 12: there is already a link "2"'],
  ['[PIPES]\n3 a b 1,5 1 1', 'line 12, length: "1,5" is not a number; write it with a decimal point'],
  ['[PIPES]\n3 a b 1 0 1', 'line 12, diameter: must be a finite number above 0'],
  ['[PIPES]\n3 a b 1 1', 'line 12, roughness: missing'],
  ['[PIPES]\n3 a b 1 1 1 0 shut', 'line 12, status: must be one of OPEN, CLOSED, CV'],
  ['[JUNCTIONS]\nlake 1', 'there is already a node "lake"'],
  ['[JUNCTIONS]\nc 1 1 peak', 'line 12: there is no pattern "peak"'],
  ['[TANKS]\nt 1 9 0 5 1 0', 'line 12: the initial level must lie between'],
  ['[DEMAND]\na 1', 'line 11: unknown section "DEMAND"; did you mean [DEMANDS]?'],
  ['[TAGS]\n[DEMANDS\na 1', 'line 12: "]" is missing'],
  ['Untis GPM', 'line 11: unknown option "Untis"'],
  ['Units litres', 'line 11, Units: must be one of CFS'],
  ['[TIMES]\nPattern Start 1 fortnight', 'line 12, unit of time'],
])('%j is refused', (extra, message) => {
  expect(() => readEpanet(base + extra)).toThrow(message);
});

test.each([
  ['[PUMPS]\nlift a b POWER 5', 'pump "lift"'],
  ['[VALVES]\nv a b 100 PRV 30 0', 'control valve "v"'],
  ['[PIPES]\n3 a b 1 1 1 CV', 'check valve "3"'],
  ['[EMITTERS]\na 0.5\nb 1', '2 emitters "a", "b"'],
  ['[LEAKAGE]\n2 0.1 0', 'leak "2"'],
  ['[CONTROLS]\nLINK 2 CLOSED IF NODE lake ABOVE 3', 'reservoir-level control "2"'],
  ['Demand Model PDA\nRequired Pressure 45', /Demand Model PDA.*junction "b"/],
  ['[CONTROLS]\nLINK 2 CLOSED IF NODE b ABOVE 30\nLINK 2 OPEN IF NODE b BELOW 20', 'keep switching pipe "2"'],
  ['[STATUS]\n2 Closed', '"b"'],
  ['[TANKS]\nt 9 1 1 5 9 0\n[PIPES]\n3 t b 9 99 99\n[STATUS]\n2 Closed', /"b".*empty tank shuts pipe "3"/],
])('%j is read, but not simulated', (extra, message) => {
  const network = readEpanet(base + extra);
  expect(() => simulateWater(network)).toThrow(message);
});

test('a pipe of length 0 loses nothing, and an island without demand has no head', () => {
  const { nodes } = simulate(`${base}[JUNCTIONS]\nc 0 1\nalone 0\n[PIPES]\n3 b c 0 100 100`);
  expect(nodes[2].potential).toBe(nodes[1].potential);
  expect(nodes[3]).toMatchObject({ key: 'alone', potential: null, pressure: null });
});

test('what is left out or doubtful is noted', () => {
  expect(
    simulate(`${base}[JUNCTIONS]\nhill 99 1\n[PIPES]\n3 b hill 9 99 99\n[RULES]\nRULE 1\n[VENDOR]\nx`).notes,
  ).toEqual([
    'line 17: the unknown section "VENDOR" is ignored',
    '[RULES] are ignored: they first act after time 0',
    'the pressure is negative at junction "hill"',
  ]);
});

test('the demand multiplier of old files is read', () => {
  expect(simulate(`${base}[DEMANDS]\nMULTIPLY 3`).edges[0].flow).toBeCloseTo(30, 9);
});

test('a network needs nodes and a head', () => {
  expect(() => readEpanet('from,to\na,b')).toThrow('not an EPANET network');
  expect(() => simulate('[JUNCTIONS]\na 0 0')).toThrow('no reservoir or tank');
});
