import { InputError } from '@pbnd/graph';
import { loadFile, wrongKindOfFile, type FileKind, type OpenedFile } from '@pbnd/network-files';
import {
  checkNetworkStudy,
  impliedMedium,
  preparePlan,
  readNetworkStudy,
  studyFiles,
  type NetworkPlan,
  type NetworkStudy,
  type Plan,
} from '@pbnd/planning';
import { dirname, isAbsolute, join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { readInputFile } from '../io/input.js';
import { findScenarioBeside } from '../io/scenario-beside.js';
import { flagOf, settingsOf, type StudyFlags } from './study-flags.js';

const TERMINALS = ['source', 'sink', 'demand', 'inlet', 'outlet'] as const;
/** These are refused before any flag is asked for. */
const NEVER_CORRIDORS: readonly FileKind[] = ['graph-json', 'graphml', 'gexf', 'result', 'report', 'saved-work'];

/** A study's files are named from its own folder, and those in flags from the working folder. */
function withPathsFrom(folder: string, study: NetworkStudy, overrides: Partial<NetworkStudy>): NetworkStudy {
  const moved = (['corridors', 'nodes', 'catalogue'] as const).flatMap((field) => {
    const path = study[field];
    const stays = typeof path !== 'string' || field in overrides || isAbsolute(path);
    return stays ? [] : [[field, join(folder, path.replaceAll('\\', '/'))] as const];
  });
  return { ...study, ...Object.fromEntries(moved) };
}

function studyFromFlags(overrides: Partial<NetworkStudy>, file: OpenedFile, path: string): NetworkStudy {
  const settings = { ...overrides, medium: overrides.medium ?? impliedMedium(file) };
  const hasSink = (settings.sink ?? settings.demand ?? settings.outlet) !== undefined;
  const required = ['medium', ...(hasSink ? TERMINALS : [])] as const;
  const missing = required.filter((field) => settings[field] === undefined).map((field) => `--${field}`);
  if (missing.length > 0) {
    throw new InputError(`without a study file, ${missing.join(', ')} must be given; see pbnd plan --help`);
  }
  // A case is the nodes, and all that exists, of a table of candidates.
  if (file.kind === 'matpower' && overrides.corridors !== undefined && overrides.nodes === undefined)
    return checkNetworkStudy({ version: 1, ...settings, nodes: file.name });
  if (overrides.corridors !== undefined)
    throw new InputError('is not a study, so --corridors has no use', { file: file.name });
  const nodes = settings.nodes ?? (file.kind === 'gaslib' && !hasSink ? findScenarioBeside(path) : undefined);
  return checkNetworkStudy({ version: 1, ...settings, ...(nodes !== undefined && { nodes }), corridors: file.name });
}

/** Names a setting at fault as the user gave it: by its flag, or by the study file. */
function locate(error: unknown, overrides: Partial<NetworkStudy>, studyFile: string | undefined): unknown {
  if (error instanceof InputError && error.facts?.fault === 'too-large')
    return new InputError(
      `${error.reason}; NODE_OPTIONS=--max-old-space-size=MEGABYTES gives more memory`,
      error.place,
    );
  if (!(error instanceof InputError) || error.place.file !== undefined) return error;
  const { field = '' } = error.place;
  const isAskedFor = studyFile === undefined && error.facts?.fault === 'missing-value';
  if (!Object.hasOwn(overrides, field) && !isAskedFor)
    return new InputError(error.reason, { ...error.place, file: studyFile }, error.facts);
  return new InputError(error.reason, { field: flagOf(field) }, error.facts);
}

/** In bytes. The limit that V8 states includes 48 MB for objects that do not last. */
function lastingHeap(): number {
  const limit = getHeapStatistics().heap_size_limit;
  return Math.max(limit / 2, limit - 48 * 2 ** 20);
}

/** The plan of a study file or a file of corridors that was read from `path`, with the paths of all that was read. */
export async function loadPlan(
  path: string,
  file: OpenedFile,
  flags: StudyFlags = {},
): Promise<{ plan: Plan | NetworkPlan; inputs: string[] }> {
  const overrides = settingsOf(flags);
  // JSON of no known kind is most likely a study that is broken, or leaves its settings to the flags.
  const isStudy = file.kind === 'study' || file.kind === 'json';
  if (NEVER_CORRIDORS.includes(file.kind)) throw wrongKindOfFile(file);
  try {
    const study = isStudy
      ? withPathsFrom(dirname(path), readNetworkStudy(file.text(), overrides), overrides)
      : studyFromFlags(overrides, file, path);
    const names = studyFiles(study);
    const files = names.map((name) => (name === file.name ? file : { ...readInputFile(name), name }));
    return {
      plan: preparePlan(study, await Promise.all(files.map(loadFile)), { memory: lastingHeap() }),
      inputs: [path, ...names],
    };
  } catch (error) {
    throw locate(error, overrides, isStudy ? file.name : undefined);
  }
}

/** Whether a command that also takes instances is asked about a study. */
export function isPlanned(file: OpenedFile, { medium }: StudyFlags): boolean {
  return file.kind === 'study' || (medium ?? impliedMedium(file)) !== undefined;
}

/** What `pbnd plan` holds a design to, but a plan's instance does not say. */
export function instanceWarnings({ wholeNetwork, study, network }: Plan | NetworkPlan): string[] {
  if (network.model?.dynamics)
    return ["the instance holds only the model's start; pbnd plan also runs its whole period"];
  const isHilly = study.medium === 'water' && network.sites.some(({ elevation }) => elevation !== undefined);
  return !wholeNetwork && isHilly
    ? ['the instance limits the pressure only at the sink; with minPressure in the study, it does at every node']
    : [];
}
