import { ABSENT, type Question, type Regime } from '../question/question.js';
import type { Scales } from '../question/violation.js';
import { bundleEdges, joinStrands, type Strand } from './parallel.js';
import { isOpen, NOT_BUILT, type Corridor, type Loading, type Option, type Problem } from './problem.js';
import { findScales } from './scales.js';

const NO_OUTAGES: ReadonlySet<number> = new Set();
const ONLY_ABSENT = [ABSENT];

/** The edges of a corridor that are in service under an option, with their places in the corridor. */
export function strandsOf(
  question: Question,
  { edges, variants }: { readonly edges: readonly number[]; readonly variants: readonly number[] },
  outages: ReadonlySet<number>,
): (Strand & { readonly edge: number })[] {
  const { tail } = question.graph;
  return edges.flatMap((edge, index) => {
    if (variants[index] === NOT_BUILT || outages.has(edge)) return [];
    const [regime] = question.edges[edge].variants[variants[index]].regimes;
    return [{ edge, regime, sign: tail[edge] === tail[edges[0]] ? 1 : -1 }];
  });
}

function regimesOf(
  question: Question,
  edges: readonly number[],
  { variants }: Option,
  outages: ReadonlySet<number>,
): readonly Regime[] {
  if (edges.length > 1) return [joinStrands(strandsOf(question, { edges, variants }, outages), question.exponent)];
  const isOut = variants[0] === NOT_BUILT || outages.has(edges[0]);
  return isOut ? ONLY_ABSENT : question.edges[edges[0]].variants[variants[0]].regimes;
}

function listOptions(question: Question, edges: readonly number[]): Option[] {
  let options: Option[] = [{ cost: 0, variants: [], continuous: undefined }];
  for (const { variants, required } of edges.map((edge) => question.edges[edge])) {
    const shorter = options;
    options = [];
    for (const before of shorter) {
      if (!required)
        options.push({ cost: before.cost, variants: [...before.variants, NOT_BUILT], continuous: before.continuous });
      variants.forEach(({ cost, continuous }, index) => {
        options.push({ cost: before.cost + cost, variants: [...before.variants, index], continuous });
      });
    }
  }
  return options;
}

/** Orders options: the less potential one loses at a typical flow, the later it comes. */
function lossOf(regimes: readonly Regime[], scales: Scales): number {
  const losses = regimes.map((regime) =>
    isOpen(regime) ? Infinity : (regime.law?.drop(scales.flow) ?? Math.max(regime.minDrop, -Number.MAX_VALUE)),
  );
  return Math.min(...losses);
}

export function buildProblem(question: Question): Problem {
  const scales = findScales(question);
  const bundles = bundleEdges(question);
  const groups = new Map<string | number, number[]>();
  const usual: (readonly Regime[])[][] = [];
  const orders: number[][] = [];
  const corridors = bundles.map((edges, corridor): Corridor => {
    const name = question.edges[edges[0]].sizeGroup ?? corridor;
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(corridor);
    const options = listOptions(question, edges);
    const regimes = options.map((option) => regimesOf(question, edges, option, NO_OUTAGES));
    const losses = regimes.map((ways) => lossOf(ways, scales));
    const byWidth = (first: number, second: number): number =>
      losses[first] === losses[second] ? options[first].cost - options[second].cost : losses[second] - losses[first];
    orders.push(group[0] === corridor ? [...options.keys()].sort(byWidth) : orders[group[0]]);
    usual.push(orders[corridor].map((index) => regimes[index]));
    return { edges, options: orders[corridor].map((index) => options[index]), group };
  });

  const loadings = question.scenarios.map(
    ({ minBalance, maxBalance, minPotential, maxPotential, outages }): Loading => {
      const regimes = corridors.map(({ edges, options }, corridor) =>
        edges.some((edge) => outages.has(edge))
          ? options.map((option) => regimesOf(question, edges, option, outages))
          : usual[corridor],
      );
      return { minBalance, maxBalance, minPotential, maxPotential, regimes };
    },
  );
  return {
    question,
    nodeCount: question.graph.nodeCount,
    edgeCount: corridors.length,
    tail: Int32Array.from(bundles, ([edge]) => question.graph.tail[edge]),
    head: Int32Array.from(bundles, ([edge]) => question.graph.head[edge]),
    corridors,
    loadings,
    scales,
  };
}
