// A search that has found the optimum hides a false bound, so here each bound works alone and knows no design.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Follower } from '../src/designs/follower.js';
import { Trials } from '../src/designs/trials.js';
import { Arcs } from '../src/domain/arcs.js';
import { Propagator } from '../src/domain/propagator.js';
import { findUnbounded, rootDomain } from '../src/domain/root-domain.js';
import { GridRelaxation } from '../src/grid/grid-relaxation.js';
import { HullRelaxation } from '../src/hull/hull-relaxation.js';
import { CommodityRelaxation, suitsCommodities } from '../src/layout/commodity-relaxation.js';
import { ascendCuts } from '../src/layout/dual-ascent.js';
import { LinearSolver } from '../src/linear/linear-solver.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { BranchAndBound } from '../src/search/branch-and-bound.js';
import { applyBranch, divides } from '../src/search/branches.js';
import { Search } from '../src/search/search.js';
import { drive } from '../src/search/tasks.js';
import { enumerate } from './enumerate.js';
import { showing } from './judge.js';
import { operatedQuestions } from './operated-questions.js';
import { passiveQuestions } from './passive-questions.js';
import { forAll, graphOf, inUnits, question, units } from './questions.js';

const RELAXATIONS = {
  hull: (_root, { trials, propagator }) => new HullRelaxation(trials.search, trials.solver, propagator),
  grid: (root, tools) => new GridRelaxation(root, tools),
  commodities: (root, tools) => suitsCommodities(root) && new CommodityRelaxation(root, tools),
};
const excesses = fc.constantFrom(1 + 1e-7, 1.02, 1.3);

const enumerated = (given) =>
  passiveQuestions({ strained: false, ...given })
    .map((asked) => ({ asked, best: enumerate(asked).best, isUnique: true }))
    .filter(({ best }) => best?.cost > 0);
/** A domain may leave out a design that builds an edge for nothing. */
const buildsIdleEdge = ({ asked, best }) =>
  asked.edges.some(
    ([, , edge], at) =>
      !edge.required && (edge.sizes ?? edge.variableCost) && best.sizes[at] >= 0 && best.states[0].flow[at] === 0,
  );
const constructed = (given) =>
  operatedQuestions({ strained: false, ...given }).filter((known) => known.best.cost > 0 && !buildsIdleEdge(known));
/** Counted work, far above what any of these questions needs. */
const MOST_WORK = 2e6;

/** Gives `use` the root of a search over all scenarios, and what it needs. */
function withRoot(asked, cutoff, use) {
  return showing(asked, async () => {
    const problem = buildProblem(readQuestion(graphOf(asked)));
    const search = Object.assign(new Search(problem, 1e-9), cutoff && { cutoff });
    const trials = new Trials(search, new LinearSolver());
    const arcs = new Arcs(problem, [...problem.loadings.keys()]);
    const tools = { trials, propagator: new Propagator(arcs), follow: function* () {}, isOutdated: () => false };
    const root = rootDomain(arcs, search.cutoff);
    expect(root, 'the root domain').toBeDefined();
    const checkWork = (work) => void (work > MOST_WORK && expect.unreachable('the bound does not come to an end'));
    await drive(use(root, tools), checkWork).finally(() => trials.solver.dispose());
  });
}

/** What the domain has lost of a design and its states. */
function lossesOf(domain, { asked, best }, { flow, potential }) {
  const { problem } = domain.arcs;
  const losses = [];
  const check = (kind, index, value, unit) => {
    const [low, high] = [domain[kind].low[index] / unit, domain[kind].high[index] / unit];
    if (!(low - 1e-6 <= value && value <= high + 1e-6)) losses.push(`${kind} ${index}: ${value} of ${low} to ${high}`);
  };
  best.states.forEach((state, copy) => {
    problem.corridors.forEach(({ edges, options }, corridor) => {
      const arc = copy * problem.edgeCount + corridor;
      const option = options.findIndex(({ variants }) => variants.every((size, at) => size === best.sizes[edges[at]]));
      if (!domain.options(arc).includes(option)) losses.push(`option ${arc}`);
      const signs = edges.map((edge) => (asked.edges[edge][0] === asked.edges[edges[0]][0] ? 1 : -1));
      check(
        'flow',
        arc,
        edges.reduce((sum, edge, at) => sum + signs[at] * state.flow[edge], 0),
        flow,
      );
      if (!options[option].continuous) return;
      check('conductance', corridor, best.conductances[edges[0]], flow / potential ** (1 / asked.exponent));
    });
    Object.keys(asked.nodes).forEach((key, node) => {
      if (state.floating.flat().includes(key)) return;
      check('potential', copy * problem.nodeCount + node, state.potential[key], potential);
    });
  });
  return losses;
}

