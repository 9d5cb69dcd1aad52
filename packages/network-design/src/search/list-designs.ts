import type { Domain } from '../domain/domain.js';
import { copyDesign, emptyDesign, type Design } from '../problem/problem.js';

/** With more open choices than this, the designs are hardly ever few. */
const MOST_CHOICES = 24;

/**
 * Every design of a domain that costs at most `cutoff`. Undefined if there are more than `most`, or a size is continuous.
 */
export function listDesigns(domain: Domain, cutoff: number, most: number): Design[] | undefined {
  const { problem } = domain.arcs;
  const { corridors } = problem;
  const design = emptyDesign(problem);
  const choices: { group: readonly number[]; options: { option: number; extra: number }[] }[] = [];
  let spare = cutoff + 1e-12 * Math.abs(cutoff);
  for (const [corridor, { group }] of corridors.entries()) {
    if (group[0] !== corridor) continue;
    const options = domain.options(corridor);
    if (options.some((option) => corridors[corridor].options[option].continuous)) return undefined;
    const costs = options.map((option) =>
      group.reduce((sum, member) => sum + corridors[member].options[option].cost, 0),
    );
    const least = Math.min(...costs);
    spare -= least;
    for (const member of group) design.option[member] = options[0];
    if (options.length === 1) continue;
    choices.push({ group, options: options.map((option, at) => ({ option, extra: costs[at] - least })) });
    if (choices.length > MOST_CHOICES) return undefined;
  }
  function visit(depth: number, left: number, take: () => boolean): boolean {
    if (!(left >= 0)) return true;
    if (depth === choices.length) return take();
    return choices[depth].options.every(({ option, extra }) => {
      for (const member of choices[depth].group) design.option[member] = option;
      return visit(depth + 1, left - extra, take);
    });
  }
  let count = 0;
  const designs: Design[] = [];
  const areFew = visit(0, spare, () => ++count <= most);
  return areFew && visit(0, spare, () => designs.push(copyDesign(design)) > 0) ? designs : undefined;
}
