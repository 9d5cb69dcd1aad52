import { readGasLib, readGasLibScenario, simulateGas } from '@pbnd/network-files';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const [net, scn] = ['net', 'scn'].map((ending) =>
  readFileSync(new URL(`../../../examples/flow/ring.${ending}`, import.meta.url), 'utf8'),
);
const simulate = (network = net, scenario = scn, options = {}) =>
  simulateGas(readGasLib(network), readGasLibScenario(scenario), options);
const pressures = ({ nodes }) => nodes.map(({ pressure }) => pressure);
const withBound = (node, bound) => scn.replace(`id="${node}">`, `id="${node}"><pressure ${bound}/>`);

test('a pipe obeys the Weymouth equation', () => {
  const result = simulate();
  const [, inlet, outlet] = pressures(result);
  const massFlow = (result.edges[0].flow * 0.78) / 3.6;
  const friction = (2 * Math.log10(600 / 0.02) + 1.138) ** -2;
  const reduced = ((2 / 3) * (inlet ** 3 - outlet ** 3)) / (inlet ** 2 - outlet ** 2) / 46;
  const compressibility = 1 + 0.257 * reduced - (0.533 * reduced) / (283.15 / 195);
  const resistance =
    (((4 / Math.PI) ** 2 * friction * 90e3) / 0.6 ** 5) * (8.314462618 / 0.0175) * compressibility * 283.15;
  expect(inlet).toBeCloseTo(70, 8);
  expect(inlet ** 2 - outlet ** 2).toBeCloseTo((resistance * massFlow ** 2) / 1e10, 6);
  expect(result.notes.join()).toMatch(/open bypasses: valve "gate"/);
  expect(result.outOfBounds).toEqual([]);
});

test('the level is the highest that the upper bounds allow, unless a pressure is fixed', () => {
  expect(pressures(simulate(net, withBound('city', 'bound="upper" unit="barg" value="45"')))[2]).toBeCloseTo(
    46.01325,
    8,
  );
  expect(pressures(simulate(net, withBound('works', 'bound="both" unit="bar" value="69"')))[3]).toBeCloseTo(69, 9);
  expect(pressures(simulate(net, scn, { fixedPressure: { node: 'city', pressure: 50 } }))[2]).toBeCloseTo(50, 9);
});

test('pressures out of bounds are listed apart from convergence', () => {
  const result = simulate(net, scn, { fixedPressure: { node: 'terminal', pressure: 35 } });
  expect(result.status).toBe('converged');
  expect(result.outOfBounds.slice(0, 2)).toEqual([
    { key: 'terminal', pressure: 35, minPressure: 40, maxPressure: 70 },
    { key: 'city', pressure: null, minPressure: 45, maxPressure: 70 },
  ]);
});

test('units do not matter', () => {
  const changes = [
    ['unit="km" value="90"', 'unit="meter" value="90000"'],
    ['unit="mm" value="600"', 'unit="cm" value="60"'],
    ['unit="Celsius" value="10"', 'unit="K" value="283.15"'],
    ['unit="Celsius" value="10"', 'unit="Fahrenheit" value="50"'],
    ['unit="bar" value="70"', 'unit="barg" value="68.98675"'],
    ['unit="bar" value="46"', 'unit="Pa" value="4.6e6"'],
    ['unit="1000m_cube_per_hour" value="180"', 'unit="m_cube_per_s" value="50"'],
  ];
  const expected = pressures(simulate()).map((pressure) => expect.closeTo(pressure, 8));
  fc.assert(
    fc.property(fc.shuffledSubarray(changes), (chosen) => {
      const change = (text) => chosen.reduce((changed, [from, to]) => changed.replace(from, to), text);
      expect(pressures(simulate(change(net), change(scn)))).toEqual(expected);
    }),
  );
});

test.each([
  ['unit="km"', 'unit="mile"', /line \d+, length: the unit must be one of/],
  ['to="city"', 'to="town"', /line \d+, to: there is no node "town"/],
  ['id="south"', 'id="north"', 'there is already a connection "north"'],
  ['<valve', '<heater', '"heater" is none of pipe'],
  ['</network>', '', /line \d+: not well-formed XML/],
  ['<diameter', '<bore', '<pipe> has no <diameter>'],
  ['value="700"', 'value="650"', 'does not balance: 650 enter and 700 leave'],
  ['bound="both"', 'bound="upper"', 'node "terminal": needs one fixed <flow>'],
  ['"exit" id="city"', '"exit" id="town"', 'the scenario names "town"'],
  ['</scenario>', '</scenario><scenario/>', 'must hold one <scenario>, not 2'],
])('%s changed to %s is refused', (from, to, message) => {
  expect(() => simulate(net.replace(from, to), scn.replace(from, to))).toThrow(message);
});

test('bounds that do not bind leave the pressures as they are', () => {
  const options = { fixedPressure: { node: 'terminal', pressure: 65 } };
  const loose = net.replaceAll('unit="bar" value="70"', 'unit="bar" value="500"');
  expect(pressures(simulate(loose, scn, options))).toEqual(pressures(simulate(net, scn, options)));
  expect(simulate(loose).status).toBe('converged');
});

const inNorth = (child) => net.replace('<length unit="km" value="90"/>', `$&${child}`);

