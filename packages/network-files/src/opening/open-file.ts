import { withPlace } from '@pbnd/graph';
import { decodeText } from '../text/decode.js';
import { gunzipIfPacked } from '../text/gunzip.js';
import { fileExtension, isZip, type InputFile } from '../text/input-file.js';
import { parseJson } from '../text/json.js';
import { kindByContent, kindByEnding, kindOfZip, narrowKind, type FileKind } from './file-kind.js';

/** A file whose kind is known. Its bytes are no longer gzipped, and its errors name it. */
export interface OpenedFile extends InputFile {
  readonly kind: FileKind;
  /** Decoded once, when it is first asked for. */
  readonly text: () => string;
  readonly json: () => unknown;
}

/**
 * Finds out what a file holds: by the ending of its name where that leaves no doubt, and otherwise by its content, so
 * that a pipe needs no name. Whether it is a sound file of that kind is for its reader to say.
 *
 * @example
 * const file = openFile({ name: 'water.json', bytes });
 * if (file.kind === 'study') checkStudy(file.json());
 */
export function openFile({ name, bytes: packed, shapefiles }: InputFile): OpenedFile {
  const named = <T>(action: () => T): T => withPlace({ file: name }, action);
  const bytes = named(() => gunzipIfPacked(packed));
  let decoded: string | undefined;
  const text = (): string => (decoded ??= named(() => decodeText(bytes)));
  const extension = fileExtension(name);
  const byEnding = kindByEnding(extension);
  const kind =
    isZip(bytes) && (byEnding ?? 'table') === 'table'
      ? kindOfZip(bytes)
      : narrowKind(byEnding ?? kindByContent(text(), extension), bytes);
  return { name, bytes, ...(shapefiles && { shapefiles }), kind, text, json: () => named(() => parseJson(text())) };
}
