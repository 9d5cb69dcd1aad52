import { readEpanet, simulateWater } from '@pbnd/network-files';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runEngine } from './epanet-engine.js';

const PER_CFS = {
  CFS: 1,
  GPM: 449,
  MGD: 0.65,
  IMGD: 0.54,
  AFD: 2,
  LPS: 28,
  LPM: 1699,
  MLD: 2.4,
  CMH: 102,
  CMD: 2447,
  CMS: 0.028,
};

/** Returns the flows, for a test to see that its case has the effect that it is meant to have. */
function expectAsEngine(text, flowScale = 28) {
  const { heads, flows } = runEngine(`${text}\n[OPTIONS]\nAccuracy 1e-8\nHeadError 1e-7\nTrials 500\n`);
  const { nodes, edges } = simulateWater(readEpanet(text));
  for (const { key, potential } of nodes) expect(Math.abs(potential - heads.get(key)), key).toBeLessThan(1e-3);
  for (const { key, flow } of edges) expect(Math.abs(flow - flows.get(key)) / flowScale, key).toBeLessThan(1e-4);
  return Object.fromEntries(edges.map(({ key, flow }) => [key, flow]));
}

const between = (min, max) => fc.integer({ min, max });
const pattern = fc.constantFrom('', '1', 'night');
const pipe = fc.record({ other: fc.nat(), length: between(100, 2000), inches: between(10, 24), minor: between(0, 3) });

test('random networks in every unit and head-loss formula agree with the engine', () => {
  const model = fc.record({
    unit: fc.constantFrom(...Object.keys(PER_CFS)),
    formula: fc.constantFrom(['H-W', 110], ['D-W', 0.4], ['C-M', 0.012]),
    junctions: fc.array(fc.record({ demand: between(-10, 40), pattern, pipe }), { minLength: 2, maxLength: 7 }),
    chords: fc.array(fc.tuple(fc.nat(), pipe, fc.constantFrom('', 'Open', 'closed')), { maxLength: 4 }),
    demands: fc.array(fc.tuple(fc.nat(), between(0, 30), pattern), { maxLength: 4 }),
    reservoirPattern: fc.constantFrom('', 'tide'),
    start: fc.constantFrom('0', '2:00', '7.5', '190 min', '1 day'),
    step: fc.constantFrom('1:00', '0:45', '2 hours'),
    option: fc.constantFrom(
      '',
      'Pattern night',
      'Pattern absent',
      'Demand Multiplier 0.7',
      'Viscosity 1.4',
      'Viscosity 2e-6',
    ),
  });
  fc.assert(
    fc.property(model, ({ unit, formula, junctions, chords, demands, reservoirPattern, start, step, option }) => {
      const count = junctions.length;
      const flow = (amount) => (amount * PER_CFS[unit]) / 100;
      const inch = Object.keys(PER_CFS).indexOf(unit) < 5 ? 1 : 25;
      const size = ({ length, inches, minor }) => `${length} ${inches * inch} ${formula[1]} ${minor}`;
      const lines = [
        ['[JUNCTIONS]', junctions.map((node, at) => `j${at} ${at} ${flow(node.demand)} ${node.pattern}`)],
        ['[RESERVOIRS]', `lake 100 ${reservoirPattern}`, '[TANKS]', 'tower 90 5 1 9 20 0', '[PIPES]'],
        junctions.map((node, at) => `p${at} ${at > 0 ? `j${node.pipe.other % at}` : 'lake'} j${at} ${size(node.pipe)}`),
        `riser j${count - 1} tower ${size(junctions[0].pipe)}`,
        chords.map(([from, chord, status], at) => {
          const to = (from + 1 + (chord.other % (count - 1))) % count;
          return `c${at} j${from % count} j${to} ${size(chord)} ${status}`;
        }),
        ['[DEMANDS]', demands.map(([node, amount, name]) => `j${node % count} ${flow(amount)} ${name}`)],
        ['[PATTERNS]', '1 1.2 0.8 0.5', 'night 0.3 0.4', 'tide 1.02 0.99', '1 1.5 0.9'],
        ['[TIMES]', `Pattern Start ${start}`, `Pattern Timestep ${step}`],
        ['[OPTIONS]', `Units ${unit}`, `Headloss ${formula[0]}`, option],
      ];
      expectAsEngine(lines.flat(2).join('\n'), PER_CFS[unit]);
    }),
    { numRuns: 150 },
  );
});