test("a pipe's rating bounds both its ends", () => {
  const rated = inNorth('<pressureMax unit="bar" value="66"/>');
  expect(pressures(simulate(rated))[1]).toBeCloseTo(66, 8);
  const { outOfBounds } = simulate(rated, scn, { fixedPressure: { node: 'terminal', pressure: 70 } });
  expect(outOfBounds).toMatchObject([{ key: 'station', maxPressure: 66 }]);
});

test.each([
  [inNorth('<flowMax unit="1000m_cube_per_hour" value="9"/>'), scn, 'flowMin and flowMax of connection "north"'],
  [net.replace('</sink>', '<flowMax value="9"/>$&'), scn, /without a unit.*flowMax of node "city"/],
  [inNorth('<speedLimit value="9"/>'), scn, '<speedLimit> in <pipe> is ignored'],
  [inNorth('<length unit="km" value="9"/>'), scn, 'a second <length> in <pipe> is ignored'],
  [net.replace('id="gate"', '$& open="0"'), scn, 'the attribute "open" of <valve> is ignored'],
  [net, scn.replace('</node>', '<contractPressureMax value="9"/>$&'), /scenario, line \d+: <contractPressureMax>/],
  [net, scn.replace('"700"', '"699.8"'), 'imbalance goes to node "terminal": 699.8 enter and 700 leave'],
])('what could matter is named (%#)', (network, scenario, note) => {
  const { notes, nodes } = simulate(network, scenario);
  expect(notes.join()).toMatch(note);
  expect(nodes[0].balance).toBeCloseTo(700, 9);
});

const [hills, overHills] = ['net', 'scn'].map((ending) =>
  readFileSync(new URL(`../../../examples/flow/hills.${ending}`, import.meta.url), 'utf8'),
);
const withSettings = (settings, network = hills) =>
  simulate(network, overHills, { settings: new Map(Object.entries(settings)) });
const pressurePerDensity = (bar) =>
  (8.314462618 / 0.0175) * 283.15 * (1 + (bar / 46) * (0.257 - 0.533 / (283.15 / 195)));

test('a climb agrees with the integral of friction and weight along it', () => {
  const [, , start, end] = pressures(simulate(hills.replaceAll('<height unit="m"', '<height'), overHills));
  const flux = (280 * 0.78) / 3.6 / (Math.PI * 0.25 ** 2);
  const friction = (2 * Math.log10(500 / 0.02) + 1.138) ** -2;
  let pascals = start * 1e5;
  for (let metre = 0; metre < 60e3; metre++) {
    const density = pascals / pressurePerDensity(pascals / 1e5);
    pascals -= (friction * flux ** 2) / (2 * 0.5 * density) + (density * 9.80665 * 700) / 60e3;
  }
  // One compressibility stands for the whole pipe. Without the weight, the ratio would be 5 % off.
  expect((start ** 2 - end ** 2) / (start ** 2 - (pascals / 1e5) ** 2)).toBeCloseTo(1, 2);
});

test('set points come from the file or the caller', () => {
  const boosted = withSettings({ booster: { ratio: 1.2 } });
  const [port, suction, discharge, , town] = pressures(boosted);
  expect([port, discharge / suction, town]).toEqual([60, 1.2, 20].map((value) => expect.closeTo(value, 8)));
  expect(boosted.edges.map(({ status }) => status)).toEqual([undefined, undefined, 'active', 'active']);
  expect(pressures(withSettings({ booster: { outletPressure: 75 } }))[2]).toBeCloseTo(75, 8);
  expect(pressures(withSettings({ booster: { ratio: 2 } }))[2]).toBeCloseTo(80, 8);
  const inFile = hills.replace('to="discharge"/>', 'to="discharge"><pressureRatio value="1.2"/></compressorStation>');
  expect(pressures(withSettings({}, inFile))).toEqual(pressures(boosted));
  expect(withSettings({ reducer: { outletPressure: 70 } }).notes.join()).toContain(
    'controlValve "reducer" cannot hold',
  );
});

test.each([
  [{ boster: 'open' }, 'did you mean "booster"'],
  [{ booster: { ratio: 0.9 } }, 'edge "booster", ratio: must be at least 1'],
  [{ booster: 'closed' }, 'cut off'],
  [
    { booster: { ratio: 1.2 } },
    'edge "booster": cannot hold its set point: it is bypassed; close that route, through valve "by"',
    '<valve id="by" from="suction" to="discharge"/>',
  ],
])('the settings %j are refused', (settings, message, extra = '') => {
  expect(() => withSettings(settings, hills.replace('<controlValve', `${extra}$&`))).toThrow(message);
});

test('a resistor loses velocity heads, or a fixed pressure', () => {
  const loss = (children) => {
    const [inlet, outlet] = pressures(simulate(net.replace(/<valve(.*)\/>/, `<resistor$1>${children}</resistor>`)));
    return inlet - outlet;
  };
  const flux = (700 * 0.78) / 3.6 / (Math.PI * 0.25 ** 2);
  const velocityHead = (flux ** 2 * pressurePerDensity(70)) / (2 * 70e5) / 1e5;
  expect(loss('<dragFactor value="30"/><diameter unit="mm" value="500"/>')).toBeCloseTo(30 * velocityHead, 7);
  expect(loss('<pressureLoss unit="bar" value="1.5"/>')).toBeCloseTo(1.5, 7);
});
