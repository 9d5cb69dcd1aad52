import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { enumerateLinear } from './enumerate-linear.js';
import { enumerate } from './enumerate.js';
import { expectSolved } from './judge.js';
import { operatedQuestions } from './operated-questions.js';
import { passiveQuestions } from './passive-questions.js';
import { forAll, units } from './questions.js';

const BRANCHED = { shape: 'tree', scenarios: 1, parallel: false, selfLoop: false, groups: false };

describe('the optimum is that of enumeration', () => {
  it.each([
    ['trees with one supply', { ...BRANCHED, held: 1, ceilings: true }],
    ['trees that float', { ...BRANCHED, held: 0 }],
    ['loops', { shape: 'loop' }],
    ['open layouts', { shape: 'layout', injections: true }],
    ["Darcy's friction", { exponent: 2, darcy: true }],
    ['limits that are met exactly', { exact: true, strained: false }],
    ['limits on flows that are met exactly', { exact: true, strained: false, capacities: true, signed: true }],
    ['many scenarios with outages', { shape: 'loop', scenarios: 5, outages: true, strained: false }],
  ])('%s', (_name, given) =>
    forAll(fc.tuple(passiveQuestions(given), units), 8, ([asked, units]) =>
      expectSolved(asked, enumerate(asked), { units }),
    ),
  );

  it('beside check valves, pumps and regulators, though the bound may stay below it', () => {
    const given = { shape: 'loop', held: 2, elements: true, outages: false, closed: false, ideal: false };
    return forAll(fc.tuple(passiveQuestions(given), units), 8, async ([asked, units]) => {
      const known = enumerate(asked);
      const { cost } = await expectSolved(asked, known, { units, mayKeepGap: true });
      if (known.best) expect(cost / units.cost).toBeLessThanOrEqual(known.best.cost * (1 + 1e-9));
    });
  });

  it('where limits are too strict for some or all designs', async () => {
    const statuses = new Set();
    await forAll(fc.tuple(passiveQuestions({ strained: true }), units), 14, async ([asked, units]) => {
      statuses.add((await expectSolved(asked, enumerate(asked), { units })).status);
    });
    expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  });

  it('within a wide epsilon', () =>
    forAll(passiveQuestions({ strained: false }), 8, (asked) =>
      expectSolved(asked, enumerate(asked), { epsilon: 0.15 }),
    ));
});

describe('where the operator chooses balances and modes', () => {
  it.each([
    ['with limits on every node', { boxed: true }],
    ['with few limits', { boxed: false }],
  ])('the optimum at exponent 1 is that of enumeration, %s', (_name, given) =>
    forAll(fc.tuple(operatedQuestions({ ...given, exponent: 1 }), units), 15, ([{ asked }, units]) =>
      expectSolved(asked, enumerateLinear(asked), { units, mayLackBound: !given.boxed }),
    ),
  );

  it.each([
    ['trees with boosters', { shape: 'tree', roles: ['modes'], ranged: false, boxed: true }],
    ['limits on every node', { boxed: true }],
    ['limits that are met exactly', { boxed: true, exact: true }],
    ['few limits', { boxed: false }],
  ])('no design is dearer than the one that the question was made from: %s', (_name, given) =>
    forAll(fc.tuple(operatedQuestions({ ...given, strained: false }), units), 15, ([{ asked, best }, units]) =>
      expectSolved(asked, { best }, { units, mayLackBound: !given.boxed }),
    ),
  );
});

describe('continuous sizes', () => {
  it.each([
    ['with a greatest conductance', { unbounded: false }],
    ['without one', { unbounded: true }],
  ])('no design is dearer than the one that the question was made from, %s', (_name, given) => {
    const questions = operatedQuestions({
      ...given,
      roles: ['continuous', 'continuous'],
      boxed: true,
      strained: false,
    });
    return forAll(fc.tuple(questions, units), 10, ([{ asked, best }, units]) =>
      expectSolved(asked, { best }, { units, epsilon: 0.01, mayLackBound: given.unbounded }),
    );
  });
});
