import { InputError, withPlace } from '@pbnd/graph';
import { decodeText, fileExtension, type InputFile } from '@pbnd/network-files';
import { checkStudy, preparePlan, readStudy, studyFiles, type Plan, type Study } from '@pbnd/planning';
import { dirname, isAbsolute, join } from 'node:path';
import { readInputFile } from '../io/input.js';
import type { StudyFlags } from './study-flags.js';

const REQUIRED = ['medium', 'source', 'sink', 'demand', 'inlet', 'outlet'] as const;

/** A JSON file is a study unless it says that it is GeoJSON. */
function studyText({ name, bytes }: InputFile): string | undefined {
  const extension = fileExtension(name);
  if (extension !== 'json' && (extension !== '' || !bytes.subarray(0, 64).includes('{'.charCodeAt(0))))
    return undefined;
  const text = withPlace({ file: name }, () => decodeText(bytes));
  return /"type"\s*:\s*"Feature(Collection)?"/u.test(text) ? undefined : text;
}

/** A study's files are named from its own folder, and those in flags from the working folder. */
function withPathsFrom(folder: string, study: Study, overrides: Partial<Study>): Study {
  const moved = (['corridors', 'nodes', 'catalogue'] as const).flatMap((field) => {
    const path = study[field];
    const stays = typeof path !== 'string' || field in overrides || isAbsolute(path);
    return stays ? [] : [[field, join(folder, path.replaceAll('\\', '/'))] as const];
  });
  return { ...study, ...Object.fromEntries(moved) };
}

function studyFromFlags(overrides: Partial<Study>, file: InputFile): Study {
  const missing = REQUIRED.filter((field) => overrides[field] === undefined).map((field) => `--${field}`);
  if (missing.length > 0) {
    throw new InputError(`without a study file, ${missing.join(', ')} must be given; see pbnd plan --help`);
  }
  if (overrides.corridors !== undefined)
    throw new InputError('is not a study, so --corridors has no use', { file: file.name });
  return checkStudy({ version: 1, ...overrides, corridors: file.name });
}

/** Names a setting at fault as the user gave it: by its flag, or by the study file. */
function locate(error: unknown, overrides: Partial<Study>, studyFile: string | undefined): unknown {
  if (!(error instanceof InputError) || error.place.file !== undefined) return error;
  const { field = '' } = error.place;
  if (!Object.hasOwn(overrides, field)) return new InputError(error.reason, { ...error.place, file: studyFile });
  const flag = field === 'columns' ? 'column' : field.replace(/[A-Z]/gu, (letter) => `-${letter.toLowerCase()}`);
  return new InputError(error.reason, { field: `--${flag}` });
}

/** The plan of a study file or a file of corridors, with the paths of all that was read. */
export function loadPlan(path: string, { column, ...settings }: StudyFlags = {}): { plan: Plan; inputs: string[] } {
  const overrides = column ? { ...settings, columns: column } : settings;
  const file = readInputFile(path);
  let text: string | undefined;
  try {
    text = studyText(file);
    const study =
      text === undefined
        ? studyFromFlags(overrides, file)
        : withPathsFrom(dirname(path), readStudy(text, overrides), overrides);
    const names = studyFiles(study);
    const files = names.map((name) => (name === file.name ? file : { ...readInputFile(name), name }));
    return { plan: preparePlan(study, files), inputs: [path, ...names] };
  } catch (error) {
    throw locate(error, overrides, text === undefined ? undefined : file.name);
  }
}