const town = (extra, tank = '50 5 1 9 10 0') => `
[JUNCTIONS]
a 10 20
b 20 15
[RESERVOIRS]
lake 60
[TANKS]
tower ${tank}
[PIPES]
1 lake a 500 300 120
2 a b 800 200 120
3 a b 900 150 120
4 b tower 300 200 120
5 lake b 3000 100 120 Closed
[OPTIONS]
Units LPS
${extra}`;

test.each([
  ['[STATUS]\n3 Closed\n5 Open', ['3']],
  ['[STATUS]\n3 4 closed', ['3', '4', '5']],
  ['[STATUS]\n3 0', ['5']],
  ['[CONTROLS]\nLINK 3 CLOSED AT TIME 0', ['3', '5']],
  ['[CONTROLS]\nLINK 3 0 AT TIME 0:00\nLINK 5 1 AT TIME 0', ['3']],
  ['[CONTROLS]\nLINK 3 CLOSED AT TIME 1', ['5']],
  ['[CONTROLS]\nLINK 3 CLOSED AT TIME 0 DISABLED', ['5']],
  ['[CONTROLS]\nLINK 3 CLOSED AT CLOCKTIME 12 AM', ['3', '5']],
  ['[CONTROLS]\nLINK 3 CLOSED AT CLOCKTIME 12 PM', ['5']],
  ['[CONTROLS]\nLINK 3 CLOSED AT CLOCKTIME 18:30\n[TIMES]\nStart ClockTime 6:30 PM', ['3', '5']],
  ['[CONTROLS]\nLINK 3 CLOSED IF NODE tower ABOVE 5', ['3', '5']],
  ['[CONTROLS]\nLINK 3 CLOSED IF NODE tower BELOW 4.9\nLINK 5 OPEN IF NODE tower BELOW 6', []],
  ['[CONTROLS]\nLINK 5 OPEN IF NODE b BELOW 40', []],
  ['[CONTROLS]\nLINK 5 OPEN IF NODE b BELOW 30', ['5']],
  ['Specific Gravity 1.3\n[CONTROLS]\nLINK 5 OPEN IF NODE b BELOW 40', []],
  ['Pressure kPa\n[CONTROLS]\nLINK 3 CLOSED IF NODE b ABOVE 300', ['3', '5']],
  ['Pressure kPa\nSpecific Gravity 0.7\n[CONTROLS]\nLINK 3 CLOSED IF NODE b ABOVE 300', ['5']],
  ['Pressure bar\n[CONTROLS]\nLINK 3 CLOSED IF NODE b ABOVE 4', ['5']],
  ['Pressure psi\n[CONTROLS]\nLINK 3 CLOSED IF NODE b ABOVE 45', ['3', '5']],
  ['[STATUS]\n2 4 Closed\n[CONTROLS]\nLINK 2 OPEN IF NODE b BELOW 10', ['3', '4', '5']],
  ['[RULES]\nRULE 1\nIF TANK tower LEVEL ABOVE 1\nTHEN PIPE 3 STATUS IS CLOSED', ['5']],
  ['Demand Model PDA\nMinimum Pressure 5\nRequired Pressure 20', ['5']],
  ['[DEMANDS]\na 4\ntower 7', ['5']],
  ['[EMITTERS]\na 0', ['5']],
])('the state at time 0 with %j', (extra, closed) => {
  const flows = expectAsEngine(town(extra));
  expect(Object.keys(flows).filter((key) => flows[key] === 0)).toEqual(closed);
});

test.each([
  ['full, and would fill', '46 9 1 9 10 0', 0],
  ['full, and overflows', '46 9 1 9 10 0 * YES', 1],
  ['full, and drains', '60 9 1 9 10 0', -1],
  ['empty, and would drain', '70 1 1 9 10 0', 0],
  ['empty, and fills', '50 1 1 9 10 0', 1],
  ['without a diameter', '70 1 1 9 0 0', -1],
])('a tank that is %s', (_, tank, sign) => {
  expect(Math.sign(expectAsEngine(town('', tank))[4]) + 0).toBe(sign);
});

test('a full tank takes over from an empty one above it', () => {
  const text = `[JUNCTIONS]\na 0 10\n[TANKS]\nhigh 80 1 1 5 9 0\nlow 40 5 1 5 9 0
[PIPES]\n1 high a 500 200 120\n2 low a 500 200 120\n[OPTIONS]\nUnits LPS`;
  expect(expectAsEngine(text)).toEqual({ 1: 0, 2: expect.closeTo(10, 9) });
});
