import { presentReport } from '@pbnd/reports';
import { batch, effect, signal, untracked } from '@preact/signals';
import type { ExampleName } from '../gallery/examples.js';
import { toSaved } from '../work/saved.js';
import { newId, type Work } from '../work/work.js';
import { isGesturing, sheet, startHistory, step, type Step } from './history.js';
import { notice, showError } from './notices.js';
import { design, startDesigns, type Design } from './solving.js';
import { storeProject } from './storage.js';

const GESTURE_PAUSE_MILLISECONDS = 350;
const SEARCH_PAUSE_MILLISECONDS = 2000;

/** What a tab's history entry holds, so that each tab finds its own project after a reload. */
export interface Opening {
  readonly id: string;
  /** An example is not stored until the user changes it. */
  readonly example?: ExampleName;
}

export const project = signal<Opening>({ id: '' });

let stored: { step?: Step; design?: Design; revision?: string | null } = {};
let timer: ReturnType<typeof setTimeout> | undefined;
let hasWarned = false;

function become(opening: Opening): void {
  project.value = opening;
  history.replaceState(opening, '');
}

/** Reads or renews the mark of a project's last change. It is in localStorage, which can be asked without waiting. */
function revisionOf(id: string, renews = false): string | null {
  try {
    if (renews) localStorage.setItem(`pbnd-playground-revision ${id}`, newId());
    return localStorage.getItem(`pbnd-playground-revision ${id}`);
  } catch {
    return null;
  }
}

function warnOfStorage(error: unknown): void {
  if (!hasWarned) showError('This browser does not let the page keep your work. Download it before you leave.', error);
  hasWarned = true;
}

/** Stores what has changed of the open project. */
export function save(): void {
  clearTimeout(timer);
  timer = undefined;
  const [now, found] = [step.peek(), design.peek()];
  const isEdited = now !== stored.step;
  const isStopped = found?.settled && found.answer.report.status === 'stopped';
  if (sheet.peek() === 0 || (!isEdited && (found === stored.design || (project.peek().example && !isStopped)))) return;
  const isOvertaken = revisionOf(project.peek().id) !== stored.revision;
  if (isOvertaken && !isEdited) return;
  if (isOvertaken)
    notice.value = { kind: 'info', heading: 'Another tab has changed this project, so this is now a copy.' };
  const isNew = isOvertaken || project.peek().example !== undefined;
  if (isNew) become({ id: newId() });
  const { id } = project.peek();
  const report = found?.question === now.question ? found.answer.report : undefined;
  const cost = report?.cost === undefined ? undefined : presentReport(report).format('cost', report.cost);
  storeProject(
    { id, title: now.work.title, updated: Date.now(), cost },
    isNew || isEdited ? { ...toSaved(now.work), question: now.question } : undefined,
    isNew || found !== stored.design ? found : undefined,
  ).catch(warnOfStorage);
  stored = { step: now, design: found, revision: revisionOf(id, isEdited) };
}

/** Leaves the open project as it is stored, and shows another. `known` is what is stored of that one. */
export function openProject(
  work: Work,
  opening: Opening = { id: newId() },
  known?: { readonly question: string; readonly design?: Design },
): void {
  save();
  const first = { work, question: known?.question ?? newId() };
  batch(() => {
    notice.value = undefined;
    become(opening);
    startDesigns(known?.design);
    startHistory(first);
    const isStored = known !== undefined || opening.example !== undefined;
    stored = { step: isStored ? first : undefined, design: design.value, revision: revisionOf(opening.id) };
  });
}

/** Stores a change at once, but those of a moving slider and a running search only now and then. */
export function saveOnChange(): void {
  effect(() => {
    const [isEdited, isSettled] = [step.value !== stored.step, design.value?.settled];
    if (isEdited ? !isGesturing() : isSettled && !isGesturing()) untracked(save);
    else timer ??= setTimeout(save, isGesturing() ? GESTURE_PAUSE_MILLISECONDS : SEARCH_PAUSE_MILLISECONDS);
  });
  addEventListener('beforeunload', save);
  document.addEventListener('visibilitychange', save);
}
