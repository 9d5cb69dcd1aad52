import {
  readEpanet,
  readGasLib,
  readGasLibScenario,
  readMatpower,
  simulateGas,
  simulatePower,
  simulateWater,
} from '@pbnd/network-files';
import { describe, expect, test } from 'vitest';
import { sharedJson, sharedText } from '../../../test/shared-data.js';

function worstError(items, field, expected) {
  expect(items.map(({ key }) => key).sort()).toEqual(Object.keys(expected).sort());
  return items.reduce((worst, item) => Math.max(worst, Math.abs((item[field] ?? NaN) - expected[item.key])), 0);
}

describe('EPANET', () => {
  test.each(['TLN-sized', 'HAN-sized', 'NYT', 'FOS', 'MOD', 'KL', 'Net2', 'Balerma'])(
    '%s has its heads and flows',
    (name) => {
      const expected = sharedJson(`data/epanet/${name}.expected.json`);
      const { nodes, edges, units } = simulateWater(readEpanet(sharedText(`data/epanet/${name}.inp`)));
      expect(units).toMatchObject({ flow: expected.units.flow, potential: expected.units.head });
      expect(worstError(nodes, 'potential', expected.heads)).toBeLessThan(1e-3);
      expect(worstError(edges, 'flow', expected.flows)).toBeLessThan(1e-3);
      const outflows = nodes.map(({ key, balance }) => ({ key, outflow: -balance }));
      expect(worstError(outflows, 'outflow', expected.demands)).toBeLessThan(1e-3);
    },
  );

  test.each([
    ['Net1.inp', 12, /pump "9"/],
    ['Net3.inp', 117, /2 pumps "10", "335"/],
    ['ky4.inp', 1156, /2 pumps "~@Pump-1"/],
    ['BWSN_Network_2.inp.gz', 14822, /4 pumps .* 5 control valves .* 2 check valves/],
  ])('%s is read, and declined by name', (name, pipes, message) => {
    const network = readEpanet(sharedText(`data/epanet/${name}`));
    expect(network.pipes).toHaveLength(pipes);
    expect(() => simulateWater(network)).toThrow(message);
  });
});

test.each(['case9', 'case14', 'case30', 'case118', 'case300', 'case1354pegase', 'case9241pegase'])(
  'MATPOWER %s has its angles and flows',
  (name) => {
    const packed = name === 'case9241pegase' ? '.gz' : '';
    const expected = sharedJson(`data/matpower/${name}.expected.json${packed}`);
    const { nodes, edges } = simulatePower(readMatpower(sharedText(`data/matpower/${name}.m${packed}`)));
    expect(worstError(nodes, 'potential', expected.angles)).toBeLessThan(1e-6);
    expect(worstError(edges, 'flow', expected.flows)).toBeLessThan(1e-6);
  },
);

test.each([
  [11, 11, 300],
  [40, 45, 2175],
  [135, 170, 3960],
  [582, 609, 4762.372515],
])('GasLib-%i converges', (size, arcs, nominated) => {
  const network = readGasLib(sharedText(`data/gaslib/GasLib-${size}.net`));
  const result = simulateGas(network, readGasLibScenario(sharedText(`data/gaslib/GasLib-${size}.scn`)));
  expect(result.status).toBe('converged');
  expect(Math.max(result.conservationResidual, result.lawResidual)).toBeLessThan(1e-9);
  expect([result.nodes.length, result.edges.length]).toEqual([size, arcs]);
  expect(result.nodes.reduce((sum, { balance }) => sum + Math.max(balance, 0), 0)).toBeCloseTo(nominated, 5);

  const excess = new Map(result.nodes.map(({ key, balance }) => [key, balance]));
  const flows = new Map(result.edges.map(({ key, flow }) => [key, flow]));
  for (const { key, from, to } of [...network.pipes, ...network.fittings]) {
    excess.set(from, excess.get(from) - flows.get(key)).set(to, excess.get(to) + flows.get(key));
  }
  expect(Math.max(...Array.from(excess.values(), Math.abs))).toBeLessThan(1e-9 * nominated);
});
