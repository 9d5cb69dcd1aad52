import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { BinaryTree } from '../series-parallel/binary-tree.js';
import { inversePower } from '../series-parallel/curves/invert.js';
import { dearestCost, type Option } from './options.js';

/** Some seconds of work. A table entry counts as many steps, which also keeps the tables within about 200 MB. */
export const MOST_STEPS = 1e9;
const STEPS_PER_ENTRY = 60;
const STEPS_BETWEEN_POLLS = 1e6;

export const TOO_MUCH_WORK = 'its tables would take over a billion steps, which series-parallel avoids';

/** The work of `solveByTables` when each edge costs at most `mostCost`. */
export function countSteps({ nodeCount, first, edge }: BinaryTree, mostCost: (edge: number) => number): number {
  const length = new Float64Array(nodeCount);
  let steps = 0;
  for (let node = nodeCount - 1; node >= 0; node--) {
    const child = first[node];
    length[node] = edge[node] >= 0 ? mostCost(edge[node]) + 1 : length[child] + length[child + 1] - 1;
    steps += STEPS_PER_ENTRY * length[node] + (edge[node] >= 0 ? 0 : length[child] * length[child + 1]);
  }
  return steps;
}

/** R(v, k) of (18) for each budget k up to the cost of building all of v, with how to spend it. */
interface Table {
  readonly resistance: Float64Array;
  /** At a leaf the index of the option, or -1; elsewhere the first child's budget. */
  readonly choice: Int32Array;
}

function leafTable(options: readonly Option[], exponent: number): Table {
  const resistance = new Float64Array(dearestCost(options) + 1).fill(Infinity);
  const choice = new Int32Array(resistance.length).fill(-1);
  options.forEach(({ conductance, cost }, index) => {
    const end = index + 1 < options.length ? options[index + 1].cost : resistance.length;
    resistance.fill(inversePower(conductance, exponent), cost, end);
    choice.fill(index, cost, end);
  });
  return { resistance, choice };
}

/** Resistances add in series and conductances in parallel (Lemma 4.3); negated, the latter are least when best too. */
function joinTables(
  children: Table[],
  inSeries: boolean,
  exponent: number,
  shouldStop: () => boolean,
): Table | undefined {
  const [first, second] = children.map(({ resistance }) =>
    inSeries ? resistance : resistance.map((value) => -inversePower(value, 1 / exponent)),
  );
  const least = new Float64Array(first.length + second.length - 1).fill(Infinity);
  const choice = new Int32Array(least.length).map((_, budget) => Math.min(budget, first.length - 1));
  const rowsBetweenPolls = Math.ceil(STEPS_BETWEEN_POLLS / second.length);
  for (let spent = 0; spent < first.length; spent++) {
    if (spent % rowsBetweenPolls === 0 && shouldStop()) return undefined;
    for (let left = 0; left < second.length; left++) {
      if (first[spent] + second[left] >= least[spent + left]) continue;
      least[spent + left] = first[spent] + second[left];
      choice[spent + left] = spent;
    }
  }
  return { resistance: inSeries ? least : least.map((value) => inversePower(Math.abs(value), exponent)), choice };
}

function traceDesign(
  tree: BinaryTree,
  tables: Table[],
  options: readonly (readonly Option[])[],
  cost: number,
): Float64Array {
  const { nodeCount, first, edge } = tree;
  const design = new Float64Array(options.length);
  const budget = new Int32Array(nodeCount);
  budget[0] = cost;
  for (let node = 0; node < nodeCount; node++) {
    const choice = tables[node].choice[budget[node]];
    if (edge[node] < 0) budget.set([choice, budget[node] - choice], first[node]);
    else if (choice >= 0) design[edge[node]] = options[edge[node]][choice].conductance;
  }
  return design;
}

/**
 * The cheapest design from each edge's options, whose costs are whole and rise with their conductance: the dynamic
 * program of section 4.1, with the budget 0 allowed. Undefined if there is none, or if told to stop.
 */
export function solveByTables(
  { exponent, resistanceBound }: Problem,
  tree: BinaryTree,
  options: readonly (readonly Option[])[],
  shouldStop: () => boolean,
): { cost: number; design: Float64Array } | undefined {
  const { nodeCount, first, edge, inSeries } = tree;
  const tables = new Array<Table>(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const table =
      edge[node] >= 0
        ? leafTable(options[edge[node]], exponent)
        : joinTables(tables.slice(first[node], first[node] + 2), inSeries[node] === 1, exponent, shouldStop);
    if (table === undefined) return undefined;
    tables[node] = table;
  }
  const cost = tables[0].resistance.findIndex((resistance) => resistance <= resistanceBound * FEASIBILITY_FACTOR);
  return cost < 0 ? undefined : { cost, design: traceDesign(tree, tables, options, cost) };
}
