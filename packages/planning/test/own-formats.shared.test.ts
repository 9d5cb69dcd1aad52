import { openFile } from '@pbnd/network-files';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { answerStudy, impliedMedium, preparePlan } from '../src/index.js';

async function answer(epsilon, ...names) {
  const files = names.map((name) => ({
    name,
    bytes: readFileSync(sharedPath(`data/${name}`)),
  }));
  const study = { version: 1, medium: impliedMedium(openFile(files[0])), corridors: names[0], nodes: names[1] };
  return (await answerStudy(preparePlan(study, files), { epsilon })).report;
}

it.each([
  [144.45, 'expansion/A1.m'],
  [1687.46, 'expansion/A2.m'],
  [3206.59, 'expansion/A3.m'],
  [1476, 'expansion/case-6-ne.m'],
  [41.08, 'expansion/gaslib-40-E-25.m'],
  [2, 'expansion/case3_tnep.m'],
  [1, 'expansion/case5_tnep.m'],
  [200, 'expansion/garver6-fixed.corridors.csv', 'expansion/garver6-fixed.buses.csv'],
  [419_000, 'jaltantra/two-loop.xlsx'],
  [0, 'gaslib/GasLib-11.net', 'gaslib/GasLib-11.scn'],
])('costs %d for %s', async (cost, ...names) => {
  expect((await answer(1e-4, ...names)).cost).toBeCloseTo(cost, 2);
});

it.each(['parallel', 'umberpada'])('designs the village scheme %s, and names its block of tanks', async (name) => {
  const { gap, warnings } = await answer(0.02, `jaltantra/${name}.xlsx`);
  expect(gap).toBeLessThanOrEqual(0.02);
  expect(warnings.join()).toContain('ESR GENERAL DATA');
});
