import type { DesignResult } from '@pbnd/graph';

export const ExitStatus = { answered: 0, refuted: 1, badInput: 2, stopped: 3, internalFault: 70 } as const;

export function exitStatusOf({ status }: Pick<DesignResult, 'status'>): number {
  if (status === 'infeasible') return ExitStatus.refuted;
  return status === 'stopped' ? ExitStatus.stopped : ExitStatus.answered;
}
