import { readEpanet, readGasLib, readGasLibScenario, readMatpower } from '@pbnd/network-files';
import { simulateGas, simulatePower, simulateWater } from '@pbnd/network-files';
import { expect, test } from 'vitest';
import { sharedText } from '../../../test/shared-data.js';
import { runEngine } from './epanet-engine.js';

const text = (name) => sharedText(`faults/${name}`);
const gas = (name) => simulateGas(readGasLib(text(`${name}.net`)), readGasLibScenario(text(`${name}.scn`)));

test.each(['pressure-driven', 'tank-curve', 'nearly-full', 'clock-time', 'pipe-defaults', 'no-break-space', 'psi'])(
  '%s.inp has the flows and pressures of the engine',
  (name) => {
    const { flows, pressures } = runEngine(text(`${name}.inp`));
    const { nodes, edges } = simulateWater(readEpanet(text(`${name}.inp`)));
    // The engine lets a little water in at a junction that gets none.
    for (const { key, flow } of edges) expect(Math.abs(flow - flows.get(key))).toBeLessThan(0.01);
    for (const { key, pressure } of nodes) expect(pressure).toBeCloseTo(pressures.get(key), 2);
  },
);

test('GasLib files', () => {
  expect(gas('rated-pipe').nodes[0].pressure).toBeCloseTo(55, 8);
  expect(gas('no-unit').status).toBe('converged');
  expect(gas('imbalance').notes[0]).toContain('imbalance goes to node "s"');
  expect(gas('loose-bounds').nodes[1].pressure).toBeCloseTo(gas('tight-bounds').nodes[1].pressure, 8);
});

test('if-block.m', () => {
  expect(simulatePower(readMatpower(text('if-block.m'))).edges[0].flow).toBeCloseTo(65, 9);
});
