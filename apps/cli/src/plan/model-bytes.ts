import { decodeText } from '@pbnd/network-files';
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const BEYOND_ASCII = /[^\0-\x7f]/gu;

/** A changed model in the encoding of the file at `path`, so that EPANET shows its names and comments as before. */
export function inEncodingOf(path: string, text: string): string | Uint8Array {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return text;
  const stored = readFileSync(path);
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b ? gunzipSync(stored) : stored;
  if (isUtf8(bytes)) return text;
  // In a code page, the bytes and the letters beyond ASCII pair up. EPANET reads no UTF-16, so that becomes UTF-8.
  const [codes, letters] = [bytes.filter((byte) => byte > 0x7f), decodeText(bytes).match(BEYOND_ASCII) ?? []];
  if (codes.length !== letters.length) return text;
  const codeOf = new Map(letters.map((letter, at) => [letter, String.fromCharCode(codes[at])]));
  const ended = bytes.includes('\r\n') ? text.replace(/\r?\n/gu, '\r\n') : text;
  return Buffer.from(
    ended.replace(BEYOND_ASCII, (letter) => codeOf.get(letter) ?? '_'),
    'latin1',
  );
}
