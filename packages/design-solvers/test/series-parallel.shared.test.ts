import { createGraph } from '@pbnd/graph';
import { expect, it } from 'vitest';
import { sharedJson, sharedText } from '../../../test/shared-data.js';
import { solveDesign } from '../src/index.js';
import { expectValidDesign } from './instances.js';

function expectWithinBracket({ attributes, nodes, edges }, known, epsilon) {
  const graph = createGraph().import({ attributes, nodes, edges });
  const result = solveDesign(graph, { method: 'series-parallel', epsilon });
  if (known === null) return expect(result.status).toBe('infeasible');
  expectValidDesign(graph, result);
  expect(result.gap).toBeLessThanOrEqual(epsilon);
  expect(result.lowerBound).toBeLessThanOrEqual(known.upper * (1 + 1e-6));
  expect(result.cost).toBeGreaterThanOrEqual(known.lower * (1 - 1e-6));
}

it('solves the small series-parallel references to 1e-6', () => {
  const expected = sharedJson('reference/small.expected.json');
  const lines = sharedText('reference/small.jsonl').trim().split('\n');
  const instances = lines.map((line) => JSON.parse(line)).filter(({ attributes }) => attributes.name.startsWith('sp'));
  expect(instances.length).toBeGreaterThan(50);
  for (const instance of instances) expectWithinBracket(instance, expected[instance.attributes.name], 1e-6);
});

it.each(Object.entries(sharedJson('bench/expected.json')).filter(([name]) => name.startsWith('sp')))(
  'solves %s to 1e-6',
  (name, known) => expectWithinBracket(sharedJson(`bench/${name}.json`), known, 1e-6),
);
