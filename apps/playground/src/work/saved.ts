import type { Work } from './work.js';

/** Raise this when `Work` changes shape, and teach `engine/saved` to convert the older ones. */
export const SAVED_VERSION = 2;
export const SAVED_FORMAT = 'pbnd-playground';

/** Work as the browser's storage holds it. A link and a saved file have the files' bytes as text. */
export interface SavedWork {
  readonly format: typeof SAVED_FORMAT;
  readonly version: typeof SAVED_VERSION;
  readonly work: Work;
}

export const toSaved = (work: Work): SavedWork => ({ format: SAVED_FORMAT, version: SAVED_VERSION, work });
