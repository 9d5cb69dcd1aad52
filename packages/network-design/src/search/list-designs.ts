import type { Domain } from '../domain/domain.js';
import { copyDesign, emptyDesign, type Design } from '../problem/problem.js';

/** Every choice of options in a domain, or undefined if there are more than `most`. */
export function listDesigns(domain: Domain, most: number): Design[] | undefined {
  const { problem } = domain.arcs;
  const choices: { group: readonly number[]; options: number[] }[] = [];
  let count = 1;
  for (const [corridor, { group }] of problem.corridors.entries()) {
    if (group[0] !== corridor) continue;
    const options = domain.options(corridor);
    choices.push({ group, options });
    if ((count *= options.length) > most) return undefined;
  }
  const empty = emptyDesign(problem);
  return Array.from({ length: count }, (_, index) => {
    const design = copyDesign(empty);
    let rest = index;
    for (const { group, options } of choices) {
      for (const corridor of group) design.option[corridor] = options[rest % options.length];
      rest = Math.floor(rest / options.length);
    }
    return design;
  });
}
