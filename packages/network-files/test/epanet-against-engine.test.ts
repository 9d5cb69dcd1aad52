import { readEpanet, simulateEpanet, simulateEpanetPeriod, simulateWater } from '@pbnd/network-files';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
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
  const { heads, pressures, flows, statuses } = runEngine(
    `${text}\n[OPTIONS]\nAccuracy 1e-8\nHeadError 1e-7\nTrials 500\n`,
  );
  const { nodes, edges } = simulateWater(readEpanet(text));
  for (const { key, potential } of nodes) expect(Math.abs(potential - heads.get(key)), key).toBeLessThan(1e-3);
  for (const { key, pressure } of nodes) expect(pressure, key).toBeCloseTo(pressures.get(key), 1);
  for (const { key, status = 'open' } of edges) expect(status, key).toBe(statuses.get(key));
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
  ['all but full', '46 8.9999 1 9 10 0', 1],
  ['all but empty', '70 1.0001 1 9 10 0', -1],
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

const CURVES = `[CURVES]\none 20 15\nthree 0 25\nthree 20 18\nthree 35 6\nmany 5 30\nmany 15 26\nmany 25 15\nmany 60 2
loss 0 0\nloss 10 1\nloss 40 9\ntrim 20 5\ntrim 60 50\ntrim 100 100\n[PATTERNS]\nslow 0.8 1\noff 0 1`;
const pump = (rest) => `[PUMPS]\nx lake a ${rest}\n[STATUS]\n1 Closed`;
const valve = (rest) => `[VALVES]\nx a b 150 ${rest}\n[STATUS]\n2 Closed\n3 Closed`;

// prettier-ignore
test.each([
  ...['HEAD one', 'HEAD three', 'HEAD many', 'POWER 4'].flatMap((law) => [pump(law), pump(`${law} SPEED 1.1`)]),
  ...['PATTERN slow', 'PATTERN off', 'SPEED 1.2\n[STATUS]\nx Open', '\n[STATUS]\nx 0.9', '\n[STATUS]\nx Closed',
    '\n[CONTROLS]\nLINK x 0.7 IF NODE tower BELOW 6', '\n[CONTROLS]\nLINK x 0.7 IF NODE a ABOVE 30',
    '\n[STATUS]\nx Closed\n[CONTROLS]\nLINK x OPEN IF NODE b BELOW 60', '\n[RESERVOIRS]\nlow 5\n[PUMPS]\ny low b HEAD one',
  ].map((rest) => pump(`HEAD one ${rest}`)),
  ...['PRV 35.5 2', 'PRV 60 2', 'PRV 20', 'PSV 49.6', 'PSV 10 3', 'PSV 70', 'PBV 3', 'PBV 0.1 90', 'FCV 12', 'FCV 500 1',
    'TCV 40 2', 'GPV loss', 'PCV 40 3', 'PCV 40 3 trim', 'PCV 10 3 trim', 'PRV 20 2\n[STATUS]\nx Open',
    'PRV 20\n[STATUS]\nx 35.5', 'TCV 9\n[CONTROLS]\nLINK x 70 AT TIME 0', 'FCV 30\n[CONTROLS]\nLINK x 9 IF NODE a ABOVE 5',
    'PRV 348\n[OPTIONS]\nPressure kPa',
  ].map(valve),
  '[PIPES]\nx tower a 300 200 120 0 CV\ny a tower 300 200 120 CV',
  '[EMITTERS]\na 9\na 2\nb 1\n[OPTIONS]\nEmitter Exponent 0.7\nPressure bar',
  '[JUNCTIONS]\nc 80\n[PIPES]\nx b c 99 99 99\n[EMITTERS]\nc 1',
  '[JUNCTIONS]\nc 80\n[PIPES]\nx b c 99 99 99\n[EMITTERS]\nc 1\n[OPTIONS]\nBackflow Allowed No',
  'Units GPM\nSpecific Gravity 1.2\n[EMITTERS]\na 9\n[LEAKAGE]\n2 10 0.5',
  '[LEAKAGE]\n1 10 0\n2 5 1',
  'Demand Model PDA\nMinimum Pressure 30\nRequired Pressure 55\nPressure Exponent 0.8',
  'Demand Model PDA\nMinimum Pressure 45',
  '[CONTROLS]\nLINK 3 CLOSED IF NODE lake ABOVE 3',
  '[CONTROLS]\nLINK 3 CLOSED AT CLOCKTIME 6 AM\n[TIMES]\nStart Clock Time 6 AM\nPattern Time Step 2 hours',
  '[TANKS]\nvat 40 9 0 9 0 0 trim\n[PIPES]\nx b vat 300 100 120',
  '[PIPES]\nx lake b\ny a b 700\n[JUNCTIONS]\nc 1 1 ""\n[PIPES]\nz b c 50 80\n[OPTIONS]\nHeadloss',
])('heads, flows and statuses agree with %j', (extra) => {
  expectAsEngine(`${town(extra)}\n${CURVES}`);
});

test('the engine takes over only what the simulator cannot do, and says so', async () => {
  expect(await simulateEpanet(town(''))).not.toHaveProperty('engine');
  for (const rare of [
    '[PIPES]\nx a b 0x64 100 100',
    `${valve('GPV dip')}\n[CURVES]\ndip 0 0\ndip 1 1\ndip 2 0.9\ndip 90 9`,
  ]) {
    const { engine, notes, nodes } = await simulateEpanet(town(rare));
    expect([engine, notes[0]]).toEqual(['EPANET', expect.stringMatching(/own simulator cannot.*(0x64|must not fall)/)]);
    expect(nodes[0].potential).toBeCloseTo(runEngine(town(rare)).heads.get('a'), 3);
  }
  await expect(simulateEpanet(town('[PIPES]\nx a nowhere'))).rejects.toThrow('there is no node "nowhere"');
  await expect(simulateEpanet(town('[PIPES]\nx a nowhere'), { time: 1 })).rejects.toThrow(/refuses.*nowhere/);
});

test('over time, rules act and tanks fill', async () => {
  const text = readFileSync(new URL('../../../examples/flow/pumped.inp', import.meta.url), 'utf8');
  const states = [];
  for await (const state of simulateEpanetPeriod(text)) states.push(state);
  const find = (items, key) => items.find((item) => item.key === key);
  expect([states[0].time, states.at(-1).time]).toEqual([0, 86_400]);
  expect(new Set(states.map(({ edges }) => find(edges, 'lift').status))).toEqual(new Set(['open', 'closed']));

  const inflow = -find(simulateWater(readEpanet(text)).nodes, 'tower').balance / 1000;
  const { nodes } = await simulateEpanet(text, { time: 1000 });
  expect(find(nodes, 'tower').level).toBeCloseTo(2 + (1000 * inflow) / (Math.PI * 4.5 ** 2), 3);
  await expect(simulateEpanet(text, { time: 90_000 })).rejects.toThrow('25:00 is after the end');
});

test("the engine's warnings become notes, and its failure a status", async () => {
  const printed = vi.spyOn(console, 'warn');
  const later = (extra) => simulateEpanet(town(`${extra}\n[TIMES]\nDuration 2`), { time: 60 });
  expect((await later('Demand Multiplier 30')).notes[1]).toContain('pressure is negative');
  expect(await later('Trials 1')).toMatchObject({ status: 'not-converged', engine: 'EPANET' });
  expect(printed).not.toHaveBeenCalled();
});
