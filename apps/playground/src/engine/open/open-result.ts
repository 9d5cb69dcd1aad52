import { verifyDesign } from '@pbnd/design-solvers';
import { InputError } from '@pbnd/graph';
import { formatCount, formatNumber } from '../../ui/format.js';
import type { Work } from '../../work/work.js';
import { compile } from '../compile.js';
import type { Opened } from './opened.js';

/** A result has no network of its own, so it is checked against the work that is open. */
export async function openResult(result: unknown, name: string, current: Work): Promise<Opened> {
  const { graph, wholeNetwork } = await compile(current);
  if (wholeNetwork) throw new InputError('this is a result; open the instance that it answers first');
  const { faults, cost } = verifyDesign(graph, result);
  if (faults.length > 0) {
    const count = formatCount(faults.length, 'fault');
    throw new InputError(`this result does not fit the open network (${count}); the first: ${faults[0].message}`);
  }
  const finding = cost === undefined ? 'it holds no design' : `its design works and costs ${formatNumber(cost)}`;
  return { remark: `The result in ${name} is verified against the open network: ${finding}.` };
}
