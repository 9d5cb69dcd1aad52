import { InputError } from '@pbnd/graph';

const FLAG_OF_FIELD = new Map([
  ['source', '--source'],
  ['sink', '--sink'],
  ['exponent', '--exponent'],
  ['potentialBound', '--potential-bound'],
]);

/** A table has no place for the instance's own attributes, so say which flag supplies a missing one. */
export function withFlagHint<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || error.facts?.fault !== 'missing-value') throw error;
    const flag = FLAG_OF_FIELD.get(error.place.field ?? '');
    throw flag === undefined
      ? error
      : new InputError(`${error.reason} (give it with ${flag})`, error.place, error.facts);
  }
}
