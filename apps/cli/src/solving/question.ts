import { solveDesign, type DesignOptions, type DesignResult } from '@pbnd/design-solvers';
import { InputError, withPlace, type Place } from '@pbnd/graph';
import { designNetwork, type JobOptions, type NetworkOptions, type NetworkResult } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { withFlagHint } from '../flag-hint.js';

export type Result = DesignResult | NetworkResult;

/** The flags whose meaning depends on the kind of question. */
interface QuestionFlags {
  readonly source?: string;
  readonly sink?: string;
  readonly potentialBound?: unknown;
  readonly demand?: unknown;
  readonly method?: string;
  readonly form?: string;
}

const ON_NODES = ['balance', 'minBalance', 'maxBalance', 'fixedPotential', 'minPotential', 'maxPotential'];

function asksOfNetwork(graph: AbstractGraph): boolean {
  return (
    graph.hasAttribute('scenarios') ||
    graph.someNode((_key, attributes) => ON_NODES.some((name) => name in attributes)) ||
    graph.someEdge((_key, attributes) => attributes.required === true)
  );
}

/**
 * With a source or a sink it is the paper's question. So is a graph that asks nothing of a network either, whose missing
 * source is then reported. A flag that a network question cannot use is an error.
 */
export function isNetworkQuestion(graph: AbstractGraph, flags: QuestionFlags): boolean {
  const terminal: unknown = flags.source ?? flags.sink ?? graph.getAttribute('source') ?? graph.getAttribute('sink');
  if ((terminal !== undefined && terminal !== null) || !asksOfNetwork(graph)) return false;
  const misfits = [
    ['--potential-bound', flags.potentialBound !== undefined, 'has its limits on its nodes'],
    ['--demand', flags.demand !== undefined, 'has its demands on its nodes'],
    ['--method', (flags.method ?? 'auto') !== 'auto', 'chooses its own method'],
    ['--form', flags.form === 'convex', 'has only the form "potential"'],
  ] as const;
  for (const [field, isGiven, instead] of misfits) {
    if (isGiven) throw new InputError(`needs a source and a sink; this network question ${instead}`, { field });
  }
  return true;
}

/** Runs an action, which may await, so that its bad input names the place and the flag that would mend it. */
export async function atPlace<T>(place: Place, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    return withFlagHint(() =>
      withPlace(place, () => {
        throw error;
      }),
    );
  }
}

export type QuestionOptions = Omit<DesignOptions, 'onProgress'> &
  JobOptions & {
    readonly onProgress?: DesignOptions['onProgress'] & NetworkOptions['onProgress'];
  };

/** Solves either kind of question. */
export function solveQuestion(graph: AbstractGraph, options: QuestionOptions): Result | Promise<Result> {
  return isNetworkQuestion(graph, options) ? designNetwork(graph, options) : solveDesign(graph, options);
}
