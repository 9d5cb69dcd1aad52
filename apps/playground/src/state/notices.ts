import { signal } from '@preact/signals';

export interface Notice {
  readonly kind: 'error' | 'info';
  readonly heading: string;
  readonly detail?: string;
  /** For a file of several instances. */
  readonly pages?: { readonly index: number; readonly count: number; readonly choose: (index: number) => void };
}

/** The message above the map. It stays until it is dismissed or replaced, or the work is edited. */
export const notice = signal<Notice | undefined>(undefined);

export function showError(heading: string, error: unknown): void {
  notice.value = { kind: 'error', heading, detail: error instanceof Error ? error.message : String(error) };
}
