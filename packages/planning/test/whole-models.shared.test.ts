import { answerStudy, preparePlan } from '@pbnd/planning';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { runInEpanet } from './whole.js';

/** Stops at the first design that costs no more than `goal`; the benchmarks prove the bounds. */
async function reach(goal, corridors, catalogue, minPressure, nodes) {
  const files = [corridors, catalogue, nodes]
    .filter(Boolean)
    .map((name) => ({ name, bytes: readFileSync(sharedPath(`data/epanet/${name}`)) }));
  const plan = preparePlan({ version: 1, medium: 'water', corridors, catalogue, nodes, minPressure }, files);
  const stop = new AbortController();
  const onProgress = ({ cost }) => cost < goal + 1 && stop.abort();
  return (await answerStudy(plan, { epsilon: 0, timeLimit: 100, signal: stop.signal, onProgress })).report;
}

it.each([
  [419_000, 'TLN.inp', 'tln-design_problem.csv', '30 m'],
  [6_081_151, 'HAN.inp', 'han-design_problem.csv', '30 m'],
  [38_643_816, 'NYT.inp', 'nyt-design_problem.csv', '255 ft', 'NYT-limits.csv'],
  [1_750_103, 'TRN.inp', 'trn-design_problem-unit_costs.csv', undefined, 'trn-design_problem-min_pressure_req.csv'],
  [Infinity, 'Balerma.inp', 'balerma_Cost.csv', '20 m'],
])('reaches %d for %s, and EPANET confirms the written model', async (goal, ...files) => {
  const { cost, model, nodes } = await reach(goal, ...files);
  expect(cost).toBeLessThan(goal + 1);
  const [found] = await runInEpanet(model);
  const misses = nodes.map(({ key, head }) => Math.abs(found[key].potential - head));
  expect(Math.max(...misses)).toBeLessThan(0.01);
});

it('holds 70 psi in Net1 over its 24 hours', async () => {
  const { model, nodes } = await reach(Infinity, 'Net1.inp', 'tln-design_problem.csv', '70 psi');
  const steps = await runInEpanet(model);
  const junctions = nodes.filter(({ held }) => !held);
  const pressures = steps.flatMap((at) =>
    junctions.map(({ key, elevation }) => 0.4333 * (at[key].potential - elevation)),
  );
  expect(steps.length).toBeGreaterThan(24);
  expect(Math.min(...pressures)).toBeGreaterThan(69.99);
});