/** Follows a feasible design down the tree, to where the bound is tight. Returns how many bounds came within 0.1 %. */
async function descend(name, known, units, excess) {
  const cost = known.best.cost * units.cost;
  const lost = (domain) => lossesOf(domain, known, units);
  let tight = 0;
  await withRoot(inUnits(known.asked, units), excess * cost, function* (root, tools) {
    // Where the operator has a choice, the root need keep only some state of some design that is no dearer.
    if (known.isUnique) expect(lost(root)).toEqual([]);
    if (lost(root).length > 0 || findUnbounded(root) !== undefined) return;
    const relaxation = RELAXATIONS[name](root, tools);
    if (!relaxation) return;
    let domain = root;
    let estimate = yield* relaxation.strengthen(root, undefined);
    for (let depth = 0; depth < 5; depth++) {
      expect(estimate?.bound ?? Infinity, `bound at depth ${depth}`).toBeLessThanOrEqual(cost * (1 + 1e-9));
      expect(lost(domain), `relaxed at depth ${depth}`).toEqual([]);
      if (estimate.bound > 0.9995 * cost) tight++;
      const branch = estimate.branches.find((one) => /option|flow|conductance/.test(one.kind) && divides(domain, one));
      if (branch === undefined) return;
      const sides = [domain.copy(), domain.copy()];
      sides.forEach((side, index) => applyBranch(side, branch, index));
      const holds = (side) => lost(side).length === 0;
      // A state on the border may lie on one side by rounding alone.
      if (sides.every(holds)) return;
      domain = sides.find(holds);
      expect(tools.propagator.tighten(domain, excess * cost), `propagation at depth ${depth}`).toBe(true);
      expect(lost(domain), `propagated at depth ${depth}`).toEqual([]);
      estimate = yield* relaxation.estimate(domain, estimate.start);
    }
  });
  return tight;
}

function expectBoundsHold(name, questions, numRuns) {
  return async () => {
    let tight = 0;
    await forAll(fc.tuple(questions, units, excesses), numRuns, async (drawn) => {
      tight += await descend(name, ...drawn);
    });
    expect(tight, 'bounds that an inflation by 0.1 % would make false').toBeGreaterThan(0);
  };
}

describe.each(['hull', 'grid'])('the root domain, the propagator and the %s', (name) => {
  it('keep the optimum of a given layout', expectBoundsHold(name, enumerated({ shape: 'loop' }), 10));
  it(
    'keep an optimum that meets its limits exactly',
    expectBoundsHold(name, enumerated({ shape: 'loop', exact: true }), 8),
  );
  it('keep a design with modes and chosen balances', expectBoundsHold(name, constructed({}), 20));

  it('lead a search without annealing to the optimum', () =>
    forAll(enumerated({ shape: 'loop' }), 5, ({ asked, best }) =>
      withRoot(asked, undefined, function* (root, tools) {
        const follower = new Follower(tools.trials);
        const follow = (guess) => follower.follow(guess);
        yield* new BranchAndBound(RELAXATIONS[name](root, tools), { ...tools, follow }).run(root);
        expect(tools.trials.search.cost).toBeCloseTo(best.cost, 6);
        expect(tools.trials.search.lowerBound).toBeCloseTo(best.cost, 6);
      }),
    ));
});

it('the hull keeps the optimum of an open layout', expectBoundsHold('hull', enumerated({ shape: 'layout' }), 12));

it(
  'the commodities keep the optimum of an open layout',
  expectBoundsHold('commodities', enumerated({ shape: 'layout', offsets: false, ideal: false }), 12),
);

it(
  'the hull keeps a design with continuous sizes',
  expectBoundsHold('hull', constructed({ roles: ['continuous', 'continuous', 'modes'] }), 20),
);

it('the commodities see every one of a hundred demands', () => {
  const nodes = { s: { fixedPotential: 10 } };
  const sizes = [1, 2].map((size) => ({ conductance: size, cost: size }));
  const edges = Array.from({ length: 100 }, (_, at) => {
    nodes[at] = { balance: -1, minPotential: 0 };
    return [['s', `${at}`, { sizes }], ...(at > 0 ? [[`${at - 1}`, `${at}`, { sizes }]] : [])];
  }).flat();
  return withRoot(question({ exponent: 2 }, nodes, edges), 110, function* (root, tools) {
    const { bound } = yield* new CommodityRelaxation(root, tools).strengthen(root, undefined);
    expect(bound).toBeGreaterThan(99);
    expect(bound).toBeLessThanOrEqual(100);
  });
});

it('the cuts of an open layout bound its optimum, and meet it where only the routes matter', async () => {
  let tight = 0;
  await forAll(enumerated({ shape: 'layout', held: 1, scenarios: 1 }), 20, ({ asked, best }) =>
    withRoot(asked, undefined, function* (root) {
      const { bound } = yield* ascendCuts(root);
      expect(bound).toBeLessThanOrEqual(best.cost);
      if (bound > 0.9995 * best.cost && bound > root.leastCost()) tight++;
    }),
  );
  expect(tight).toBeGreaterThan(0);
});
