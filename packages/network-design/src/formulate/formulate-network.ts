import { InputError, requireNumber, type NetworkFormulation } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { Arcs } from '../domain/arcs.js';
import type { Domain, Ranges } from '../domain/domain.js';
import { findUnbounded, rootDomain } from '../domain/root-domain.js';
import { buildProblem } from '../problem/build-problem.js';
import { NOT_BUILT, type Problem } from '../problem/problem.js';
import { readQuestion } from '../question/read-question.js';
import { waysOf } from './ways.js';

const UNBOUNDED =
  'no limit on its flow or its potentials can be proven, and a guessed one could change the answer; ' +
  'give it a capacity, or its nodes a minPotential and a maxPotential';

function listCorridors(problem: Problem, root: Domain | undefined): NetworkFormulation['corridors'] {
  const { graph, edges: asked } = problem.question;
  return problem.corridors.map(({ edges, options, group }, corridor) => ({
    edges: edges.map((edge) => graph.edgeKeys[edge]),
    source: problem.tail[corridor],
    target: problem.head[corridor],
    leader: group[0],
    options: options.map(({ cost, variants, continuous }) => ({
      cost,
      built: edges.flatMap((edge, index) => {
        if (variants[index] === NOT_BUILT || asked[edge].kind === 'existing') return [];
        return { key: graph.edgeKeys[edge], ...(continuous === undefined && { size: variants[index] }) };
      }),
      ...(continuous && {
        continuous: {
          variableCost: continuous.variableCost,
          conductance: [
            root?.conductance.low[corridor] ?? 0,
            root?.conductance.high[corridor] ?? continuous.maxConductance,
          ] as const,
        },
      }),
    })),
  }));
}

function listScenarios(root: Domain): NetworkFormulation['scenarios'] {
  const { question, nodeCount, edgeCount, corridors } = root.arcs.problem;
  return question.scenarios.map(({ name }, copy) => {
    const byNode = ({ low, high }: Ranges): [number, number][] =>
      Array.from({ length: nodeCount }, (_, node) => [low[copy * nodeCount + node], high[copy * nodeCount + node]]);
    // Only a node without edges can be unbounded here, and any potential within its limits will do.
    const potentials = byNode(root.potential).map(([low, high]): [number, number] => {
      const level = Math.max(low, Math.min(high, 0));
      return high - low < Infinity ? [low, high] : [level, level];
    });
    const ways = corridors.map((_corridor, index) => waysOf(root, copy * edgeCount + index));
    return { name, potentials, balances: byNode(root.balance), ways };
  });
}

/**
 * A network question as plain data with proven ranges, from which a model for another solver can be built. Parallel
 * edges are merged, and sizes and modes that cannot be used are left out. Where no range can be proven, the
 * `InputError` names the edge. `maxCost`, the cost of a design that is known, narrows the ranges and limits continuous
 * sizes.
 *
 * @example
 * const lp = writeNetworkModel(formulateNetwork(graph)); // of @pbnd/network-files
 */
export function formulateNetwork(
  graph: AbstractGraph,
  overrides: { readonly exponent?: number; readonly maxCost?: number } = {},
): NetworkFormulation {
  const question = readQuestion(graph, overrides);
  const maxCost = requireNumber(overrides.maxCost ?? Infinity, 'nonNegativeOrInfinite', { field: 'maxCost' });
  const problem = buildProblem(question);
  const arcs = new Arcs(problem, [...problem.loadings.keys()]);
  const root = rootDomain(arcs, maxCost);
  const corridors = listCorridors(problem, root);
  const unbounded = root && findUnbounded(root);
  if (unbounded !== undefined)
    throw new InputError(UNBOUNDED, { edge: corridors[arcs.corridorOf(unbounded)].edges[0] });
  const { exponent, warnings } = question;
  const scenarios = root && listScenarios(root);
  return { exponent, scales: problem.scales, nodes: question.graph.nodeKeys, corridors, scenarios, warnings };
}
