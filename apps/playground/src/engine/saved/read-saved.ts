import { InputError, quote } from '@pbnd/graph';
import { checkNetworkStudy } from '@pbnd/planning';
import * as z from 'zod/mini';
import { SAVED_FORMAT, SAVED_VERSION } from '../../work/saved.js';
import { newId, type ProjectFile, type Work } from '../../work/work.js';
import { toGraph } from '../instance.js';
import { requireDrawable } from '../layout.js';
import { fromBase64 } from './bytes.js';
import { attributes, common, drawing, instanceTerms, parseWork, text, texts } from './shapes.js';
import { fromVersion1 } from './version-1.js';

const file = z.union([
  z.object({ name: text, bytes: z.instanceof(Uint8Array) }),
  z.object({ name: text, text }),
  z.object({ name: text, base64: z.base64() }),
]);

const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('instance'), ...common, ...drawing, terms: z.object(instanceTerms) }),
  z.object({
    kind: z.literal('study'),
    ...common,
    files: z.array(file),
    study: attributes,
    pair: z.boolean(),
    remarks: texts,
  }),
]);

function toFile(saved: z.infer<typeof file>): ProjectFile {
  const bytes =
    'bytes' in saved ? saved.bytes : 'text' in saved ? new TextEncoder().encode(saved.text) : fromBase64(saved.base64);
  return { name: saved.name, bytes, id: newId() };
}

function fromVersion2(value: unknown): Work {
  const work = parseWork(shape, value);
  return work.kind === 'study' ? { ...work, files: work.files.map(toFile) } : work;
}

function isSaved(value: unknown): value is { readonly version?: unknown; readonly work?: unknown } {
  return (value as { format?: unknown } | null | undefined)?.format === SAVED_FORMAT;
}

export function requireVersion(version: unknown): void {
  if (version === 1 || version === SAVED_VERSION) return;
  throw new InputError(`it has format version ${quote(version)}, and this playground reads up to ${SAVED_VERSION}`);
}

/** Checks all that the page relies on in order to draw and edit. The rest is checked when the work is solved. */
export function readSaved(value: unknown): Work {
  if (!isSaved(value)) throw new InputError('this is not work saved by the playground');
  requireVersion(value.version);
  const work = value.version === 1 ? fromVersion1(value.work) : fromVersion2(value.work);
  if (work.kind === 'study') {
    const { medium = 'water', edits, catalogue, loadings, build, columns, units } = work.study;
    checkNetworkStudy({ version: 1, corridors: 'any', medium, edits, catalogue, build, columns, units });
    if (!Array.isArray(loadings ?? [])) throw new InputError('must be a list', { field: 'loadings' });
    return work;
  }
  requireDrawable(work.nodes.length, work.edges.length);
  // This refuses repeated keys, and edges between nodes that are not there.
  toGraph(work);
  return work;
}
