import { effect } from '@preact/signals';
import { get, set } from 'idb-keyval';
import { toSaved } from '../work/saved.js';
import { sheet, work } from './history.js';
import { showError } from './notices.js';

const KEY = 'pbnd-playground-work';
const PAUSE_MILLISECONDS = 350;

/**
 * The work is kept twice: with the tab's history entry, so that each tab finds its own after a reload, and in
 * IndexedDB, where a new visit finds the latest.
 */
export async function loadStored(): Promise<unknown> {
  try {
    return (history.state as unknown) ?? (await get<unknown>(KEY));
  } catch {
    return undefined;
  }
}

/** Moves work that this release cannot read out of the way of the next save. */
export async function setAside(stored: unknown): Promise<void> {
  await set(`${KEY}-unread`, stored).catch(() => undefined);
}

let hasWarned = false;

async function store(): Promise<void> {
  const saved = toSaved(work.peek());
  try {
    history.replaceState(saved, '');
  } catch {
    // Too large for a history entry, which must then not hide what IndexedDB has.
    history.replaceState(null, '');
  }
  try {
    await set(KEY, saved);
  } catch (error) {
    if (!hasWarned) showError('This browser does not let the page keep your work. Export it before you leave.', error);
    hasWarned = true;
  }
}

/** Stores a change at once, but the changes of a moving slider only now and then. */
export function storeOnChange(): void {
  let pausing = false;
  let stored = work.peek();
  function flush(): void {
    if (stored === work.peek()) return;
    stored = work.peek();
    void store();
    pausing = true;
    setTimeout(() => {
      pausing = false;
      flush();
    }, PAUSE_MILLISECONDS);
  }
  effect(() => {
    if (work.value !== stored && sheet.value > 0 && !pausing) flush();
  });
  addEventListener('beforeunload', flush);
  addEventListener('pagehide', flush);
}
