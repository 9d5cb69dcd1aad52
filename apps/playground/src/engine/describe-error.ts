import { InputError, quote, type InputFacts } from '@pbnd/graph';

const MOST_COLUMNS_LISTED = 20;
const IN_A_STUDY = 'or name it under "columns" in a study';

/** The libraries' advice names flags, which the page does not have. */
function reasonWithoutFlags(facts: InputFacts | undefined): string | undefined {
  switch (facts?.fault) {
    case 'missing-column': {
      const found = facts.columns.slice(0, MOST_COLUMNS_LISTED).map(quote).join(', ') || 'none';
      return `no column is recognised as ${facts.role}; call it ${quote(facts.role)}, ${IN_A_STUDY}; the columns are ${found}`;
    }
    case 'ambiguous-column':
      return `${facts.columns.map(quote).join(' and ')} could each be the ${facts.role}; keep one, ${IN_A_STUDY}`;
    case 'missing-unit':
      return `has no unit; put it in the header, as in ${quote(`${facts.column} (${facts.example})`)}`;
    case 'missing-length':
      return 'the corridor has no length, and no longitudes and latitudes to measure it by; add a column "Length (km)"';
    default:
      return undefined;
  }
}

/** What the page says of an error. */
export function describeError(error: unknown): string {
  if (!(error instanceof InputError)) return `unexpected fault: ${String(error)}`;
  return new InputError(reasonWithoutFlags(error.facts) ?? error.reason, error.place).message;
}
