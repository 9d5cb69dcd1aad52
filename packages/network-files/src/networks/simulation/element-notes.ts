import { quote } from '@pbnd/graph';
import type { FlowResult } from '@pbnd/potential-flow';
import { nameList } from './name-list.js';

/** A sentence for each pump or valve that fails at its job. `kinds` says what to call an edge. */
export function elementNotes(result: FlowResult, kinds?: ReadonlyMap<string, string>): string[] {
  if (result.status === 'converged') {
    return (result.warnings ?? []).map(({ edge, reason }) => `${kinds?.get(edge) ?? 'edge'} ${quote(edge)} ${reason}`);
  }
  return result.unsettled ? [`no status of ${nameList('edge', result.unsettled)} agrees with a steady flow`] : [];
}
