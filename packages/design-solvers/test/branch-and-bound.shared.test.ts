import { solveDesign } from '@pbnd/design-solvers';
import { originalAnswer, reduceSteinerTree } from '@pbnd/instances';
import { readGraphJson, readSteinerProblem } from '@pbnd/network-files';
import { expect, it } from 'vitest';
import { sharedJson, sharedText } from '../../../test/shared-data.js';
import { expectValidDesign } from './instances.js';

function expectWithin(graph, epsilon, known) {
  const result = solveDesign(graph, { method: 'branch-and-bound', epsilon });
  if (known === null) return expect(result.status).toBe('infeasible');
  expectValidDesign(graph, result);
  expect(result.gap).toBeLessThanOrEqual(epsilon);
  expect(result.lowerBound).toBeLessThanOrEqual(known.upper * (1 + 1e-8));
  expect(result.cost).toBeGreaterThanOrEqual(known.lower * (1 - 1e-6));
}

it('solves the reference instances of every class to 1e-6', () => {
  const expected = sharedJson('reference/small.expected.json');
  for (const line of sharedText('reference/small.jsonl').trim().split('\n')) {
    const graph = readGraphJson(line);
    expectWithin(graph, 1e-6, expected[graph.getAttribute('name')]);
  }
});

const benchmarks = Object.entries(sharedJson('bench/expected.json')).filter(([name]) => name.startsWith('general-'));
it.each(benchmarks)('solves %s to 1 %%', (name, known) => {
  expectWithin(readGraphJson(sharedText(`bench/${name}.json`)), 0.01, known);
});

it.each(['b01', 'b04', 'b07', 'c01'])('proves the optimum of the Steiner tree problem %s', (name) => {
  const graph = reduceSteinerTree(readSteinerProblem(sharedText(`data/steiner/${name}.stp`)));
  const { optimum } = sharedJson('data/steiner/expected.json')[`${name}.stp`];
  expect(originalAnswer(graph, solveDesign(graph, { epsilon: 0 }))).toMatchObject({ cost: optimum, optimal: true });
});
