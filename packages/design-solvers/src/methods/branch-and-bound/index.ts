import type { Method } from '../../method.js';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { Incumbent } from './incumbent.js';
import { Domain } from './model/domain.js';
import { linksOfProblem } from './model/link.js';
import { Network } from './model/network.js';
import { reduceLinks } from './model/reduce.js';
import { FlowTree } from './search/flow-tree.js';

function firstPrice(network: Network): number {
  const { cost, chains } = network;
  const slopes = chains.reduce(
    (total, chain) => total + (chain?.pieces[0].slope ?? 0) ** (1 + 1 / network.exponent),
    0,
  );
  return (cost.reduce((total, value) => total + value, 0) + slopes) / Math.sqrt(cost.length) || 1;
}

function solve(problem: Problem, search: Search): void {
  const incumbent = new Incumbent(problem, search);
  const network = new Network(problem, reduceLinks(linksOfProblem(problem), problem));
  const tree = new FlowTree(new Domain(network), incumbent, firstPrice(network));
  do {
    tree.advance(1e5);
    incumbent.raiseBound(tree.bound);
  } while (!tree.isExhausted && !incumbent.isStopped);
}

export const branchAndBoundMethod: Method = {
  name: 'branch-and-bound',
  prepare: (problem) => (search) => solve(problem, search),
};
