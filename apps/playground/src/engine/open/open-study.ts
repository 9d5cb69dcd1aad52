import { InputError, withPlace } from '@pbnd/graph';
import { readTable, wrongKindOfFile } from '@pbnd/network-files';
import { checkNetworkStudy, impliedMedium, impliedRole } from '@pbnd/planning';
import { castFile, changeSettings, FILE_ROLES, fileNamed, merge, rolesOf } from '../../work/settings.js';
import { isAskable, type Survey } from '../../work/survey.js';
import { baseName, BLANK_STUDY, newId, type Settings, type StudyWork, type Work } from '../../work/work.js';
import { toFault } from '../fault.js';
import { surveyStudy } from '../survey-study.js';
import type { DroppedFile, Opened } from './opened.js';

const ROLE_NAMES = { corridors: 'the network', nodes: 'the table of nodes', catalogue: 'the price list' };

function withFiles(work: StudyWork, added: readonly DroppedFile[]): StudyWork {
  const files = added.map(({ name, packed }) => ({ name, bytes: packed, id: newId() }));
  const kept = work.files.filter(({ name }) => !files.some((file) => file.name === name));
  return { ...work, files: [...kept, ...files] };
}

/** Refuses files that are at fault in a way that the page cannot ask about. */
async function requireReadable(work: StudyWork, files: readonly DroppedFile[]): Promise<Survey | undefined> {
  const survey = await surveyStudy(work).catch((error: unknown) => {
    if (isAskable(toFault(error))) return undefined;
    throw error;
  });
  // A network that can be drawn opens even so: what it lacks may be in the next file.
  const blamed = survey?.faults.find((fault) => {
    const name = fileNamed(fault.place.file);
    return !isAskable(fault) && name !== fileNamed(work.study.corridors) && files.some((file) => file.name === name);
  });
  if (blamed && !files.some(({ name }) => name === fileNamed(work.study.corridors)))
    throw new InputError(blamed.reason, blamed.place);
  return survey;
}

/** A study file, with those of its files that came with it or are open. The others are asked for. */
export async function openStudy(file: DroppedFile, others: readonly DroppedFile[], current: Work): Promise<Opened> {
  const { title = file.name.replace(/(\.study)?\.json$/i, ''), ...checked } = checkNetworkStudy(file.json());
  const settings: Settings = merge(checked, { version: undefined });
  const named = FILE_ROLES.flatMap((role) => {
    const reference = settings[role];
    return typeof reference === 'string' ? [[role, baseName(reference)]] : [];
  });
  const study = merge(settings, Object.fromEntries(named) as Settings);
  const bare = { ...BLANK_STUDY, title, study, pair: study.sink !== undefined };
  const open = current.kind === 'study' ? current.files.filter(({ name }) => rolesOf(bare, name).length > 0) : [];
  const work = withFiles({ ...bare, files: open }, others);
  await requireReadable(work, others);
  return { work, readsAll: true };
}

/** Gives each new file the role that it implies, unless an earlier one of the same drop has taken that. */
function cast(given: StudyWork, files: readonly DroppedFile[]): StudyWork {
  let work = given;
  const taken = new Set(files.flatMap(({ name }) => rolesOf(given, name)));
  const roles = new Map(files.map((file) => [file, impliedRole(file)]));
  const hasTable = files.some((file) => file.kind === 'table' && roles.get(file) === 'corridors');
  const unknown = files.filter((file) => roles.get(file) === undefined);
  for (const file of unknown) {
    if (file.kind !== 'table') throw wrongKindOfFile(file);
    withPlace({ file: file.name }, () => readTable(file.bytes));
  }
  for (const file of files.filter(({ name }) => rolesOf(given, name).length === 0)) {
    // A case is the nodes, and all that exists, of a table of candidates.
    const role = file.kind === 'matpower' && hasTable ? 'nodes' : roles.get(file);
    if (role === undefined || taken.has(role)) continue;
    taken.add(role);
    work = castFile(work, file.name, role);
  }
  return work.study.corridors === undefined && unknown.length > 0 && !work.study.edits
    ? castFile(work, unknown[0].name, 'corridors')
    : work;
}

function describe(work: StudyWork, files: readonly DroppedFile[]): string {
  const sentences = files.map(({ name }) => {
    const role = rolesOf(work, name).at(0);
    return role ? `${name} is ${ROLE_NAMES[role]}.` : `${name} is not used; choose under Files what it holds.`;
  });
  return sentences.join(' ');
}

/** Whether the files belong to the open study: they hold no network, or the one that it names or lacks. */
function belongs(files: readonly DroppedFile[], { study }: StudyWork, isExample: boolean): boolean {
  const network = files.find((file) => impliedRole(file) === 'corridors');
  if (network === undefined) return !isExample || files.some((file) => impliedRole(file) !== undefined);
  if (isExample) return false;
  return study.corridors === undefined ? !study.edits : fileNamed(study.corridors) === network.name;
}

/** Files without a study. A new network takes nothing over from the work that is open. */
export async function openPlanFiles(files: readonly DroppedFile[], current: Work, isExample: boolean): Promise<Opened> {
  const joins = current.kind === 'study' && belongs(files, current, isExample);
  const base = joins ? current : BLANK_STUDY;
  let work = withFiles(cast(base, files), files);
  const main = files.find(({ name }) => name === fileNamed(work.study.corridors));
  if (main && base.study.corridors === undefined) {
    const title = base.title === BLANK_STUDY.title ? main.name.replace(/(\.[a-z]+)?(\.gz)?$/i, '') : base.title;
    const medium = files.map(impliedMedium).find(Boolean) ?? base.study.medium;
    work = changeSettings({ ...work, title: title || main.name }, { medium, units: undefined });
  }
  const survey = await requireReadable(work, files);
  // Otherwise a least pressure in metres would put metres beside the model's feet.
  if (main?.kind === 'epanet' && survey?.units?.length === 'ft' && work.study.units === undefined)
    work = changeSettings(work, { units: { pressure: 'psi' } });
  return { work, joins, readsAll: true, remark: joins ? describe(work, files) : undefined };
}
