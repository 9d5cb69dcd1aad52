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
  ['[PUMPS]\np a b SPEED 1', 'line 12: the pump "p" needs a HEAD curve or a POWER'],
  ['[PUMPS]\np a b HEAD c', 'line 12: there is no curve "c"'],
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
  ['[PUMPS]\nlift a b HEAD c\n[CURVES]\nc 0 9\nc 5 12', 'edge "lift", pump.curve: must fall'],
  ['[VALVES]\nv a b 100 FCV 2\n[STATUS]\n2 Closed', /"v": cannot hold its set point.*"b"/],
  ['[VALVES]\nv a b 100 PSV 55\n[STATUS]\n2 Closed', /"v": cannot hold its set point/],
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

test.each([
  ['[PIPES]\n3 a b\n4 a b', "line 12 and 1 more: a pipe lacks columns, and gets EPANET's length 100, diameter 254"],
  ['[PIPES]\n3 a', 'a row of [PIPES] with fewer than 3 columns is ignored'],
  ['[PIPES]\n3 a b 9 99 99 0 Open 1962', 'what follows column 8 of [PIPES] is ignored'],
  ['[ROUGHNESS]\n2 80', '[ROUGHNESS] is ignored'],
  ['[DEMANDS]\nlake 3', 'a demand at a tank or reservoir is ignored'],
  ['[EMITTERS]\nlake 3', 'an emitter at a tank or reservoir is ignored'],
  ['[COORDINATES]\na 1,5 2', 'a point that is not two numbers'],
  ['[STATUS]\n2 0', 'a number is no status of a pipe'],
  ['Demand Multiplier', 'the option "Demand Multiplier" has no value'],
  ['Hydraulics USE old.hyd', 'the saved hydraulics are not used'],
  ['Demand Model PDA\nRequired Pressure 45', 'too low for the full demand at junction "b"'],
  ['[JUNCTIONS]\nc 0\n[PUMPS]\np b c HEAD h\n[CURVES]\nh 9 9', 'pump "p" runs against a closed valve'],
  ['[VALVES]\nv a b 100 PRV 70', 'valve "v" cannot hold its set point'],
])('%j gets a note', (extra, note) => {
  expect(simulate(base + extra).notes).toEqual([expect.stringContaining(note)]);
});

test('a no-break space is part of an ID, or else parts two columns', () => {
  const { edges } = simulate(base);
  const named = simulate(base.replace(/\bb\b/g, 'b\u00a0c').replace('Units ', 'Units\u00a0'));
  expect([named.nodes[1].key, named.edges]).toEqual(['b\u00a0c', edges]);
  expect(simulate(base.replaceAll(' ', '\u00a0')).edges).toEqual(edges);
  expect(simulate(base.replace('a 10', 'a\u00a010')).edges).toEqual(edges);
});

test('the demand multiplier of old files is read', () => {
  expect(simulate(`${base}[DEMANDS]\nMULTIPLY 3`).edges[0].flow).toBeCloseTo(30, 9);
});

test('a network needs nodes and a head', () => {
  expect(() => readEpanet('from,to\na,b')).toThrow('not an EPANET network');
  expect(() => simulate('[JUNCTIONS]\na 0 0')).toThrow('no reservoir or tank');
});
