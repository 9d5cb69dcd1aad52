import { quote } from '@pbnd/graph';
import type { Question, Variant } from '../question/question.js';
import type { ChosenEdge } from '../result.js';
import type { NetworkFault } from './faults.js';

/** What stands on an edge. `conductance` is that of a continuous size, and otherwise 1. */
export interface Standing {
  readonly variant: Variant;
  readonly conductance: number;
}

export function costOf({ variant, conductance }: Standing): number {
  const price = variant.continuous?.variableCost ?? 0;
  return variant.cost + (price > 0 ? price * conductance : 0);
}

/** What the design puts on each edge of the question. Choices that are not on offer are added to `faults`. */
export function checkChoices(
  { graph, edges }: Question,
  chosen: readonly Omit<ChosenEdge, 'cost'>[],
  faults: NetworkFault[],
): (Standing | undefined)[] {
  const reject = (kind: 'key' | 'size', edge: string, text: string): Standing | undefined => {
    faults.push({ kind, edge, message: `edge ${quote(edge)} ${text}` });
    return undefined;
  };
  const choices = new Map<string, Omit<ChosenEdge, 'cost'>>();
  for (const choice of chosen) {
    if (choices.has(choice.key)) reject('key', choice.key, 'is built twice');
    choices.set(choice.key, choice);
  }
  const sizeOfGroup = new Map<string, number | undefined>();
  const standing = edges.map(({ kind, required, sizeGroup, variants }, edge): Standing | undefined => {
    const key = graph.edgeKeys[edge];
    const choice = choices.get(key);
    choices.delete(key);
    if (sizeGroup !== undefined) {
      if (!sizeOfGroup.has(sizeGroup)) sizeOfGroup.set(sizeGroup, choice?.size);
      if (sizeOfGroup.get(sizeGroup) !== choice?.size)
        reject('size', key, `differs from its group ${quote(sizeGroup)}`);
    }
    if (kind === 'existing') {
      if (choice) reject('key', key, 'exists already');
      return { variant: variants[0], conductance: 1 };
    }
    if (choice === undefined) return required ? reject('size', key, 'is required, but not built') : undefined;
    if (kind === 'catalogue') {
      const { size = -1 } = choice;
      if (Number.isInteger(size) && size >= 0 && size < variants.length) {
        return { variant: variants[size], conductance: 1 };
      }
      return reject('size', key, `has no size ${quote(choice.size)}`);
    }
    const { conductance = 0 } = choice;
    const most = variants.at(0)?.continuous?.maxConductance ?? 0;
    if (conductance > 0 && conductance <= most * (1 + 1e-12)) return { variant: variants[0], conductance };
    return reject('size', key, `cannot have the conductance ${quote(choice.conductance)}`);
  });
  for (const key of choices.keys()) reject('key', key, 'is not in the question');
  return standing;
}

/** The edges that are said to cost something else than what stands on them. */
export function checkEdgeCosts(
  { graph }: Question,
  chosen: readonly { readonly key: string; readonly cost?: number }[],
  standing: readonly (Standing | undefined)[],
): NetworkFault[] {
  const claims = new Map(chosen.map(({ key, cost }) => [key, cost]));
  return graph.edgeKeys.flatMap((edge, index): NetworkFault[] => {
    const [built, claimed] = [standing[index], claims.get(edge)];
    if (built === undefined || claimed === undefined || Math.abs(claimed - costOf(built)) <= 1e-9 * claimed) return [];
    return [{ kind: 'cost', edge, message: `edge ${quote(edge)} costs ${costOf(built)}, not ${claimed}` }];
  });
}
