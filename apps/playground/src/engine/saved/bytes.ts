import { stringifyJson } from '@pbnd/network-files';
import { toSaved } from '../../work/saved.js';
import type { ProjectFile, Work } from '../../work/work.js';

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** Text packs better than base64, so a file is text wherever that gives its bytes back. */
function asJson({ name, bytes }: ProjectFile): object {
  try {
    return { name, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { name, base64: toBase64(bytes) };
  }
}

/** The work as a saved file and a link hold it. */
export function savedText(work: Work): string {
  const written = work.kind === 'study' ? { ...work, files: work.files.map(asJson) } : work;
  return stringifyJson({ ...toSaved(work), work: written });
}
