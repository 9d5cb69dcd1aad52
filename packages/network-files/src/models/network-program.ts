import type { NetworkFormulation } from '@pbnd/graph';
import { suffixes } from './names.js';
import { addDrops, unitOfConductance, type Arc, type Run, type SizeVariable } from './network-laws.js';
import { multiplied, ONE, requireSum, scaled, switched, type Range, type Scenario, type Way } from './network-terms.js';
import { Program, times, type Term } from './program.js';

/** What is built on a corridor, for all scenarios. */
interface Choice extends Arc {
  /** A binary for each option. */
  readonly options: readonly string[];
}

function describe(question: NetworkFormulation): string[] {
  return [
    `Least-cost potential-based flow network with many supplies and demands, exponent ${question.exponent}.`,
    'The objective is the cost. built_EDGE and sizeK_EDGE say what is built; sizes count from 0.',
    `A continuous conductance is y_EDGE * ${unitOfConductance(question)}, or that unit / inverse_EDGE if size is free.`,
    `In scenario S, counted from 0, the potential of a node is pS_NODE * ${question.scales.potential},`,
    `and the flow of an edge is qS_EDGE * ${question.scales.flow}. Parallel edges may be merged under the first one's name.`,
    'Every limit that the question does not state is proven to keep an optimal design.',
  ];
}

function addSize(
  program: Program,
  question: NetworkFormulation,
  index: number,
  suffix: string,
): SizeVariable | undefined {
  const continuous = question.corridors[index].options.find((option) => option.continuous)?.continuous;
  if (continuous === undefined) return undefined;
  const unit = unitOfConductance(question);
  const [lower, upper] = continuous.conductance.map((conductance) => conductance / unit);
  if (continuous.variableCost === 0 && upper === Infinity) {
    return { name: program.variable(`inverse${suffix}`, { upper: Infinity }), isInverse: true };
  }
  // The proven lower end holds only while the edge is built, and then follows from the law.
  const cost = continuous.variableCost * unit;
  return { name: program.variable(`y${suffix}`, { upper: Math.max(lower, upper), cost }), isInverse: false };
}

function addChoices(program: Program, question: NetworkFormulation): Choice[] {
  const keys = question.corridors.flatMap(({ edges }) => edges);
  const suffixOf = new Map(suffixes(program, 'edge', keys).map((suffix, index) => [keys[index], suffix]));
  const choices: Choice[] = [];
  question.corridors.forEach((corridor, index) => {
    const suffix = suffixOf.get(corridor.edges[0]) ?? '';
    const isChosen = corridor.options.length > 1;
    const options = corridor.options.map(({ cost, built }, option) => {
      if (!isChosen && built.length === 0) return ONE;
      return program.variable(`option${option}${suffix}`, { cost, ...(isChosen ? { binary: true } : { lower: 1 }) });
    });
    if (isChosen) program.require(`oneoption${suffix}`, times(1, options), '=', 1);
    if (corridor.leader !== index) {
      const led = choices[corridor.leader].options;
      options.forEach((option, at) =>
        requireSum(
          program,
          `group${at}${suffix}`,
          [
            [1, option],
            [-1, led[at]],
          ],
          '=',
        ),
      );
    }
    const builtBy = new Map<string, string[]>();
    corridor.options.forEach(({ built }, option) => {
      for (const { key, size } of built) {
        const name = `${size === undefined ? 'built' : `size${size}`}${suffixOf.get(key) ?? ''}`;
        builtBy.set(name, [...(builtBy.get(name) ?? []), options[option]]);
      }
    });
    for (const [name, by] of builtBy)
      program.require(`is_${name}`, [[-1, program.variable(name)], ...times(1, by)], '=');
    choices.push({ suffix, corridor, options, size: addSize(program, question, index, suffix) });
  });
  return choices;
}

