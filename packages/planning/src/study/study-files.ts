import { InputError, quote } from '@pbnd/graph';
import type { InputFile } from '@pbnd/network-files';
import type { NetworkStudy } from './network-study.js';

export interface StudyFile extends InputFile {
  /** Of a workbook; or the layers of a zipped shapefile. */
  readonly sheet?: string;
}

function splitReference(reference: string): { name: string; sheet?: string } {
  const match = /^(.*\.(?:xls[xm]|zip))#(.+)$/iu.exec(reference);
  return match ? { name: match[1], sheet: match[2] } : { name: reference };
}

/** The names of the files that a study needs. */
export function studyFiles({ corridors, nodes, catalogue }: NetworkStudy): string[] {
  const references = [corridors, nodes, catalogue].filter((reference) => typeof reference === 'string');
  return [...new Set(references.map((reference) => splitReference(reference).name))];
}

function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

/** A browser does not know a file's folder, so the name alone will do where no path matches. */
export function matchStudyFile(reference: string, files: readonly InputFile[]): StudyFile | undefined {
  const { name, sheet } = splitReference(reference);
  const file =
    files.find((candidate) => candidate.name === name) ??
    files.find((candidate) => baseName(candidate.name) === baseName(name));
  return file && { ...file, sheet };
}

export function findStudyFile(reference: string, files: readonly InputFile[]): StudyFile {
  const file = matchStudyFile(reference, files);
  if (file) return file;
  const { name } = splitReference(reference);
  throw new InputError(
    `the study needs the file ${quote(name)}, which was not given`,
    {},
    { fault: 'missing-file', name },
  );
}
