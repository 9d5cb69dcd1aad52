import { expect, it } from 'vitest';
import { Breeder } from '../src/designs/breeder.js';
import { buildProblem } from '../src/problem/build-problem.js';
import { emptyDesign } from '../src/problem/problem.js';
import { readQuestion } from '../src/question/read-question.js';
import { dice, graphOf, question } from './questions.js';

const LENGTH = 600;

/** A main whose last pipe shares a group with its first. */
function breederOfMain() {
  const sizes = [1, 2].map((size) => ({ conductance: size, cost: size }));
  const nodes = Object.fromEntries(Array.from({ length: LENGTH + 1 }, (_, node) => [node, {}]));
  const edges = Array.from({ length: LENGTH }, (_, at) => [
    `${at}`,
    `${at + 1}`,
    { sizes, required: true, ...(at % (LENGTH - 1) === 0 && { sizeGroup: 'ends' }) },
  ]);
  const problem = buildProblem(readQuestion(graphOf(question({ exponent: 2 }, nodes, edges))));
  return { problem, breeder: new Breeder(problem, dice(1).real) };
}

const priced = (design) => ({ design, cost: design.option.reduce((sum, option) => sum + option), isRefuted: false });

it('breeding alone joins the cheap districts of two designs, and keeps groups whole', () => {
  const { problem, breeder } = breederOfMain();
  const withWide = (isWide) => {
    const design = emptyDesign(problem);
    return priced({ ...design, option: design.option.map((_, at) => Number(isWide(at))) });
  };
  expect(breeder.propose()).toBeUndefined();
  breeder.add(withWide((at) => at < 30 || at === LENGTH - 1));
  breeder.add(withWide((at) => at >= 300 && at < 340));
  let least = Infinity;
  for (let round = 0; round < 100; round++) {
    const { design, cooling } = breeder.propose();
    expect(design.option[0]).toBe(design.option[LENGTH - 1]);
    expect(Math.max(...cooling.district) - Math.min(...cooling.district) + 1).toBe(cooling.district.length);
    least = Math.min(least, priced(design).cost);
    breeder.compete(priced(design));
  }
  expect(least).toBe(0);
});