/** An option that is taken runs in exactly one of its ways. */
function addRuns(program: Program, choice: Choice, ways: readonly Way[], flowUnit: number): Run[] {
  return choice.options.flatMap((taken, option) => {
    const own = ways.filter((way) => way.option === option);
    const runs = own.map((way, index): Run => {
      const name = `${option}${way.mode === undefined ? `w${index}` : `mode${way.mode}`}${choice.suffix}`;
      const on = own.length === 1 ? taken : program.variable(`run${name}`, { binary: true });
      return { way, name, on, flow: switched(program, `flow${name}`, scaled(way.flow, flowUnit), on) };
    });
    requireSum(program, `runs${option}${choice.suffix}`, [[-1, taken], ...runs.map(({ on }): Term => [1, on])], '=');
    return runs;
  });
}

interface End {
  readonly potential: string;
  readonly range: Range;
}

/** While a way is not taken, its limits give way by as much as the potentials' ranges can exceed them. */
function addEndLimits(program: Program, { way, name, on }: Run, [from, to]: readonly End[], unit: number): void {
  const largest = (factor: number, { range }: End): number => factor * range[factor > 0 ? 1 : 0];
  way.endLimits.forEach(({ source, target, most }, index) => {
    const reach = largest(source, from) + largest(target, to);
    const [, excess] = scaled([0, reach - most / unit], 1);
    if (excess <= 0) return;
    const terms: Term[] = [
      [source, from.potential],
      [target, to.potential],
      [excess, on],
      [-reach, ONE],
    ];
    requireSum(program, `limit${index}of${name}`, terms, '<=');
  });
}

function addScenario(
  program: Program,
  question: NetworkFormulation,
  { nodes, choices }: { readonly nodes: readonly string[]; readonly choices: readonly Choice[] },
  scenario: Scenario,
  number: number,
): void {
  const { scales } = question;
  const points = nodes.map((suffix, node): End => {
    const range = scaled(scenario.potentials[node], scales.potential);
    return { range, potential: program.variable(`p${number}${suffix}`, { lower: range[0], upper: range[1] }) };
  });
  const outflows = nodes.map((): Term[] => []);
  choices.forEach((choice, index) => {
    const arc = { ...choice, suffix: `s${number}${choice.suffix}` };
    const { source, target } = choice.corridor;
    const runs = addRuns(program, arc, scenario.ways[index], scales.flow);
    const ends = runs.flatMap(({ way }) => scaled(way.flow, scales.flow));
    const flow = program.variable(`q${number}${choice.suffix}`, {
      lower: Math.min(0, ...ends),
      upper: Math.max(0, ...ends),
    });
    requireSum(program, `carry_${arc.suffix}`, [[-1, flow], ...runs.flatMap((run) => run.flow)], '=');
    outflows[source].push([1, flow]);
    outflows[target].push([-1, flow]);
    const drop = addDrops(program, question, arc, runs);
    requireSum(
      program,
      `fall_${arc.suffix}`,
      [[-1, points[source].potential], [1, points[target].potential], ...drop],
      '=',
    );
    for (const run of runs) addEndLimits(program, run, [points[source], points[target]], scales.potential);
  });
  outflows.forEach((outflow, node) => {
    const [low, high] = scaled(scenario.balances[node], scales.flow);
    const suffix = `${number}${nodes[node]}`;
    if (high < Infinity) requireSum(program, `balance${suffix}`, [...outflow, [-high, ONE]], low === high ? '=' : '<=');
    if (low > -Infinity && low < high)
      requireSum(program, `minbalance${suffix}`, [...multiplied(-1, outflow), [low, ONE]], '<=');
  });
}

/** A disjunctive model with a flow for each size, mode and direction. It is linear at exponent 1 with catalogues. */
export function buildNetworkProgram(question: NetworkFormulation): Program {
  const program = new Program();
  program.remarks.push(...describe(question));
  program.variable(ONE, { lower: 1 });
  if (question.scenarios === undefined) {
    program.remarks.push('The limits of this question contradict each other, and so do those of the model.');
    program.require('contradiction', [[1, ONE]], '<=');
    return program;
  }
  const parts = { nodes: suffixes(program, 'node', question.nodes), choices: addChoices(program, question) };
  question.scenarios.forEach((scenario, number) => addScenario(program, question, parts, scenario, number));
  return program;
}
