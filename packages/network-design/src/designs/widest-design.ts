import { emptyDesign, type Design, type Problem } from '../problem/problem.js';

/** A continuous size without a limit is taken this many times as wide as would carry all the flow. */
const AMPLE = 100;

/** Everything built at its largest. It is a fair first try, but may fail where a smaller design holds. */
export function widestDesign(problem: Problem): Design {
  const { scales, question } = problem;
  const design = emptyDesign(problem);
  problem.corridors.forEach(({ options }, corridor) => {
    const { continuous } = options[(design.option[corridor] = options.length - 1)];
    const ample = (AMPLE * scales.flow) / scales.potential ** (1 / question.exponent);
    if (continuous) design.conductance[corridor] = Math.min(continuous.maxConductance, ample);
  });
  return design;
}
