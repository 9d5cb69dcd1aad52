import { InputError } from '@pbnd/graph';

/** Of a file, packed or unpacked; JavaScript strings end a little above this. */
const MOST_BYTES = 500_000_000;
/** Of lists, objects or elements inside each other. */
export const MOST_DEPTH = 200;

/** Refuses input of more bytes than the readers take. */
export function requireReadableSize(bytes: number, what = 'the file'): void {
  if (bytes > MOST_BYTES) throw new InputError(`${what} is larger than the limit of ${MOST_BYTES / 1e6} MB`);
}
