import { MultiGraph } from 'graphology';
import { expect, it } from 'vitest';
import { sharedJson, sharedText } from '../../../test/shared-data.js';
import { solveDesign } from '../src/index.js';
import { expectValidDesign } from './instances.js';

function expectWithin(instance, known) {
  const graph = new MultiGraph().import(instance);
  const result = solveDesign(graph, { method: 'convex', epsilon: 1e-6 });
  expect(result.status, instance.attributes.name).toBe(known ? 'optimal' : 'infeasible');
  if (!known) return;
  expectValidDesign(graph, result);
  expect(result.cost).toBeGreaterThanOrEqual(known.lower * (1 - 1e-8));
  expect(result.lowerBound).toBeLessThanOrEqual(known.upper * (1 + 1e-8));
}

it('reaches the optima of the convex reference instances', () => {
  const expected = sharedJson('reference/small.expected.json');
  const all = sharedText('reference/small.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const convex = all.filter(({ attributes }) => attributes.name.startsWith('convex'));
  expect(convex.length).toBeGreaterThan(20);
  for (const instance of convex) expectWithin(instance, expected[instance.attributes.name]);
});

const benchmarks = Object.entries(sharedJson('bench/expected.json')).filter(([name]) => name.startsWith('convex'));
it.each(benchmarks)('solves %s', (name, known) => expectWithin(sharedJson(`bench/${name}.json`), known));
