import { solveDesign } from '@pbnd/design-solvers';
import { readDesignInstance } from '@pbnd/graph';
import { randomInstance } from '@pbnd/instances';
import fc from 'fast-check';
import { Incumbent } from '../src/methods/branch-and-bound/incumbent.js';
import { Domain } from '../src/methods/branch-and-bound/model/domain.js';
import { linksOfProblem } from '../src/methods/branch-and-bound/model/link.js';
import { Portfolio } from '../src/methods/branch-and-bound/portfolio.js';
import { Relaxation } from '../src/methods/branch-and-bound/relaxation/relaxation.js';
import { preprocess } from '../src/preprocess.js';
import { Search } from '../src/search.js';
import { smallInstances } from './small-instances.js';

export const numRuns = 40;
const meshes = fc
  .record({
    edges: fc.integer({ min: 10, max: 30 }),
    costs: fc.constantFrom('discrete', 'catalogue', 'mixed'),
    exponent: fc.constantFrom(1, 1.852, 2),
    load: fc.constantFrom(0.3, 0.6, 0.9),
    seed: fc.nat(1e6),
  })
  .map((options) => randomInstance('planar', options));
export const instances = fc.oneof(meshes, smallInstances(['sized', 'fixed', 'catalogue', 'convex']));
export const optimumOf = (graph) => solveDesign(graph, { method: 'branch-and-bound', epsilon: 1e-7 }).cost;

/** A search that believes in a design of the given cost and never finds a better one, which would hide a false bound. */
export function blindSearch(graph, cost) {
  const problem = preprocess(readDesignInstance(graph));
  const search = Object.assign(new Search(problem, { epsilon: 0 }), { cost, offerDesign: () => false });
  const incumbent = new Incumbent(problem, search);
  const goal = { incumbent, cutoff: () => incumbent.cutoff };
  const root = Domain.of(problem, linksOfProblem(problem));
  const relaxation = new Relaxation(root, goal, 1);
  return {
    incumbent,
    root,
    rootBound: relaxation.solve(1e-3),
    duals: relaxation.duals(),
    flow: relaxation.pricedFlow.flow,
  };
}

export function runPortfolio(graph, schedule?) {
  const problem = preprocess(readDesignInstance(graph));
  const search = new Search(problem, { epsilon: 1e-6 });
  new Portfolio(Domain.of(problem, linksOfProblem(problem)), new Incumbent(problem, search), schedule).run();
  return search;
}
