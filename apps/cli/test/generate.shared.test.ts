import { expect, it } from 'vitest';
import { sharedJson, sharedPath } from '../../../test/shared-data.js';
import { runCli } from './run-cli.js';

it.each([
  ['steiner', 'b01.stp', 'cost'],
  ['knapsack', 'knapPI_1_100_1000_1', 'profit'],
  ['knapsack', 'knapPI_2_200_1000_1', 'profit'],
])('proves the published optimum of the %s problem %s', (problem, file, figure) => {
  const input = runCli(['generate', problem, sharedPath(`data/${problem}/${file}`)]).stdout;
  const answer = JSON.parse(runCli(['generate', 'answer', '-', '--json'], { input }).stdout);
  expect(answer).toMatchObject({ [figure]: sharedJson(`data/${problem}/expected.json`)[file].optimum, optimal: true });
});
