import { InputError } from '@pbnd/graph';
import { Gunzip } from 'fflate';
import { startsWithBytes } from './input-file.js';
import { requireReadableSize } from './limits.js';

/** Small enough that one step cannot unpack to much more than the limit. */
const STEP = 1 << 15;
const TRAILER = 8;

function crc32(chunks: readonly Uint8Array[]): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let entry = byte;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = -1;
  for (const chunk of chunks)
    for (let at = 0; at < chunk.length; at++) crc = table[(crc ^ chunk[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The bytes themselves, or their content if they are gzipped. */
export function gunzipIfPacked(bytes: Uint8Array): Uint8Array {
  requireReadableSize(bytes.length);
  if (!startsWithBytes(bytes, 0x1f, 0x8b)) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let checked = 0;

  // fflate skips the checksums, and a flipped bit can unpack to other digits.
  function checkMember(end: number): void {
    if (crc32(chunks.slice(checked)) !== view.getUint32(end - TRAILER, true)) throw new Error('wrong checksum');
    checked = chunks.length;
  }

  try {
    const stream = new Gunzip((chunk) => {
      size += chunk.length;
      requireReadableSize(size, 'the unpacked file');
      chunks.push(chunk);
    });
    stream.onmember = checkMember;
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    checkMember(bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the gzip data is damaged or cut short');
  }

  const content = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    content.set(chunk, at);
    at += chunk.length;
  }
  return content;
}
