import { encodeLike } from '@pbnd/network-files';
import { readFileSync, statSync } from 'node:fs';

/** A changed model in the encoding of the file at `path`, so that EPANET shows its names and comments as before. */
export function inEncodingOf(path: string, text: string): string | Uint8Array {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? encodeLike(readFileSync(path), text) : text;
}
