import { requireReadableSize, type InputFile } from '@pbnd/network-files';
import { batch, signal } from '@preact/signals';
import { withPlace } from '@pbnd/graph';
import type { TaskInput, TaskName, TaskOutput } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';
import { EXAMPLES, FIRST_EXAMPLE, type ExampleName, type ViewName } from '../gallery/examples.js';
import { BLANK_WORK, type Work } from '../work/work.js';
import { open, sheet, work } from './history.js';
import { notice, showError } from './notices.js';
import { chooseTool } from './selection.js';
import { loadStored, setAside } from './storage.js';

const runner = new Runner();

export const view = signal<ViewName>('bill');
/** What is being read or written. */
export const errand = signal<string | undefined>(undefined);

/** Reads or writes in a worker. If another errand displaces this one, it never settles. */
export function runErrand<Name extends TaskName>(
  description: string,
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  errand.value = description;
  return new Promise((resolve, reject) => {
    runner.run(name, input, (reply) => {
      if (errand.value === description) errand.value = undefined;
      if (reply.error === undefined) resolve(reply.output);
      else reject(new Error(reply.error));
    });
  });
}

function show(opened: Work): void {
  batch(() => {
    notice.value = undefined;
    open(opened);
  });
}

export async function openExample(name: ExampleName): Promise<void> {
  try {
    show(await runErrand('Opening the example', 'example', name));
    view.value = EXAMPLES[name].view;
  } catch (error) {
    showError('The example could not be opened.', error);
  }
}

export function openBlank(): void {
  show(BLANK_WORK);
  chooseTool('node');
}

/** `index` says which instance of a file that holds several. */
async function openBytes(files: readonly InputFile[], index: number): Promise<void> {
  const found = await runErrand(`Reading ${files[0].name}`, 'open', { files, index, current: work.value });
  if (found.work !== undefined) show(found.work);
  const choose = (next: number): void => void openBytes(files, next).catch(refuse);
  const pages = found.count === undefined ? undefined : { index, count: found.count, choose };
  if (found.remark !== undefined) notice.value = { kind: 'info', heading: found.remark, pages };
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

async function openLink(fragment: string): Promise<void> {
  // The address would go stale with the first edit, and a reload would then undo that edit.
  history.replaceState(history.state, '', location.pathname + location.search);
  try {
    show(await runErrand('Opening the link', 'readLink', fragment));
  } catch (error) {
    showError('The link could not be opened.', error);
  }
}

async function openStored(): Promise<void> {
  const stored = await loadStored();
  if (stored === undefined) return;
  try {
    show(await runErrand('Restoring your work', 'readSaved', stored));
  } catch (error) {
    await setAside(stored);
    await openExample(FIRST_EXAMPLE);
    showError('Your stored work could not be restored.', error);
  }
}

/** A link opens on top of the stored work, so that undo leads back to it. */
export async function openFirstWork(): Promise<void> {
  const followLink = async (): Promise<void> => {
    if (/^#v\d/.test(location.hash)) await openLink(location.hash);
  };
  addEventListener('hashchange', () => void followLink());
  await openStored();
  await followLink();
  if (sheet.value > 0) return;
  const complaint = notice.value;
  await openExample(FIRST_EXAMPLE);
  notice.value ??= complaint;
}
