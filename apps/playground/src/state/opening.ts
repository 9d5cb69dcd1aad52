import { withPlace } from '@pbnd/graph';
import { requireReadableSize, type InputFile } from '@pbnd/network-files';
import { EXAMPLES, FIRST_EXAMPLE, type Example, type ExampleName } from '../gallery/examples.js';
import { SAVED_FORMAT, toSaved } from '../work/saved.js';
import { newId, type Work } from '../work/work.js';
import { runErrand } from './errands.js';
import { edit, sheet, work } from './history.js';
import { notice, showError } from './notices.js';
import { openProject, project, type Opening } from './project.js';
import { chooseTool, view } from './selection.js';
import { listProjects, loadProject, loadVersion1, retireVersion1, storeProject } from './storage.js';

export async function openExample(name: ExampleName): Promise<void> {
  try {
    openProject(await runErrand('Opening the example', 'example', name), { id: '', example: name });
    view.value = (EXAMPLES[name] as Example).view;
  } catch (error) {
    showError('The example could not be opened.', error);
  }
}

export function openBlank(blank: Work): void {
  openProject(blank);
  view.value = undefined;
  chooseTool('node');
}

export async function openStored(id: string): Promise<void> {
  try {
    const { stored, design } = await loadProject(id);
    if (stored === undefined) return;
    const restored = await runErrand('Opening the project', 'readSaved', stored);
    openProject(restored, { id }, { question: stored.question, design });
  } catch (error) {
    showError('The project could not be opened.', error);
  }
}

/** `index` says which instance of a file that holds several. */
async function openBytes(files: readonly InputFile[], index: number): Promise<void> {
  const input = { files, index, current: work.value, isExample: project.value.example !== undefined };
  const { work: found, joins, count, remark } = await runErrand(`Reading ${files[0].name}`, 'open', input);
  notice.value = undefined;
  if (found && joins) edit(() => found);
  else if (found) {
    openProject(found);
    view.value = undefined;
  }
  const choose = (next: number): void => void openBytes(files, next).catch(refuse);
  const pages = count === undefined ? undefined : { index, count, choose };
  if (remark !== undefined) notice.value = { kind: 'info', heading: remark, pages };
}

const refuse = (error: unknown): void => showError('That could not be opened. Your work is unchanged.', error);

export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  try {
    const read = async (file: File): Promise<InputFile> => {
      withPlace({ file: file.name }, () => requireReadableSize(file.size));
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    };
    await openBytes(await Promise.all(files.map(read)), 0);
  } catch (error) {
    refuse(error);
  }
}

export function chooseFiles(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.addEventListener('change', () => void openFiles([...(picker.files ?? [])]));
  picker.click();
}

async function followLink(): Promise<void> {
  const fragment = location.hash;
  if (!/^#v\d/.test(fragment)) return;
  // The address would go stale with the first edit, and a reload would then undo that edit.
  history.replaceState(project.value, '', location.pathname + location.search);
  try {
    openProject(await runErrand('Opening the link', 'readLink', fragment));
  } catch (error) {
    showError('The link could not be opened.', error);
  }
}

/** Version 1 kept one piece of work for the browser, and one in each tab's history entry. Each becomes a project. */
async function adoptVersion1(ofTab: unknown): Promise<void> {
  const ofBrowser = await loadVersion1();
  const isTwice = JSON.stringify(ofBrowser) === JSON.stringify(ofTab);
  for (const saved of [ofBrowser, isTwice ? undefined : ofTab].filter(Boolean)) {
    try {
      const adopted = await runErrand('Restoring your work', 'readSaved', saved);
      const summary = { id: newId(), title: adopted.title, updated: Date.now() };
      await storeProject(summary, { ...toSaved(adopted), question: newId() });
    } catch (error) {
      showError('Your stored work could not be restored.', error);
    }
  }
  if (ofBrowser !== undefined) await retireVersion1(ofBrowser);
}

/** A link, or else this tab's project, the latest one, or the first example. */
export async function openFirstWork(): Promise<void> {
  addEventListener('hashchange', () => void followLink());
  const entry = (history.state ?? {}) as Partial<Opening> & { readonly format?: string };
  // Where storage is blocked, the first save says so.
  await adoptVersion1(entry.format === SAVED_FORMAT ? entry : undefined).catch(() => undefined);
  const openings = [
    followLink,
    () => entry.example && entry.example in EXAMPLES && openExample(entry.example),
    () => entry.id && openStored(entry.id),
    async () => {
      const latest = (await listProjects().catch(() => [])).at(0);
      if (latest) await openStored(latest.id);
    },
    () => openExample(FIRST_EXAMPLE),
  ];
  for (const open of openings) {
    const complaint = notice.value;
    if (sheet.value === 0) await open();
    notice.value ??= complaint;
  }
}
