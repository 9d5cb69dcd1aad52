import { InputError } from '@pbnd/graph';
import { decodeText, parseJson, stringifyJson } from '@pbnd/network-files';
import { SAVED_VERSION, toSaved } from '../work/saved.js';
import type { Work } from '../work/work.js';
import { readSaved, requireVersion } from './read-saved.js';

const DAMAGED = 'the link is damaged or cut short; ask for it again, or for the saved file';

/** `#v1.` and the gzipped work in base64url. A browser never sends this part of an address to a server. */
export async function writeLink(work: Work): Promise<string> {
  const packed = new Blob([stringifyJson(toSaved(work))]).stream().pipeThrough(new CompressionStream('gzip'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#v${SAVED_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function unpack(payload: string): unknown {
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    return parseJson(decodeText(Uint8Array.from(binary, (letter) => letter.charCodeAt(0))));
  } catch {
    throw new InputError(DAMAGED);
  }
}

export function readLink(fragment: string): Work {
  const match = /^#v(\d+)\.(.*)$/.exec(fragment);
  if (match === null) throw new InputError(DAMAGED);
  requireVersion(Number(match[1]));
  return readSaved(unpack(match[2]));
}
