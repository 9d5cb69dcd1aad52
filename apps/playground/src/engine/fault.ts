import { InputError, quote, type InputFacts } from '@pbnd/graph';
import type { Fault } from '../work/survey.js';

const MOST_COLUMNS_LISTED = 20;

/** The libraries' advice names flags, which the page does not have. */
function reasonWithoutFlags(facts: InputFacts | undefined): string | undefined {
  switch (facts?.fault) {
    case 'missing-column': {
      const found = facts.columns.slice(0, MOST_COLUMNS_LISTED).map(quote).join(', ') || 'none';
      return `no column is recognised as ${quote(facts.role)}; the columns are ${found}`;
    }
    case 'ambiguous-column':
      return `${facts.columns.map(quote).join(' and ')} could each be the ${facts.role}`;
    case 'missing-unit':
      return `has no unit, as in ${quote(`${facts.column} (${facts.example})`)}`;
    case 'missing-length':
      return 'the corridor has no length, and no longitudes and latitudes to measure it by; add a column "Length (km)"';
    default:
      return undefined;
  }
}

/** An error as plain data, in the page's words. */
export function toFault(error: unknown): Fault {
  const { place, facts, reason } =
    error instanceof InputError ? error : new InputError(`unexpected fault: ${String(error)}`);
  const worded = new InputError(reasonWithoutFlags(facts) ?? reason, place);
  return { message: worded.message, reason: worded.reason, place, facts };
}
