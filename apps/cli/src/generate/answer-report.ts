import type { KnapsackAnswer, OriginalAnswer, PartitionAnswer, SteinerAnswer } from '@pbnd/instances';
import { formatBound } from '@pbnd/planning';
import { formatNumber, safeText } from '../io/terminal-text.js';

const DIGITS = 12;
const UNPROVEN = 'A smaller --epsilon or a longer --time-limit may settle it.';

function exact(value: number): string {
  return formatNumber(value, DIGITS);
}

function steinerText({ edges, cost, lowerBound, optimal }: SteinerAnswer): string[] {
  const proof = optimal
    ? 'proven optimal.'
    : `and none costs less than ${formatBound(lowerBound, DIGITS)}. ${UNPROVEN}`;
  const listed = edges.map(({ source, target }) => safeText(`${source}-${target}`));
  return [`Steiner tree of cost ${exact(cost)}, ${proof}`, `Edges: ${listed.join(' ') || 'none'}`];
}

function knapsackText({ items, profit, weight, capacity, upperBound, optimal }: KnapsackAnswer): string[] {
  const proof = optimal
    ? 'proven optimal.'
    : `and none has more than ${formatBound(upperBound, DIGITS, 'upper')}. ${UNPROVEN}`;
  return [
    `Packing of profit ${exact(profit)}, ${proof}`,
    `Weight: ${exact(weight)} of ${exact(capacity)}`,
    `Items, counted from 1: ${items.map((item) => item + 1).join(' ') || 'none'}`,
  ];
}

function partitionText({ answer, parts, sums }: PartitionAnswer): string[] {
  if (answer === 'no') return ['No: the numbers cannot be split into two parts of equal sum.'];
  const headline = answer === 'yes' ? 'Yes: the numbers split into two parts of equal sum.' : `Undecided. ${UNPROVEN}`;
  return [headline, ...parts.map((part, index) => `${part.join(' + ') || '0'} = ${sums[index]}`)];
}

export function answerText(answer: OriginalAnswer): string[] {
  if (answer.problem === 'steiner-tree') return steinerText(answer);
  return answer.problem === 'knapsack' ? knapsackText(answer) : partitionText(answer);
}

export function isSettled(answer: OriginalAnswer): boolean {
  return answer.problem === 'partition' ? answer.answer !== 'undecided' : answer.optimal;
}
