import { quote } from '@pbnd/graph';

const [QUOTE, BACKSLASH, COLON, OPEN, CLOSE, NEWLINE, SPACE] = Array.from('"\\:{}\n ', (mark) => mark.charCodeAt(0));
const MOST_WARNINGS = 5;

/** Warnings on keys that stand twice in one object of JSON in UTF-8, of which `JSON.parse` keeps only the last. */
export function repeatedKeyWarnings(bytes: Uint8Array): string[] {
  // Bytes above 127 may be a byte-order mark.
  if (bytes.find((byte) => byte > SPACE && byte < 128) !== OPEN) return [];
  const warnings = new Map<string, string>();
  const textAt = (start: number, length: number): string =>
    new TextDecoder().decode(bytes.subarray(start, start + length));
  // By a hash of depth and name, so that a large file costs no string for each key.
  const lastSeen = new Map<number, number>();
  const objectStarts: number[] = [];
  let [line, start, length, hash] = [1, 0, 0, 0];
  for (let at = 0; at < bytes.length && warnings.size < MOST_WARNINGS; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      hash = Math.imul(objectStarts.length, 0x9e3779b1);
      for (start = ++at; at < bytes.length && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
        hash = Math.imul(hash ^ bytes[at], 0x01000193);
      }
      length = at - start;
      hash >>= 2;
    } else if (byte === COLON) {
      const before = lastSeen.get(hash) ?? -1;
      lastSeen.set(hash, start);
      if (!(before > objectStarts[objectStarts.length - 1])) continue;
      const key = textAt(start, length);
      if (textAt(before, length + 1) !== `${key}"` || warnings.has(key)) continue;
      warnings.set(key, `line ${line}: ${quote(key)} stands twice in one object, and only the last counts`);
    } else if (byte === OPEN) objectStarts.push(at);
    else if (byte === CLOSE) objectStarts.pop();
    else if (byte === NEWLINE) line++;
  }
  return [...warnings.values()];
}
