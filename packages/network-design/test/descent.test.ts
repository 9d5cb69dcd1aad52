import { describe, expect, it } from 'vitest';
import { Descent } from '../src/designs/descent.js';
import { ladderOf } from '../src/designs/ladders.js';
import { LimitPrices } from '../src/designs/limit-prices.js';
import { Simulator } from '../src/designs/simulator.js';
import { widestDesign } from '../src/designs/widest-design.js';
import { Arcs } from '../src/domain/arcs.js';
import { rootDomain } from '../src/domain/root-domain.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { dice, drawEnds, forAll, graphOf, question, seeds } from './questions.js';

const problemOf = (asked) => buildProblem(readQuestion(graphOf(asked)));
const rootOf = (problem) => rootDomain(new Arcs(problem, [...problem.loadings.keys()]), Infinity);
const CONDUCTANCES = [1, 1.6, 2.5, 4, 6.4, 10, 16];
const pipe = (length, more = {}) => ({
  required: true,
  sizes: CONDUCTANCES.map((size) => ({ conductance: size / Math.sqrt(length), cost: length * size ** 0.6 })),
  ...more,
});

function descend(asked) {
  const problem = problemOf(asked);
  const route = { steps: 300, favour: new Float64Array(problem.edgeCount) };
  const task = new Descent(rootOf(problem)).run(widestDesign(problem), [...problem.loadings.keys()], route);
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

/** The least cost of pipes in series whose sizes may be mixed, by its Lagrangian dual. */
function mixedOptimum(stretches, head) {
  const dual = (price) =>
    stretches.reduce(
      (sum, { length, flow }) =>
        sum + length * Math.min(...CONDUCTANCES.map((size) => size ** 0.6 + price * (flow / size) ** 2)),
      -price * head,
    );
  return Math.max(...Array.from({ length: 4000 }, (_, step) => dual(1e-3 * 1.004 ** step)));
}

describe('a descent', () => {
  it('ends at the cheapest mixture of sizes along a main, under the harder of two scenarios', () =>
    forAll(seeds, 15, (seed) => {
      const { real } = dice(seed);
      const lengths = Array.from({ length: 12 }, () => real(0.5, 2));
      const demands = lengths.map(() => real(0.3, 1));
      const head = real(8, 40);
      const nodes = { n0: { fixedPotential: 100 } };
      demands.forEach((demand, at) => (nodes[`n${at + 1}`] = { balance: -demand, minPotential: 100 - head }));
      const night = { name: 'night', nodes: [{ key: 'n12', balance: 0 }] };
      const edges = lengths.map((length, at) => [`n${at}`, `n${at + 1}`, pipe(length)]);
      const { value } = descend(question({ exponent: 2, scenarios: [night, { name: 'day' }] }, nodes, edges));
      const stretches = lengths.map((length, at) => ({ length, flow: demands.slice(at).reduce((a, b) => a + b) }));
      expect(Math.abs(value / mixedOptimum(stretches, head) - 1)).toBeLessThan(0.005);
    }));

  it('lets the shorter of two routes carry the flow', () => {
    const nodes = { s: { fixedPotential: 10 }, a: {}, b: {}, t: { balance: -10, minPotential: 6 } };
    const edges = [
      ['s', 'a', pipe(1)],
      ['a', 't', pipe(1)],
      ['s', 'b', pipe(1.3)],
      ['b', 't', pipe(1.3)],
    ];
    const [first, second, ...longer] = descend(question({ exponent: 2 }, nodes, edges)).design.option;
    expect(longer).toEqual([0, 0]);
    expect(Math.min(first, second)).toBeGreaterThanOrEqual(3);
  });

  it('skips the sizes that a mixture of others beats', () => {
    const sizes = [1, 2, 2.1, 4, 8].map((conductance, at) => ({ conductance, cost: [1, 2, 2.9, 3, 9][at] }));
    const nodes = { s: { fixedPotential: 10 }, t: { balance: -1, minPotential: 0 } };
    const root = rootOf(problemOf(question({ exponent: 2 }, nodes, [['s', 't', { sizes, required: true }]])));
    expect(ladderOf(root, 0).map(({ cost }) => cost)).toEqual([1, 2, 3, 9]);
  });
});

it('the prices of limits reach each pipe of a looped network as finite differences say', () =>
  forAll(seeds, 25, (seed) => {
    const draw = dice(seed);
    const { real, chance } = draw;
    const nodes = { n0: { fixedPotential: 50 }, n1: { fixedPotential: real(49, 50) } };
    for (let node = 2; node < 8; node++) nodes[`n${node}`] = { balance: -real(0.5, 2), minPotential: real(35, 45) };
    const edges = drawEnds(draw, 8, 4).map((ends) => [
      ...ends,
      { conductance: real(2, 5), potentialOffset: chance(0.2) ? real(-1, 1) : 0, ...(chance(0.4) && { capacity: 3 }) },
    ]);
    const problem = problemOf(question({ exponent: 2 }, nodes, edges));
    const simulator = new Simulator(problem, 0);
    const ones = new Float64Array(problem.edgeCount).fill(1);
    // At a sharpness of 0 the prices stay at their first values.
    const pricesAt = (corridor, scale) => {
      simulator.load(widestDesign(problem));
      simulator.change(corridor, 0, scale);
      expect(simulator.solve()).toBe(true);
      const prices = new LimitPrices(simulator, new Float64Array(8).fill(60), 100);
      prices.update(0, ones);
      return { prices, flow: simulator.flow.slice(), potential: simulator.potential.slice() };
    };
    for (let corridor = 0; corridor < problem.edgeCount; corridor++) {
      const [before, after] = [pricesAt(corridor, 1), pricesAt(corridor, 1 + 1e-6)];
      const { minPotential } = problem.loadings[0];
      let saved = 0;
      for (let node = 0; node < 8; node++)
        saved += ((0.3 * 100) / 8 / (60 - minPotential[node])) * (after.potential[node] - before.potential[node]);
      before.prices.ofCapacity.forEach((price, at) => {
        if (price > 0) saved -= price * Math.log(after.flow[at] / before.flow[at]);
      });
      expect(before.prices.ofLoss[corridor]).toBeCloseTo(saved / 2e-6, 3);
    }
  }));
