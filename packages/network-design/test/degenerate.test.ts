// Questions at the edge of what the proofs in docs/networks.md assume, each with an optimum that is plain to see.
import { expect, it } from 'vitest';
import { Arcs } from '../src/domain/arcs.js';
import { findUnbounded, rootDomain } from '../src/domain/root-domain.js';
import { designNetwork, verifyNetworkDesign } from '../src/index.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { Search } from '../src/search/search.js';
import { solveTree } from '../src/tree/solve-tree.js';
import { dice, graphOf, question } from './questions.js';

const size = (conductance, cost, more = {}) => ({ conductance, cost, ...more });
const LEVEL_UP_TO_2 = [
  [0, 0],
  [2, 0],
  [3, 5],
];

it.each([
  [
    'a flow between equal potentials that only a level curve allows',
    { left: { fixedPotential: 10 }, right: { fixedPotential: 10 } },
    [['left', 'right', { required: true, minFlow: 1, sizes: [{ cost: 1, lossCurve: LEVEL_UP_TO_2 }] }]],
    1,
  ],
  [
    'level curves side by side, which may share a flow in any way',
    { well: { fixedPotential: 10 }, town: { balance: -2, minPotential: 5 } },
    [
      ['well', 'town', { capacity: 0.5, lossCurve: LEVEL_UP_TO_2 }],
      ['well', 'town', { required: true, sizes: [{ cost: 1, lossCurve: LEVEL_UP_TO_2 }] }],
    ],
    1,
  ],
  [
    'an ideal check valve that returns what an ideal edge must carry',
    { well: { fixedPotential: 10 }, town: { balance: -1, minPotential: 5 } },
    [
      ['well', 'town', { conductance: Infinity, minFlow: 3 }],
      ['town', 'well', { required: true, sizes: [{ cost: 1, checkValve: true }] }],
    ],
    1,
  ],
  [
    'a closed size whose rating cannot be kept',
    { well: { fixedPotential: 10 }, a: { balance: -1, minPotential: 0 }, b: { balance: -1, minPotential: 0 }, end: {} },
    [
      ['well', 'a', { conductance: 1 }],
      ['a', 'b', { conductance: 1 }],
      ['well', 'b', { conductance: 1 }],
      ['a', 'end', { required: true, sizes: [size(0, 0, { maxSourcePotential: 8.9 }), size(1, 1)] }],
    ],
    1,
  ],
])('%s', async (_name, nodes, edges, cost) => {
  const graph = graphOf(question({ exponent: 2 }, nodes, edges));
  const result = await designNetwork(graph, { epsilon: 0, timeLimit: 5 });
  expect(result).toMatchObject({ status: 'optimal', cost });
  expect(result.warnings).toBeUndefined();
  expect(verifyNetworkDesign(graph, result).faults).toEqual([]);
});

function rootOf(nodes, edges) {
  const problem = buildProblem(readQuestion(graphOf(question({ exponent: 2 }, nodes, edges))));
  return rootDomain(new Arcs(problem, [0]), Infinity);
}

it('a pump at its greatest gain may carry any flow of the level part of its curve', () => {
  const nodes = { well: { fixedPotential: 0 }, tank: { fixedPotential: 30 } };
  const { flow } = rootOf(nodes, [
    [
      'well',
      'tank',
      {
        pump: {
          curve: [
            [2, 30],
            [4, 10],
          ],
        },
      },
    ],
  ]);
  expect(flow.high[0]).toBeCloseTo(2, 6);
});

it.each([
  ['a supply that nobody needs', { minBalance: 0, maxBalance: 5 }],
  ['a demand that may be nothing', { minBalance: -5, maxBalance: 0 }],
])('the potentials get finite ranges where none is stated, and there is only %s', (_name, a) => {
  expect(findUnbounded(rootOf({ a, b: {} }, [['a', 'b', { conductance: 1 }]]))).toBeUndefined();
});

it('dynamic programming gives up a chain whose drops must add up exactly, before it fills the memory', () => {
  const { real } = dice(1);
  const nodes = Object.fromEntries(Array.from({ length: 26 }, (_, node) => [node, {}]));
  nodes[0] = { fixedPotential: 100 };
  nodes[25] = { fixedPotential: 58, minBalance: -1, maxBalance: -1 };
  const edges = Array.from({ length: 25 }, (_, at) => {
    const sizes = [size(real(1, 2), 2), size(real(0.5, 0.7), 1)];
    return [String(at), String(at + 1), { required: true, sizes }];
  });
  const root = rootOf(nodes, edges);
  const search = new Search(root.arcs.problem, 0.01);
  const solving = solveTree(root, search);
  let step = solving.next();
  while (!step.done) step = solving.next();
  expect([step.value, search.lowerBound]).toEqual([false, 0]);
});
