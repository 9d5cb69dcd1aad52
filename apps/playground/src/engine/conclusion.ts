import { InputError, type DesignResult } from '@pbnd/graph';
import { originalAnswer, type OriginalAnswer } from '@pbnd/instances';
import { formatBound } from '@pbnd/planning';
import type { AbstractGraph } from 'graphology-types';
import { formatCount, formatNumber } from '../ui/format.js';

const MOST_LISTED = 12;

const list = (numbers: readonly number[], joint: string): string =>
  numbers.slice(0, MOST_LISTED).join(joint) + (numbers.length > MOST_LISTED ? `${joint}…` : '');

function describe(answer: OriginalAnswer): string {
  switch (answer.problem) {
    case 'steiner-tree': {
      const proof = answer.optimal ? 'No tree costs less.' : `None costs less than ${formatBound(answer.lowerBound)}.`;
      return `A Steiner tree of ${formatCount(answer.edges.length, 'edge')} costs ${formatNumber(answer.cost)}. ${proof}`;
    }
    case 'knapsack': {
      const items =
        list(
          answer.items.map((item) => item + 1),
          ', ',
        ) || 'none';
      const proof = answer.optimal
        ? 'No packing earns more.'
        : `None earns more than ${formatBound(answer.upperBound, undefined, 'upper')}.`;
      return `Pack the items ${items}: profit ${formatNumber(answer.profit)}, weight ${formatNumber(answer.weight)} of ${formatNumber(answer.capacity)}. ${proof}`;
    }
    case 'partition':
      if (answer.answer === 'no') return 'The numbers cannot be split into two equal sums.';
      if (answer.answer === 'undecided') return 'It takes a smaller gap to tell whether the numbers split evenly.';
      return `The numbers split evenly: ${answer.parts.map((part) => list(part, ' + ')).join(' = ')}.`;
  }
}

/** What the design says about the problem that the instance was reduced from, if there is one. */
export function findConclusion(graph: AbstractGraph, result: DesignResult): string | undefined {
  if (!graph.hasAttribute('reduction') || result.edges === undefined) return undefined;
  try {
    return describe(originalAnswer(graph, result));
  } catch (error) {
    if (error instanceof InputError) return `This does not answer the original problem: ${error.message}.`;
    throw error;
  }
}
