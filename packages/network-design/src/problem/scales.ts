import type { Question } from '../question/question.js';
import type { Scales } from '../question/violation.js';

function median(values: number[]): number | undefined {
  return values
    .filter((value) => value > 0 && value < Infinity)
    .sort((first, second) => first - second)
    .find((_value, index, all) => index === all.length >> 1);
}

/** A typical flow and a typical difference of potentials, so that no tolerance depends on the user's units. */
export function findScales({ scenarios, edges }: Question): Scales {
  let [moved, forced, lowest, highest] = [0, 0, Infinity, -Infinity];
  const spans: number[] = [];
  for (const { minBalance, maxBalance, minPotential, maxPotential } of scenarios) {
    const demand = maxBalance.reduce((sum, balance) => sum + Math.max(0, -balance), 0);
    const supply = minBalance.reduce((sum, balance) => sum + Math.max(0, balance), 0);
    moved = Math.max(moved, demand, supply);
    minPotential.forEach((least, node) => {
      const most = maxPotential[node];
      forced = Math.max(forced, least, -most);
      if (most > least) spans.push(most - least);
      for (const limit of [least, most].filter(Number.isFinite)) {
        [lowest, highest] = [Math.min(lowest, limit), Math.max(highest, limit)];
      }
    });
  }
  const laws = edges.flatMap(({ kind, variants }) => {
    const law = kind === 'continuous' ? undefined : variants.at(variants.length >> 1)?.regimes[0].law;
    return law ? [law] : [];
  });
  // One limit that is set absurdly wide, to mean none, must not widen the tolerance of all the others.
  const reached = Math.max(forced, median(laws.map((law) => law.drop(moved) - law.drop(0))) ?? 0);
  const stated = Math.min(highest - lowest, 100 * (median(spans) ?? Infinity), 100 * (reached || Infinity));
  const flow = moved || median(laws.map((law) => law.flowAt(law.drop(0) + (stated > 0 ? stated : 1)))) || 1;
  const level = Number.isFinite(highest) ? Math.min(Math.abs(highest), 100 * (reached || Infinity)) : 0;
  const potential = stated > 0 ? stated : level || median(laws.map((law) => law.drop(flow / 4) - law.drop(0))) || 1;
  return { flow, potential };
}
