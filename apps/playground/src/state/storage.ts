// Projects in the browser's IndexedDB. Each has three entries, so that a list or an edit need not touch a large design.
import { del, delMany, get, getMany, keys, set, setMany } from 'idb-keyval';
import type { SavedWork } from '../work/saved.js';
import type { Design } from './solving.js';

const PREFIX = 'pbnd-playground';
const SUMMARY = `${PREFIX}-summary `;
/** Where version 1 kept its one piece of work. */
const VERSION_1_KEY = `${PREFIX}-work`;

export interface Summary {
  readonly id: string;
  readonly title: string;
  readonly updated: number;
  /** The last design's cost, with its unit. */
  readonly cost?: string;
}

export interface StoredWork extends SavedWork {
  readonly question: string;
}

const keysOf = (id: string): string[] => [SUMMARY + id, `${PREFIX}-project ${id}`, `${PREFIX}-design ${id}`];

/** The latest first. */
export async function listProjects(): Promise<Summary[]> {
  const names = (await keys()).filter((key) => typeof key === 'string' && key.startsWith(SUMMARY));
  return (await getMany<Summary>(names))
    .filter((summary) => summary !== undefined)
    .sort((one, other) => other.updated - one.updated);
}

export async function loadProject(id: string): Promise<{ stored?: StoredWork; design?: Design }> {
  const [, stored, design] = await getMany<unknown>(keysOf(id));
  return { stored: stored as StoredWork | undefined, design: design as Design | undefined };
}

/** What is undefined stays as it is stored. */
export function storeProject(summary: Summary, stored?: StoredWork, design?: Design): Promise<void> {
  const values = [summary, stored, design];
  return setMany(keysOf(summary.id).flatMap((key, at): [string, unknown][] => (values[at] ? [[key, values[at]]] : [])));
}

export const deleteProject = (id: string): Promise<void> => delMany(keysOf(id));

export const loadVersion1 = (): Promise<unknown> => get<unknown>(VERSION_1_KEY);

/** Once it has become a project, or cannot be read: it is kept, but not offered again. */
export async function retireVersion1(stored: unknown): Promise<void> {
  await set(`${VERSION_1_KEY}-version-1`, stored);
  await del(VERSION_1_KEY);
}
