import { detectUtf16 } from './decode.js';
import { startsWithBytes } from './input-file.js';
import { requireReadableSize } from './limits.js';

export interface FileLine {
  /** From 1. */
  readonly number: number;
  /** For `decodeText`: a line is decoded, and may fail to be, by itself. */
  readonly bytes: Uint8Array;
}

const [LINE_FEED, RETURN, SPACE] = [0x0a, 0x0d, 0x20];

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** UTF-16 becomes UTF-8, so that a line ends in a single byte. */
async function* withoutUtf16(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let opening: Uint8Array | undefined = new Uint8Array();
  let decoder: TextDecoder | undefined;
  for await (let chunk of chunks) {
    if (opening) {
      chunk = opening = joined([opening, chunk]);
      if (opening.length < 2) continue;
      const utf16 = detectUtf16(opening);
      [decoder, opening] = [utf16 && new TextDecoder(utf16), undefined];
    }
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (opening) yield opening;
}

/** The lines of a stream that are not blank, as they arrive: UTF-16 or not, with any line ending. */
export async function* splitLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<FileLine> {
  let pending: Uint8Array[] = [];
  let [number, size, previous] = [0, 0, 0];
  function* finishLine(): Generator<FileLine> {
    const line = joined(pending);
    const bytes = startsWithBytes(line, 0xef, 0xbb, 0xbf) ? line.subarray(3) : line;
    [pending, size] = [[], 0];
    number++;
    if (bytes.some((byte) => byte > SPACE)) yield { number, bytes };
  }
  for await (const chunk of withoutUtf16(chunks)) {
    let start = 0;
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      if (chunk[at] !== LINE_FEED && chunk[at] !== RETURN) continue;
      pending.push(chunk.subarray(start, at));
      start = at + 1;
      if (chunk[at] === RETURN || previous !== RETURN) yield* finishLine();
    }
    pending.push(chunk.subarray(start));
    requireReadableSize((size += chunk.length - start), `line ${number + 1}`);
  }
  yield* finishLine();
}
