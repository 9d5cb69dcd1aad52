import { InputError, METHOD_NAMES, solveDesign } from '@pbnd/design-solvers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bruteForceOptimum } from './brute-force.js';
import { expectSolved } from './instances.js';
import { BRIDGE, smallInstances, TRIANGLE } from './small-instances.js';

/** The paper's schemes are slow at a small epsilon. */
const epsilonFor = (method) => (['lambda-grid', 'sp-scaling'].includes(method) ? 0.3 : 1e-3);

function solveIfApplicable(graph, method) {
  try {
    return solveDesign(graph, { method, epsilon: epsilonFor(method) });
  } catch (error) {
    if (error instanceof InputError && error.message.includes('does not apply')) return undefined;
    throw error;
  }
}

it.each([
  ['no size limits', ['unbounded'], BRIDGE, ['path', 'lambda-grid']],
  ['no fixed costs', ['convex'], BRIDGE, ['convex']],
  ['discrete sizes', ['fixed', 'catalogue'], TRIANGLE, ['series-parallel', 'sp-scaling']],
  ['mixed costs', ['sized', 'fixed', 'catalogue'], TRIANGLE, ['series-parallel']],
])('all methods that apply agree with brute force: %s', (_, kinds, frame, expected) => {
  const applied = new Set();
  const property = fc.property(smallInstances(kinds, { frame, extra: 2 }), (graph) => {
    const optimum = bruteForceOptimum(graph);
    for (const method of METHOD_NAMES) {
      const result = solveIfApplicable(graph, method);
      if (!result) continue;
      applied.add(method);
      expectSolved(graph, result, optimum, epsilonFor(method), 3e-7);
    }
  });
  fc.assert(property, { numRuns: 25 });
  expect([...applied]).toEqual(expect.arrayContaining(['auto', 'branch-and-bound', ...expected]));
});
