import { detectUtf16, requireReadableSize } from '@pbnd/network-files';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

export interface Line {
  /** From 1. */
  readonly number: number;
  /** One character for each byte, so that a line is decoded, and may fail to be, by itself. */
  readonly bytes: string;
}

type Chunks = AsyncIterable<Buffer>;

/** The first bytes of a stream, and the whole stream again. */
async function peek(chunks: Chunks): Promise<[Buffer, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let opening = Buffer.alloc(0);
  while (opening.length < 2) {
    const next = await iterator.next();
    if (next.done === true) break;
    opening = Buffer.concat([opening, next.value]);
  }
  async function* again(): Chunks {
    yield opening;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [opening, again()];
}

async function* unpacked(source: Chunks): Chunks {
  const [opening, chunks] = await peek(source);
  const gzipped = opening[0] === 0x1f && opening[1] === 0x8b;
  // A failure reaches the reader through the last stream, so the callback has nothing to do.
  yield* gzipped ? pipeline(Readable.from(chunks), createGunzip(), () => undefined) : chunks;
}

async function* asByteText(source: Chunks): AsyncIterable<string> {
  const [opening, chunks] = await peek(source);
  const utf16 = detectUtf16(opening);
  const decoder = utf16 && new TextDecoder(utf16);
  for await (const chunk of chunks) {
    yield (decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk).toString('latin1');
  }
}

/** The lines of a stream that are not blank, as they arrive: gzipped or not, UTF-16 or not, with any line ending. */
export async function* readLines(source: Chunks): AsyncGenerator<Line> {
  let pending = '';
  let number = 0;
  let endedInReturn = false;
  function* finishLine(): Generator<Line> {
    const bytes = pending.replace(/^\xef\xbb\xbf/, '');
    pending = '';
    number++;
    if (/[!-\xff]/.test(bytes)) yield { number, bytes };
  }
  for await (const chunk of asByteText(unpacked(source))) {
    const [first, ...others] = (endedInReturn ? chunk.replace(/^\n/, '') : chunk).split(/\r\n?|\n/);
    endedInReturn = chunk.endsWith('\r');
    requireReadableSize(pending.length + first.length, `line ${number + 1}`);
    pending += first;
    for (const piece of others) {
      yield* finishLine();
      pending = piece;
    }
  }
  yield* finishLine();
}
