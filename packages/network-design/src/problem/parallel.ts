import { PipeLaw } from '../question/law.js';
import { ABSENT, makeRegime, type Question, type Regime } from '../question/question.js';

/** More combinations than this cost more to carry along than their tighter bound gains. */
const MOST_OPTIONS = 64;

/** Parallel edges with one power law act as one edge with the sum of their conductances. */
function addsUp({ edges }: Question, edge: number): boolean {
  const { kind, sizeGroup, variants } = edges[edge];
  if (kind === 'continuous' || sizeGroup !== undefined) return false;
  return variants.every(({ regimes }) => {
    const [{ law }] = regimes;
    return (
      regimes.length === 1 && !regimes[0].status && law instanceof PipeLaw && law.isPower && law.potentialOffset === 0
    );
  });
}

/** The edges of each corridor. */
export function bundleEdges(question: Question): number[][] {
  const { graph, edges } = question;
  const bundles: number[][] = [];
  const growing = new Map<number, { edges: number[]; options: number }>();
  edges.forEach(({ variants, required }, edge) => {
    const ends = [graph.tail[edge], graph.head[edge]];
    const pair = Math.min(...ends) * graph.nodeCount + Math.max(...ends);
    const options = variants.length + (required ? 0 : 1);
    const fits = addsUp(question, edge);
    const bundle = fits ? growing.get(pair) : undefined;
    if (bundle && bundle.options * options <= Math.max(MOST_OPTIONS, bundle.options, options)) {
      bundle.edges.push(edge);
      bundle.options *= options;
      return;
    }
    bundles.push([edge]);
    if (fits) growing.set(pair, { edges: bundles[bundles.length - 1], options });
  });
  return bundles;
}

/** An edge in service in a corridor of several. `sign` is −1 if it points against the corridor. */
export interface Strand {
  readonly regime: Regime;
  readonly sign: number;
}

/** Each strand's part of the corridor's flow, signed as its own edge points. */
export function sharesOf(strands: readonly Strand[]): number[] {
  const total = totalConductance(strands);
  return strands.map(({ regime, sign }) => (sign * (regime.law as PipeLaw).conductance) / total);
}

function totalConductance(strands: readonly Strand[]): number {
  return strands.reduce((sum, { regime }) => sum + (regime.law as PipeLaw).conductance, 0);
}

export function joinStrands(strands: readonly Strand[], exponent: number): Regime {
  if (strands.length === 0) return ABSENT;
  let [minFlow, maxFlow] = [-Infinity, Infinity];
  sharesOf(strands).forEach((share, index) => {
    const { regime } = strands[index];
    minFlow = Math.max(minFlow, (share > 0 ? regime.minFlow : regime.maxFlow) / share);
    maxFlow = Math.min(maxFlow, (share > 0 ? regime.maxFlow : regime.minFlow) / share);
  });
  const endLimits = strands.flatMap(({ regime, sign }) =>
    regime.endLimits.map((limit) => (sign > 0 ? limit : { ...limit, tail: limit.head, head: limit.tail })),
  );
  const law = new PipeLaw({ conductance: totalConductance(strands), exponent });
  return makeRegime({ minFlow, maxFlow, law, endLimits });
}
