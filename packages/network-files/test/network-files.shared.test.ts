import {
  readEpanet,
  readGasLib,
  readGasLibScenario,
  readMatpower,
  simulateEpanetPeriod,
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

  // The docs give the causes of these differences, and of those in ky10.
  const DIFFERENT_STATUS = { 'pumped/Richmond_standard.inp.gz': ['1956'] };
  const pumped = ['01-uk-style', 'Anytown', 'BWSN_Network_1', 'CTOWN', 'EXN', 'L-TOWN', 'MICROPOLIS_v1', 'Net6'];
  const names = [...pumped, 'Richmond_standard', 'van_zyl'].map((name) => `pumped/${name}.inp.gz`);

  async function expectAsEngine(text, different = [], forEngine = text) {
    const network = readEpanet(text);
    const { nodes, edges } = simulateWater(network);
    const accuracy = different.length > 0 ? 1e-4 : 1e-5;
    const run = simulateEpanetPeriod(`${forEngine}\n[OPTIONS]\nTrials 500`, { accuracy });
    const { value: theirs } = await run.next();
    await run.return();
    const byKey = (items, field) => new Map(items.map((item) => [item.key, item[field]]));
    const [heads, statuses] = [byKey(theirs.nodes, 'potential'), byKey(theirs.edges, 'status')];
    const drawing = nodes.filter((_, at) => network.nodes[at].demand !== 0);
    expect(drawing.filter(({ key, potential }) => !(Math.abs(potential - heads.get(key)) < 0.02))).toEqual([]);
    const differing = edges.filter(({ key, status = 'open' }) => status !== (statuses.get(key) ?? 'open'));
    expect(differing.map(({ key }) => key)).toEqual(different);
  }

  const model = (name) => sharedText(`data/${name}`).replace(/\[END\][^]*/i, '');

  test.each([...names, 'epanet/Net1.inp', 'epanet/Net3.inp', 'epanet/ky4.inp'])(
    '%s has the heads and statuses of the engine at three demands',
    async (name) => {
      for (const factor of [0.4, 1, 1.2]) {
        await expectAsEngine(`${model(name)}\n[OPTIONS]\nDemand Multiplier ${factor}`, DIFFERENT_STATUS[name]);
      }
    },
  );

  test('BWSN_Network_2 has its heads', () => {
    const { heads } = sharedJson('data/epanet/BWSN_Network_2.expected.json.gz');
    const { nodes } = simulateWater(readEpanet(model('epanet/BWSN_Network_2.inp.gz')));
    expect(
      nodes.filter(({ key, potential, balance }) => balance !== 0 && !(Math.abs(potential - heads[key]) < 0.02)),
    ).toEqual([]);
  });

  test('ky10 agrees once the pump that stalls in the engine has a curve through its working point', async () => {
    const text = model('pumped/ky10.inp.gz');
    const { flow } = simulateWater(readEpanet(text)).edges.find(({ key }) => key === '~@Pump-11');
    const curve = `[CURVES]\nduty ${flow} ${(20 * 8.814 * 448.831) / flow}`;
    await expectAsEngine(text, [], `${text.replace(/(~@Pump-11\s+\S+\s+\S+\s+)POWER.*/, '$1HEAD duty')}\n${curve}`);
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
