import { closestName, InputError, quote } from '@pbnd/graph';
import type { Method, MethodName, Solver } from './method.js';
import { branchAndBoundMethod } from './methods/branch-and-bound/index.js';
import { convexMethod } from './methods/convex/index.js';
import { lambdaGridMethod } from './methods/lambda-grid/index.js';
import { pathMethod } from './methods/path/index.js';
import { seriesParallelMethod } from './methods/series-parallel/index.js';
import { spExactMethod } from './methods/sp-exact/index.js';
import { spScalingMethod } from './methods/sp-scaling/index.js';
import type { Problem } from './problem.js';

/** The classes of the paper's Table 1, fastest method first, each with the reason for taking it. */
const AUTOMATIC: readonly (readonly [Method, string])[] = [
  [pathMethod, 'No usable connection has a size limit, so the best design is a single path.'],
  [convexMethod, 'Sizes are limited but nothing has a fixed cost, so the problem is convex.'],
  [seriesParallelMethod, 'The network is series-parallel, so its parts are designed one by one and combined.'],
  [branchAndBoundMethod, 'The network is meshed and has size limits and fixed costs, which takes a search.'],
];

const METHODS = [...AUTOMATIC.map(([method]) => method), lambdaGridMethod, spExactMethod, spScalingMethod];

/** Every value of the option `method`. */
export const METHOD_NAMES: readonly (MethodName | 'auto')[] = ['auto', ...METHODS.map(({ name }) => name)];

export interface Choice {
  readonly method: MethodName;
  readonly methodReason: string;
  readonly solver: Solver;
}

/** Undefined for `auto`. */
export function findMethod(name: unknown): Method | undefined {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method !== undefined || name === 'auto') return method;
  const near = closestName(String(name), METHOD_NAMES);
  const hint = near === undefined ? `it must be one of ${METHOD_NAMES.join(', ')}` : `did you mean ${quote(near)}?`;
  throw new InputError(`${quote(name)} is unknown; ${hint}`, { field: 'method' });
}

function chooseAutomatically(problem: Problem, epsilon: number): Choice {
  for (const [method, methodReason] of AUTOMATIC) {
    const solver = method.prepare(problem, epsilon);
    if (typeof solver !== 'string') return { method: method.name, methodReason, solver };
  }
  throw new Error('internal fault: no method applies');
}

export function chooseMethod(problem: Problem, epsilon: number, wanted: Method | undefined): Choice {
  if (wanted === undefined) return chooseAutomatically(problem, epsilon);
  const solver = wanted.prepare(problem, epsilon);
  if (typeof solver !== 'string') return { method: wanted.name, methodReason: 'It was asked for.', solver };
  const { method } = chooseAutomatically(problem, epsilon);
  throw new InputError(`${wanted.name} does not apply, because ${solver}; use ${method} or auto`, { field: 'method' });
}
