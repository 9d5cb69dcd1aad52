import { hasCatalogue, type Problem } from '../../../problem.js';

/** An edge of the problem, built at `conductance`, or sized freely where that is undefined. */
export interface Part {
  readonly edge: number;
  readonly conductance?: number;
}

/** A tree of parts, so that joining two takes constant time. */
export type Parts = Part | readonly [Parts, Parts];

/** One way to build a link. Cost and conductance leave out what sizing adds. */
export interface Option {
  readonly cost: number;
  /** In units in which the resistance bound is 1. */
  readonly conductance: number;
  readonly parts: Parts;
}

/** A series-parallel piece of the network that the search treats as one edge. */
export interface Link {
  readonly tail: number;
  readonly head: number;
  /** Rising strictly in both cost and conductance. */
  readonly options: readonly Option[];
  /** A sized link is a chain that holds edges with a variable cost. It has one option. */
  readonly isSized: boolean;
  readonly isRequired: boolean;
}

/** The factor on conductances that turns the resistance bound into 1. */
export function conductanceScale(problem: Problem): number {
  return problem.resistanceBound ** (1 / problem.exponent);
}

export function listParts(parts: Parts): Part[] {
  const list: Part[] = [];
  const pending = [parts];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if ('edge' in next) list.push(next);
    else pending.push(next[0], next[1]);
  }
  return list;
}

function optionsOfEdge(problem: Problem, edge: number, scale: number): Option[] {
  const option = (cost: number, conductance: number): Option => ({
    cost,
    conductance: conductance * scale,
    parts: { edge, conductance },
  });
  if (problem.variableCost[edge] > 0)
    return [{ cost: problem.fixedCost[edge], conductance: Infinity, parts: { edge } }];
  if (!hasCatalogue(problem, edge)) return [option(problem.fixedCost[edge], problem.maxConductance[edge])];
  const options: Option[] = [];
  for (let size = problem.sizeStart[edge]; size < problem.sizeStart[edge + 1]; size++) {
    options.push(option(problem.sizeCost[size], problem.sizeConductance[size]));
  }
  return options;
}

/** One link for each edge. */
export function linksOfProblem(problem: Problem): Link[] {
  const scale = conductanceScale(problem);
  return Array.from({ length: problem.edgeCount }, (_, edge) => ({
    tail: problem.tail[edge],
    head: problem.head[edge],
    options: optionsOfEdge(problem, edge, scale),
    isSized: problem.variableCost[edge] > 0,
    isRequired: false,
  }));
}
