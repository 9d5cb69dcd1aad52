import { InputError, quote, type Attributes } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { gapBetween, OPTIMAL_GAP } from '../search/gap.js';
import { findScales } from '../problem/scales.js';
import { Fields } from '../question/fields.js';
import { readQuestion } from '../question/read-question.js';
import { checkChoices, checkEdgeCosts, costOf } from './check-choices.js';
import { checkState, type ClaimedState } from './check-state.js';
import type { NetworkFault, NetworkVerification } from './faults.js';

const TOLERANCE = 1e-7;

function keyOf(item: Fields): string {
  const { key } = item.values;
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  return item.fail('key', `must be the key of a node or edge, not ${quote(key)}`);
}

function readState(state: Fields): ClaimedState {
  return {
    nodes: state.objects('nodes').map((node) => ({
      key: keyOf(node),
      potential: node.number('potential', 'finite'),
      balance: node.number('balance', 'finite'),
    })),
    edges: state.objects('edges').map((edge) => ({
      key: keyOf(edge),
      flow: edge.number('flow', 'finite'),
      mode: edge.number('mode', 'nonNegative'),
    })),
  };
}

function checkFigures(result: Fields, cost: number): NetworkFault[] {
  const faults: NetworkFault[] = [];
  const claimed = result.number('cost', 'finite');
  if (claimed !== undefined && !(Math.abs(claimed - cost) <= 1e-9 * claimed)) {
    faults.push({ kind: 'cost', message: `the design costs ${cost}, not ${claimed}` });
  }
  const lowerBound = result.number('lowerBound', 'finite');
  if (lowerBound === undefined) return faults;
  const gap = gapBetween(cost, lowerBound);
  const claimedGap = result.number('gap', 'nonNegativeOrInfinite') ?? gap;
  if (lowerBound > cost * (1 + 1e-9)) {
    faults.push({ kind: 'claim', message: `the lower bound ${lowerBound} is above the design's cost of ${cost}` });
  } else if (gap > claimedGap + 1e-9 || (result.values.status === 'optimal' && gap > OPTIMAL_GAP + 1e-9)) {
    faults.push({ kind: 'claim', message: `the gap to the lower bound is ${gap}, more than the result claims` });
  }
  return faults;
}

/**
 * Prices a design again, and checks that each of its states meets every law, mode and limit, to 1e-7 of the largest
 * stated potential and of the total demand. It takes O(n + m) a scenario and shares no search with `designNetwork`.
 * The lower bound is checked only against the cost. A result of the wrong shape is an `InputError`.
 *
 * @example
 * const { status, faults } = verifyNetworkDesign(graph, await designNetwork(graph));
 */
export function verifyNetworkDesign(
  graph: AbstractGraph,
  result: unknown,
  overrides: { readonly exponent?: number } = {},
): NetworkVerification {
  const question = readQuestion(graph, overrides);
  if (typeof result !== 'object' || result === null) throw new InputError(`a result is needed, not ${quote(result)}`);
  const fields = new Fields(result as Attributes, {});
  if (!fields.has('edges')) fields.fail('edges', 'missing, so the result holds no design');
  const chosen = fields.objects('edges').map((edge) => ({
    key: keyOf(edge),
    size: edge.number('size', 'finite'),
    conductance: edge.number('conductance', 'nonNegativeOrInfinite'),
    cost: edge.number('cost', 'finite'),
  }));
  const states = fields.objects('states').map(readState);

  let faults: NetworkFault[] = [];
  const standing = checkChoices(question, chosen, faults);
  if (faults.length > 0) return { status: 'rejected', faults };
  const cost = standing.reduce((sum, edge) => sum + (edge ? costOf(edge) : 0), 0);
  const { scenarios } = question;
  const check = { question, scales: findScales(question), standing, tolerance: TOLERANCE };
  faults =
    states.length === scenarios.length
      ? scenarios.flatMap((scenario, index) => checkState(check, scenario, states[index]))
      : [{ kind: 'state', message: `there are ${states.length} states for ${scenarios.length} scenarios` }];
  faults = faults.concat(checkEdgeCosts(question, chosen, standing), checkFigures(fields, cost));
  return { status: faults.length > 0 ? 'rejected' : 'verified', cost, faults };
}
