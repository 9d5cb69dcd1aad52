import { fileExtension, requireReadableSize, type FileLine, type InputFile } from '@pbnd/network-files';
import { createReadStream } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { explainFileError } from './file-errors.js';
import { inputName, readInputFile, toInputFile } from './input.js';
import { readLines } from './line-stream.js';

export type Instances = { readonly file: InputFile } | { readonly lines: AsyncIterable<FileLine> };

/** A program that has sent one instance and stays silent this long is waiting for its answer. */
const PATIENCE_MS = 200;

function isWholeInstance(line: IteratorResult<FileLine, unknown>): boolean {
  try {
    return line.done !== true && 'nodes' in (JSON.parse(new TextDecoder().decode(line.value.bytes)) as object);
  } catch {
    return false;
  }
}

/** Tells JSON Lines from a single file by the first two lines, for input without a name to go by. */
async function sniff(name: string, stream: AsyncIterable<Buffer>): Promise<Instances> {
  let recording: { chunks: Buffer[]; size: number } | undefined = { chunks: [], size: 0 };
  const { chunks } = recording;
  async function* recorded(): AsyncIterable<Buffer> {
    for await (const chunk of stream) {
      recording?.chunks.push(chunk);
      if (recording) requireReadableSize((recording.size += chunk.length));
      yield chunk;
    }
  }
  const lines = readLines(recorded());
  const first = await lines.next();
  const pendingSecond = lines.next();
  const opensWithInstance = isWholeInstance(first);
  const second = await (opensWithInstance
    ? Promise.race([pendingSecond, setTimeout(PATIENCE_MS, null, { ref: false })])
    : pendingSecond);
  if (second !== null && (second.done === true || !(opensWithInstance || isWholeInstance(second)))) {
    let size = 0;
    for await (const line of lines) requireReadableSize((size += line.bytes.length), 'the unpacked file');
    return { file: toInputFile(name, Buffer.concat(chunks)) };
  }
  recording = undefined;
  async function* all(): AsyncIterable<FileLine> {
    yield first.value as FileLine;
    const { done, value } = (await pendingSecond) as IteratorResult<FileLine, undefined>;
    if (done !== true) yield value;
    yield* lines;
  }
  return { lines: all() };
}

/** One instance file, or a stream of JSON Lines. */
export async function openInstances(path: string): Promise<Instances> {
  const extension = fileExtension(path);
  if (extension === 'jsonl' || extension === 'ndjson') return { lines: readLines(createReadStream(path)) };
  if (extension !== '') return { file: readInputFile(path) };
  try {
    return await sniff(inputName(path), path === '-' ? process.stdin : createReadStream(path));
  } catch (error) {
    throw explainFileError(error, inputName(path));
  }
}
