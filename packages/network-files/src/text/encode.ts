import { decodeText } from './decode.js';
import { gunzipIfPacked } from './gunzip.js';

const BEYOND_ASCII = /[^\0-\x7f]/gu;

/** A changed text in the code page of the file that it came from, so that old programs show it as before; else UTF-8. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const bytes = gunzipIfPacked(original);
  const plain = decodeText(bytes);
  // In a code page, the bytes and the letters beyond ASCII pair up. In UTF-8 and UTF-16 they do not.
  const [codes, letters] = [bytes.filter((byte) => byte > 0x7f), plain.match(BEYOND_ASCII) ?? []];
  if (codes.length === 0 || codes.length !== letters.length) return new TextEncoder().encode(text);
  const codeOf = new Map(letters.map((letter, at) => [letter, String.fromCharCode(codes[at])]));
  const hasReturns = bytes.some((byte, at) => byte === 0x0d && bytes[at + 1] === 0x0a);
  const ended = hasReturns ? text.replace(/\r?\n/gu, '\r\n') : text;
  const coded = ended.replace(BEYOND_ASCII, (letter) => codeOf.get(letter) ?? '_');
  return Uint8Array.from(coded, (letter) => letter.charCodeAt(0));
}
