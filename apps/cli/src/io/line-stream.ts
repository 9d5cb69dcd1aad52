import { splitLines, type FileLine } from '@pbnd/network-files';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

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

/** The lines of a stream that are not blank, as they arrive, gzipped or not. */
export function readLines(source: Chunks): AsyncGenerator<FileLine> {
  return splitLines(unpacked(source));
}
