// The search for routes works alone here: no annealer and no relaxation makes up for it.
import { describe, expect, it } from 'vitest';
import { Follower } from '../src/designs/follower.js';
import { Trials } from '../src/designs/trials.js';
import { widestDesign } from '../src/designs/widest-design.js';
import { Arcs } from '../src/domain/arcs.js';
import { rootDomain } from '../src/domain/root-domain.js';
import { RouteSearch } from '../src/layout/route-search.js';
import { LinearSolver } from '../src/linear/linear-solver.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { Search } from '../src/search/search.js';
import { drive } from '../src/search/tasks.js';
import { enumerate } from './enumerate.js';
import { showing } from './judge.js';
import { dice, drawEnds, forAll, graphOf, question, seeds } from './questions.js';

async function costOfRoutes(asked) {
  const problem = buildProblem(readQuestion(graphOf(asked)));
  const trials = new Trials(new Search(problem, 0), new LinearSolver());
  const routes = new RouteSearch(new Follower(trials), rootDomain(new Arcs(problem, [0]), Infinity));
  function* search() {
    yield* routes.begin(10);
    yield* trials.run(widestDesign(problem), []);
    yield* routes.go();
  }
  await drive(search(), (work) => work > 5000).finally(() => trials.solver.dispose());
  return trials.search.cost;
}

const pipe = (length, more = {}) => ({
  sizes: [1, 2].map((size) => ({ conductance: size / Math.sqrt(length), cost: length * (1 + size) })),
  ...more,
});

describe('the search for routes', () => {
  it('builds a loop where no forest would do', async () => {
    const nodes = { s: { fixedPotential: 10 }, a: {}, b: {}, t: { balance: -3, minPotential: 7.8 } };
    const edges = ['sa', 'at', 'sb', 'bt'].map((ends) => [...ends, pipe(1)]);
    const asked = question({ exponent: 2 }, nodes, edges);
    expect(enumerate(asked).best.cost).toBe(10);
    expect(await costOfRoutes(asked)).toBe(10);
  });

  it('fetches from a far supply what the near one lacks', async () => {
    const supply = (maxBalance) => ({ minBalance: 0, maxBalance, maxPotential: 10 });
    const nodes = { near: supply(1), far: supply(5), farther: supply(5), t: { balance: -2, minPotential: 6 } };
    const edges = [
      ['near', 't', pipe(1)],
      ['far', 't', pipe(6)],
      ['farther', 't', pipe(9)],
    ];
    // Alone, the far supply would lose 6 in its widest pipe. With the near one it loses 1.5.
    expect(await costOfRoutes(question({ exponent: 2 }, nodes, edges))).toBe(2 + 18);
  });

  it('gives the edges of a group one size', async () => {
    const nodes = {
      s: { fixedPotential: 10 },
      a: { balance: -2, minPotential: 0 },
      t: { balance: -0.5, minPotential: 6 },
    };
    const edges = [
      ['s', 'a', pipe(1, { sizeGroup: 'main' })],
      ['a', 't', pipe(1, { sizeGroup: 'main' })],
      ['s', 't', pipe(4)],
    ];
    expect(await costOfRoutes(question({ exponent: 2 }, nodes, edges))).toBe(6);
  });

  it('comes close to the optimum of enumeration', async () => {
    const excesses = [];
    await forAll(seeds, 8, async (seed) => {
      const draw = dice(seed);
      const nodes = { n0: { fixedPotential: 10 } };
      for (let node = 1; node < 5; node++) nodes[`n${node}`] = { balance: -draw.real(0.2, 0.8), minPotential: 4 };
      const edges = drawEnds(draw, 5, 2).map((ends) => [...ends, pipe(draw.real(0.5, 1))]);
      const asked = question({ exponent: 2 }, nodes, edges);
      const { best } = enumerate(asked);
      if (best) excesses.push((await showing(asked, () => costOfRoutes(asked))) / best.cost - 1);
    });
    expect(Math.min(...excesses)).toBeGreaterThan(-1e-9);
    expect(excesses.reduce((sum, excess) => sum + excess) / excesses.length).toBeLessThan(0.01);
  });
});
