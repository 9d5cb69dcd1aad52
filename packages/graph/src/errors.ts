/** Where in the input a fault lies. Lines count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly node?: string;
  readonly edge?: string;
  readonly field?: string;
}

/** Bad input. The message is one line that names the place and the cause; both are also kept as data. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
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
  }
}

/** Runs `action`; an InputError that it throws gains the parts of `place` that it lacks. */
export function withPlace<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { ...place, ...error.place }) : error;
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
