import { InputError } from '@pbnd/graph';
import { formatNumber } from '../units/format.js';

export interface PlanOptions {
  /** Bytes of heap. A study that cannot be solved in them is refused before it fills them. Default: no limit. */
  readonly memory?: number;
}

/** What a corridor takes at the least while its plan is solved, and what each way to fill it adds. */
const BYTES = { corridor: 1700, choice: 130, networkChoice: 700 };

export function mostCorridors({ memory = Infinity }: PlanOptions): number {
  return Math.floor(memory / BYTES.corridor);
}

export function requireFewEnough(corridors: number, options: PlanOptions): void {
  const most = mostCorridors(options);
  if (corridors <= most) return;
  const reason = `there are more corridors than the limit of ${formatNumber(most)}`;
  throw new InputError(reason, {}, { fault: 'too-large' });
}

/** Counts the ways to fill the corridors as they are made, and refuses more than fit beside the corridors. */
export function choiceCounter(
  corridors: number,
  kind: 'choice' | 'networkChoice',
  { memory = Infinity }: PlanOptions,
): (choices: number) => void {
  let spare = memory - corridors * BYTES.corridor;
  return (choices) => {
    spare -= choices * BYTES[kind];
    if (spare >= 0) return;
    const cause = `${formatNumber(corridors)} corridors have more ways to be filled than fit in ${formatNumber(Math.round(memory / 2 ** 20))} MB`;
    const remedy = `${kind === 'choice' ? 'lower parallel' : 'split fewer links'}, or shorten the catalogue`;
    throw new InputError(`${cause}; ${remedy}`, {}, { fault: 'too-large' });
  };
}
