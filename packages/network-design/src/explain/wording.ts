import { quote } from '@pbnd/graph';
import type { InfeasibleNetwork, Shortfall } from '../result.js';

export type Explanation = Pick<InfeasibleNetwork, 'reason' | 'shortfalls'>;

const MOST_NAMED = 5;

export function amountOf(value: number): string {
  return String(Number(value.toPrecision(4)));
}

function listOf(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function namesOf(kind: 'node' | 'edge', keys: readonly string[]): string {
  return `${kind}${keys.length > 1 ? 's' : ''} ${listOf(keys.map(quote))}`;
}

function describe({ node, edge, limit, amount }: Shortfall): string {
  const by = amountOf(amount);
  const texts = {
    minPotential: `is ${by} below its minPotential`,
    maxPotential: `is ${by} above its maxPotential`,
    supply: `is short of ${by} of supply`,
    surplus: `is left with a surplus of ${by}`,
    flow: `passes the limit on its flow by ${by}`,
    law: `misses its law, modes or rating by a potential of ${by}`,
  };
  return `${node === undefined ? `edge ${quote(edge)}` : `node ${quote(node)}`} ${texts[limit]}`;
}

/** The shortfalls come worst first. */
export function describeShortfalls(shortfalls: readonly Shortfall[]): Explanation {
  const scenarios = [...new Set(shortfalls.map(({ scenario }) => scenario))].slice(0, MOST_NAMED);
  const parts = scenarios.map((name) => {
    const own = shortfalls.filter(({ scenario }) => scenario === name);
    return `in scenario ${quote(name)}, ${listOf(own.map(describe))}`;
  });
  return { reason: `No design meets every limit. With the closest that was found: ${parts.join('; ')}.`, shortfalls };
}
