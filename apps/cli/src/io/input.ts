import { withPlace } from '@pbnd/graph';
import { decodeText, requireReadableSize, unpackFile, type InputFile } from '@pbnd/network-files';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { explainFileError } from './file-errors.js';
import { printWarning } from './output.js';

const CHUNK = 1 << 16;
let fallbackEncoding: string | undefined;

/** From the global flag `--encoding`. */
export function setFallbackEncoding(encoding: string | undefined): void {
  fallbackEncoding = encoding;
}

/** What messages call a path; `-` is standard input. */
export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function toInputFile(name: string, bytes: Uint8Array): InputFile {
  const onWarning = (message: string, about: string): void =>
    printWarning(about === 'encoding' ? `${message}; --encoding names another` : message);
  return unpackFile({ name, bytes }, { encoding: fallbackEncoding, onWarning });
}

function readChunk(descriptor: number, size: number): Buffer {
  const chunk = Buffer.allocUnsafe(size);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return Buffer.alloc(0);
      if (code !== 'EAGAIN') throw error;
      // A pipe that does not block has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function readAll(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  requireReadableSize(size);
  const chunks = [readChunk(descriptor, Math.max(size, CHUNK))];
  for (let total = chunks[0].length; chunks[chunks.length - 1].length > 0; total += chunks[chunks.length - 1].length) {
    requireReadableSize(total);
    chunks.push(readChunk(descriptor, CHUNK));
  }
  return Buffer.concat(chunks);
}

/** A whole file, or standard input for `-`, unpacked. */
export function readInputFile(path: string): InputFile {
  const name = inputName(path);
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    return toInputFile(name, readAll(descriptor));
  } catch (error) {
    throw explainFileError(error, name);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Hands a file's text to a reader, whose errors then name the file. */
export function readTextFile<T>(path: string, read: (text: string) => T): T {
  const { name, bytes } = readInputFile(path);
  return withPlace({ file: name }, () => read(decodeText(bytes)));
}
