import { designNetwork, formulateNetwork } from '@pbnd/network-design';
import { importGraph, writeNetworkModel } from '@pbnd/network-files';
import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';

const highs = await loadHighs();

function question(attributes, nodes, edges) {
  return importGraph({
    attributes,
    nodes: Object.entries(nodes).map(([key, attributes]) => ({ key, attributes })),
    edges: edges.map(([source, target, attributes]) => ({ source, target, attributes })),
  });
}

const whole = (min, max) => fc.integer({ min, max });
const perhaps = (value) => fc.option(value, { nil: undefined, freq: 2 });
const mode = fc.constantFrom(
  { minGain: 0, maxGain: 0 },
  { minFlow: 0, maxFlow: 0 },
  { minFlow: 0, maxGain: 0 },
  { minFlow: 0, minGain: 0, maxGain: 3 },
  { minFlow: 0, minRatio: 1, maxRatio: 1.3 },
);
const behaviour = fc.oneof(
  { weight: 3, arbitrary: fc.record({ conductance: whole(1, 4), capacity: perhaps(whole(3, 9)) }) },
  fc.record({ conductance: whole(1, 4), potentialOffset: whole(-1, 1), maxTargetPotential: perhaps(whole(17, 19)) }),
  fc.record({ modes: fc.array(mode, { minLength: 1, maxLength: 2 }), capacity: whole(3, 9) }),
);
const size = fc.tuple(behaviour, whole(1, 20)).map(([behaviour, cost]) => ({ ...behaviour, cost }));
const edge = fc.oneof(behaviour, {
  weight: 3,
  arbitrary: fc.record({ sizes: fc.array(size, { minLength: 1, maxLength: 2 }) }),
});
const town = fc.record({ balance: whole(-3, -1), minPotential: whole(10, 19), maxPotential: fc.constant(30) });
const ENDS = ['sa', 'as', 'ab', 'bc', 'cs', 'ac', 'sb'];

test('at exponent 1, HiGHS finds the optimum of designNetwork in the exported model', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.record({ a: town, b: town, c: town }),
    fc.array(edge, { minLength: ENDS.length, maxLength: ENDS.length }),
    perhaps(whole(0, ENDS.length - 1)),
    async (towns, edges, outage) => {
      const peak = { nodes: [{ key: 'b', balance: -4 }], outages: [`e${outage}`] };
      const graph = question(
        { exponent: 1, scenarios: outage === undefined ? undefined : [{}, peak] },
        { s: { fixedPotential: 20 }, ...towns },
        edges.map((attributes, index) => [...ENDS[index], attributes]),
      );
      const ours = await designNetwork(graph, { epsilon: 0 });
      const theirs = highs.solve(writeNetworkModel(formulateNetwork(graph)), { mip_rel_gap: 0 });
      outcomes.add(theirs.Status);
      expect(theirs.Status).toBe(ours.status === 'infeasible' ? 'Infeasible' : 'Optimal');
      if (ours.edges) expect(theirs.ObjectiveValue).toBeCloseTo(ours.cost, 4);
    },
  );
  await fc.assert(property, { numRuns: 60 });
  expect(outcomes.size).toBe(2);
});

const RESERVOIRS = { a: { fixedPotential: 2 }, b: { fixedPotential: 1 } };

test('no limit is guessed, and no law is approximated', () => {
  const unbounded = question({ exponent: 2 }, RESERVOIRS, [['a', 'b', { fixedCost: 1, variableCost: 1 }]]);
  expect(() => formulateNetwork(unbounded)).toThrow(/^edge "e0": no limit .* can be proven/);
  const [{ ways }] = formulateNetwork(unbounded, { maxCost: 4 }).scenarios;
  expect(ways[0].at(-1).flow[1]).toBeCloseTo(3);
  const nodes = { a: { fixedPotential: 20 }, b: { balance: -1, minPotential: 0 } };
  const pipe = ['a', 'b', { conductance: 1, reynoldsPerFlow: 1e5 }];
  const model = (pipes) => writeNetworkModel(formulateNetwork(question({ exponent: 2 }, nodes, pipes)));
  expect(highs.solve(model([pipe])).Status).toBe('Optimal');
  expect(() => model([pipe, pipe])).toThrow(/^edge "e0", reynoldsPerFlow: /);
});
