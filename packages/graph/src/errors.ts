/** Where in the input a fault lies. Lines count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly node?: string;
  readonly edge?: string;
  readonly field?: string;
}

/** The faults that a program can act on, or put in its own words. Later releases may add more. */
export type InputFacts =
  /** `place.field` has no value. */
  | { readonly fault: 'missing-value' }
  /** None of the table's `columns` is recognised for the role. */
  | { readonly fault: 'missing-column'; readonly role: string; readonly columns: readonly string[] }
  /** Each of these `columns` could have the role. */
  | { readonly fault: 'ambiguous-column'; readonly role: string; readonly columns: readonly string[] }
  /** `example` is a unit that would do. */
  | { readonly fault: 'missing-unit'; readonly role: string; readonly column: string; readonly example: string }
  /** A corridor has no length, and cannot be measured. */
  | { readonly fault: 'missing-length' }
  /** `place.node` needs more pressure than the highest supply gives at rest. */
  | { readonly fault: 'out-of-reach' }
  /** The input is above a limit that the caller has set. */
  | { readonly fault: 'too-large' }
  /** A study names a file that was not given. */
  | { readonly fault: 'missing-file'; readonly name: string }
  /** `kind` is the `FileKind` that the file has. */
  | { readonly fault: 'wrong-kind-of-file'; readonly kind: string };

/** Bad input. The message is one line that names the place and the cause; both are also kept as data. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly reason: string;
  readonly place: Place;
  /** Go by these, never by the wording, which may change. */
  readonly facts?: InputFacts;

  constructor(reason: string, place: Place = {}, facts?: InputFacts) {
    const parts = [
      place.file,
      place.line === undefined ? undefined : `line ${place.line}`,
      place.node === undefined ? undefined : `node ${quote(place.node)}`,
      place.edge === undefined ? undefined : `edge ${quote(place.edge)}`,
      place.field,
    ].filter((part) => part !== undefined);
    super(parts.length > 0 ? `${parts.join(', ')}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
    this.facts = facts;
  }
}

/** Runs `action`; an InputError that it throws gains the parts of `place` that it lacks. */
export function withPlace<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { ...place, ...error.place }, error.facts) : error;
  }
}

const LONGEST_QUOTE = 60;

/** A user's value as it appears in a message: on one line, of bounded length, text in quotation marks. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
