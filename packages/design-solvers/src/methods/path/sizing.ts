import type { Problem } from '../../problem.js';

/** Why the best design need not be a path, or undefined if it is one (Lemma 3.2). */
export function pathObstacle(problem: Problem): string | undefined {
  if (problem.sizeCost.length > 0) return 'some edges have a catalogue of sizes';
  return problem.maxConductance.every((most) => most === Infinity) ? undefined : 'some edges have a size limit';
}

/** c′ of (13): a path whose lengths sum to L needs conductances that cost L^((r+1)/r). */
export function sizingLengths({ variableCost, resistanceBound, exponent }: Problem): Float64Array {
  const power = exponent / (exponent + 1);
  const scale = resistanceBound ** (-1 / (exponent + 1));
  const lengths = new Float64Array(variableCost.length);
  for (let edge = 0; edge < lengths.length; edge++) lengths[edge] = scale * variableCost[edge] ** power;
  return lengths;
}

/** The cheapest design that builds just this path, by (12); an edge without variable cost is an ideal connection. */
export function sizePath(problem: Problem, path: readonly number[]): Float64Array {
  const { variableCost, resistanceBound, exponent } = problem;
  const sum = path.reduce((total, edge) => total + variableCost[edge] ** (exponent / (exponent + 1)), 0);
  const level = (sum / resistanceBound) ** (1 / exponent);
  const design = new Float64Array(problem.edgeCount);
  for (const edge of path) {
    design[edge] = variableCost[edge] > 0 ? level / variableCost[edge] ** (1 / (exponent + 1)) : Infinity;
  }
  return design;
}
