import type { OpenedFile } from '@pbnd/network-files';
import type { Work } from '../../work/work.js';

/** `packed` are the bytes as they came. */
export type DroppedFile = OpenedFile & { readonly packed: Uint8Array };

export interface Opened {
  /** Absent for a result, which is only checked. */
  readonly work?: Work;
  /** Whether it is the open work with further files, and no new project. */
  readonly joins?: boolean;
  /** Whether the other files that came with the first were read too. */
  readonly readsAll?: boolean;
  /** What the user should know about how the file was taken. */
  readonly remark?: string;
  /** The number of instances in a file of several. */
  readonly count?: number;
}
