import type { Work } from '../../work/work.js';

export interface Opened {
  /** Absent for a result, which is only checked. */
  readonly work?: Work;
  /** Whether the other files that came with the first were read too. */
  readonly readsAll?: boolean;
  /** What the user should know about how the file was taken. */
  readonly remark?: string;
  /** The number of instances in a file of several. */
  readonly count?: number;
}
