import { InputError } from '@pbnd/graph';
import { decodeText, parseJson } from '@pbnd/network-files';
import { SAVED_VERSION } from '../../work/saved.js';
import type { Work } from '../../work/work.js';
import { fromBase64, savedText, toBase64 } from './bytes.js';
import { readSaved, requireVersion } from './read-saved.js';

const DAMAGED = 'the link is damaged or cut short; ask for it again, or for the saved file';

/** `#v2.` and the gzipped work in base64url. A browser never sends this part of an address to a server. */
export async function writeLink(work: Work): Promise<string> {
  const packed = new Blob([savedText(work)]).stream().pipeThrough(new CompressionStream('gzip'));
  const base64 = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return `#v${SAVED_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function unpack(payload: string): unknown {
  try {
    return parseJson(decodeText(fromBase64(payload.replaceAll('-', '+').replaceAll('_', '/'))));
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
