import type { Work } from './work.js';

/** Raise this when `Work` changes shape, and teach `engine/read-saved.ts` to convert the older ones. */
export const SAVED_VERSION = 1;
export const SAVED_FORMAT = 'pbnd-playground';

/** Work as the browser's storage, a link and a saved file hold it. */
export interface SavedWork {
  readonly format: typeof SAVED_FORMAT;
  readonly version: typeof SAVED_VERSION;
  readonly work: Work;
}

export const toSaved = (work: Work): SavedWork => ({ format: SAVED_FORMAT, version: SAVED_VERSION, work });
