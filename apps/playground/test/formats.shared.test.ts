import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { compile } from '../src/engine/compile.js';
import { openFiles } from '../src/engine/open/open-files.js';
import { surveyStudy } from '../src/engine/survey-study.js';
import { BLANK_INSTANCE } from '../src/work/work.js';

it
  .skipIf(!existsSync(sharedPath('data')))
  .each([
    [[['jaltantra/umberpada.xlsx']]],
    [[['expansion/A1.m']]],
    [[['expansion/case5_tnep.m']]],
    [[['expansion/garver6-fixed.buses.csv', 'expansion/garver6-fixed.corridors.csv']]],
    [[['gaslib/GasLib-11.scn', 'gaslib/GasLib-11.net']]],
    [[['gaslib/GasLib-11.net'], ['gaslib/GasLib-11.scn']]],
  ])('files that hold their whole question need nothing more: %j', async (drops) => {
  let work = BLANK_INSTANCE;
  for (const names of drops) {
    const files = names.map((name) => ({ name, bytes: readFileSync(sharedPath(`data/${name}`)) }));
    ({ work } = await openFiles({ files, index: 0, current: work }));
  }
  const [{ edges, faults, units }, { graph, edgeOf }] = [await surveyStudy(work), await compile(work)];
  expect([faults, units]).toEqual([[], expect.any(Object)]);
  expect(edges.map(({ key }) => key)).toEqual(expect.arrayContaining(graph.edges().map(edgeOf)));
});
