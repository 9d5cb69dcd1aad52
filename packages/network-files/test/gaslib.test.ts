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
  const reduced = (30 + 70 + 45 + 70) / 4 / 46;
  const compressibility = 1 + 0.257 * reduced - (0.533 * reduced) / (283.15 / 195);
  const resistance =
    (((4 / Math.PI) ** 2 * friction * 90e3) / 0.6 ** 5) * (8.314462618 / 0.0175) * compressibility * 283.15;
  expect(inlet).toBeCloseTo(70, 10);
  expect(inlet ** 2 - outlet ** 2).toBeCloseTo((resistance * massFlow ** 2) / 1e10, 7);
  expect(result.notes.join()).toMatch(/open bypasses: valve "gate".*heights are ignored/);
  expect(result.outOfBounds).toEqual([]);
});

test('the level is the highest that the upper bounds allow, unless a pressure is fixed', () => {
  expect(pressures(simulate(net, withBound('city', 'bound="upper" unit="barg" value="45"')))[2]).toBeCloseTo(
    46.01325,
    9,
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
