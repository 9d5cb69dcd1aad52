import { designNetwork } from '@pbnd/network-design';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectSolved } from './judge.js';
import { dice, forAll, graphOf, question, seeds } from './questions.js';

const HEAD = 50;

/** Each size loses a whole amount of potential, so that a table by potential gives the optimum. */
function drawTree(seed) {
  const { real, whole, chance } = dice(seed);
  const count = whole(40, 90);
  const parents = Array.from({ length: count }, (_, node) => whole(Math.max(0, node - 12), node - 1));
  const demands = parents.map(() => real(0.05, 0.3));
  const flows = [...demands];
  for (let node = count - 1; node > 0; node--) flows[parents[node]] += flows[node];
  const nodes = { n0: { fixedPotential: HEAD } };
  const edges = [];
  const table = parents.map(() => new Array(HEAD + 1).fill(0));
  for (let node = count - 1; node > 0; node--) {
    const limits = { minPotential: whole(0, 25), maxPotential: chance(0.1) ? whole(44, 49) : HEAD };
    const drops = [1, whole(2, 3), whole(4, 6), whole(7, 12)];
    const length = real(1, 9);
    const sizes = drops.map((drop) => ({
      conductance: flows[node] / drop ** 0.5,
      cost: length / drop ** real(0.3, 0.5),
    }));
    nodes[`n${node}`] = { balance: -demands[node], ...limits };
    const ends = [`n${parents[node]}`, `n${node}`];
    edges.push([...(chance(0.5) ? ends : ends.toReversed()), { sizes, required: true }]);
    const below = (level) =>
      level < limits.minPotential || level > limits.maxPotential ? Infinity : table[node][level];
    for (let level = 0; level <= HEAD; level++) {
      table[parents[node]][level] += Math.min(...sizes.map(({ cost }, size) => cost + below(level - drops[size])));
    }
  }
  return { asked: question({ exponent: 2 }, nodes, edges), optimum: table[0][HEAD] };
}

it('large trees keep their guarantee at every epsilon', async () => {
  const statuses = new Set();
  await forAll(fc.tuple(seeds, fc.constantFrom(0, 1e-3, 0.05, 0.5)), 12, async ([seed, epsilon]) => {
    const { asked, optimum } = drawTree(seed);
    const best = optimum < Infinity ? { cost: optimum } : undefined;
    const result = await expectSolved(asked, { least: optimum, best }, { epsilon });
    if (best) expect(result.method).toBe('tree');
    statuses.add(result.status);
  });
  expect([...statuses]).toEqual(expect.arrayContaining(['optimal', 'approximate']));
});

it('continuous sizes on a path cost what the closed form says', () =>
  forAll(fc.tuple(seeds, fc.constantFrom(1, 1.852, 2)), 4, async ([seed, exponent]) => {
    const { real } = dice(seed);
    const prices = Array.from({ length: 2 }, () => real(1, 5));
    const nodes = { n0: { fixedPotential: HEAD } };
    prices.forEach((_, at) => (nodes[`n${at + 1}`] = { balance: -1, minPotential: HEAD - 10 }));
    const edges = prices.map((variableCost, at) => [`n${at}`, `n${at + 1}`, { fixedCost: 1, variableCost }]);
    // By Lagrange, each edge's share of the drop goes with (price · flow)^(r / (r + 1)).
    const power = exponent / (exponent + 1);
    const sum = prices.reduce((total, price, at) => total + (price * (prices.length - at)) ** power, 0);
    const cost = prices.length + sum ** (1 / power) / 10 ** (1 / exponent);
    const known = { least: cost * (1 - 1e-7), best: { cost } };
    await expectSolved(question({ exponent }, nodes, edges), known, { epsilon: 1e-3 });
  }));

it('a long path needs no deep recursion', async () => {
  const sizes = [
    { conductance: 1, cost: 1 },
    { conductance: 2, cost: 2 },
  ];
  const edges = Array.from({ length: 3000 }, (_, at) => [`n${at}`, `n${at + 1}`, { sizes, required: true }]);
  const nodes = Object.fromEntries(edges.map(([source]) => [source, {}]));
  Object.assign(nodes, { n0: { fixedPotential: 2995 }, n3000: { balance: -1, minPotential: 0 } });
  const result = await designNetwork(graphOf(question({ exponent: 1 }, nodes, edges)), { epsilon: 0.5 });
  expect(result.lowerBound).toBeLessThanOrEqual(3010);
  expect(result.cost).toBeGreaterThanOrEqual(3010);
  expect(result.gap).toBeLessThanOrEqual(0.5);
});
