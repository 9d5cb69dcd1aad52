import { emptyDesign, emptyState, type State } from '../problem/problem.js';
import { clamp, potentialViolation } from '../question/violation.js';
import { splitAtMeanCost, splitOptions, type Branch } from '../search/branches.js';
import type { Guess } from '../search/relaxation.js';
import type { HullProgram } from './hull-program.js';

const NEGLIGIBLE = 1e-9;

/** The part of an arc's mixture that lies in one piece, with its mean flow, drop and size. */
interface Share {
  readonly piece: number;
  weight: number;
  flow: number;
  drop: number;
  size: number;
}

function sharesOn(program: HullProgram, values: Float64Array, arc: number): Share[] {
  const shares: Share[] = [];
  for (let vertex = program.firstVertex[arc]; vertex < program.firstVertex[arc + 1]; vertex++) {
    const weight = values[vertex];
    if (weight <= 0) continue;
    const piece = program.piece[vertex];
    if (shares.at(-1)?.piece !== piece) shares.push({ piece, weight: 0, flow: 0, drop: 0, size: 0 });
    const share = shares[shares.length - 1];
    share.weight += weight;
    const part = weight / share.weight;
    share.flow += part * (program.flow[vertex] - share.flow);
    share.drop += part * (program.drop[vertex] - share.drop);
    share.size += part * (program.conductance[vertex] - share.size);
  }
  return shares;
}

function meanOf(shares: readonly Share[], value: (share: Share) => number): number {
  return shares.reduce((sum, share) => sum + share.weight * value(share), 0);
}

/** Near the value, so that the mixture is cut off, but not so near an end that one side gains nothing. */
function splitPoint(value: number, low: number, high: number): number {
  const margin = 0.1 * (high - low);
  return low < -margin / 10 && high > margin / 10 ? 0 : clamp(value, low + margin, high - margin);
}

/** The splits of ranges that would bring an arc's mixture nearer to its laws. */
function splitRanges({ domain }: HullProgram, arc: number, shares: readonly Share[]): Branch[] {
  const { arcs } = domain;
  const { scales } = arcs.problem;
  const flow = meanOf(shares, (share) => share.flow);
  const lawful = shares.filter(({ piece }) => arcs.regimeOf[piece].law);
  const error = meanOf(lawful, ({ piece, flow: own, drop, size }) => {
    const wanted = arcs.regimeOf[piece].law?.drop(own === 0 ? 0 : own / size) ?? drop;
    return Math.min(1, Math.abs(wanted - drop) / scales.potential);
  });
  // Sizes that carry different flows make a concave cost look linear.
  const lawfulFlow = meanOf(lawful, (share) => share.flow) / meanOf(lawful, () => 1);
  const scatter = meanOf(lawful, (share) => Math.abs(share.flow - lawfulFlow)) / scales.flow;
  const size = error + scatter;
  if (!(size > NEGLIGIBLE / 10)) return [];
  const branches: Branch[] = [];
  const offer = (kind: 'flow' | 'drop', value: number): void => {
    const [low, high] = [domain[kind].low[arc], domain[kind].high[arc]];
    const width = (high - low) / (kind === 'flow' ? scales.flow : scales.potential);
    // A narrow range is not the cause of a large error, and could be divided for ever.
    const own = Math.min(size, width);
    if (width > NEGLIGIBLE) branches.push({ kind, index: arc, at: splitPoint(value, low, high), sizes: [own, own] });
  };
  offer('flow', flow);
  const continuous = lawful.find(({ piece }) => arcs.optionAt(arc, piece).continuous);
  if (continuous === undefined) return branches;
  offer('drop', continuous.drop);
  const corridor = arcs.corridorOf(arc);
  const [low, high] = [domain.conductance.low[corridor], domain.conductance.high[corridor]];
  const typical = scales.flow / scales.potential ** (1 / arcs.problem.question.exponent);
  const at = high === Infinity ? Math.max(8 * low, typical) : splitPoint(continuous.size, low, high);
  if (high > low * (1 + NEGLIGIBLE) && at < 1e12 * typical) {
    const own = Math.min(size, 1 - low / high);
    branches.push({ kind: 'conductance', index: corridor, at, sizes: [own, own] });
  }
  return branches;
}

/** A mixture of modes needs no branching if one of them holds its mean. */
function splitRegimes({ domain }: HullProgram, arc: number, shares: readonly Share[], state: State): Branch[] {
  const { arcs } = domain;
  const { problem } = arcs;
  const heaviest = shares.reduce((most, share) => (share.weight > most.weight ? share : most));
  const rivals = shares.filter(({ piece }) => arcs.optionOf[piece] === arcs.optionOf[heaviest.piece]);
  if (rivals.length < 2) return [];
  const corridor = arcs.corridorOf(arc);
  const [atTail, atHead] = [state.potential[problem.tail[corridor]], state.potential[problem.head[corridor]]];
  const point = { flow: state.flow[corridor], atTail, atHead, conductance: 1 };
  const misses = rivals.map(({ piece }) => {
    const regime = arcs.regimeOf[piece];
    const beyond = Math.max(0, regime.minFlow - point.flow, point.flow - regime.maxFlow);
    return beyond / problem.scales.flow + potentialViolation(regime, point) / problem.scales.potential;
  });
  const miss = Math.min(...misses);
  return miss > NEGLIGIBLE / 10 ? [{ kind: 'regime', index: arc, at: heaviest.piece, sizes: [miss, miss] }] : [];
}

/** From a solution of the relaxation: the designs that it suggests, and the ways to cut it off. */
export function readMixture(
  program: HullProgram,
  values: Float64Array,
): { guess: Guess; branches: Branch[]; focus: Float64Array } {
  const { domain } = program;
  const { arcs } = domain;
  const { problem } = arcs;
  const [likely, generous] = [emptyDesign(problem), emptyDesign(problem)];
  const states: (State | undefined)[] = [];
  const branches: Branch[] = [];
  const focus = new Float64Array(arcs.edgeCount).fill(NaN);
  let isWhole = true;
  arcs.loadings.forEach((loading, copy) => {
    const state = (states[loading] = emptyState(problem));
    const first = program.firstPotential + copy * problem.nodeCount;
    state.potential.set(
      values.subarray(first, first + problem.nodeCount).map((value) => value * problem.scales.potential),
    );
    problem.corridors.forEach(({ options, group }, corridor) => {
      const arc = copy * problem.edgeCount + corridor;
      const shares = sharesOn(program, values, arc);
      const continuous = shares.find(({ piece }) => arcs.optionAt(arc, piece).continuous);
      if (shares.length > 0) {
        state.flow[corridor] = meanOf(shares, (share) => share.flow);
        focus[arc] = continuous ? continuous.flow / continuous.size : state.flow[corridor];
        branches.push(...splitRanges(program, arc, shares), ...splitRegimes(program, arc, shares, state));
      }
      if (copy > 0) return;
      const weights = new Float64Array(options.length);
      for (const { piece, weight } of shares) weights[arcs.optionOf[piece]] += weight;
      if (shares.length === 0) weights[domain.options(arc)[0]] = 1;
      const leads = group[0] === corridor;
      likely.option[corridor] = leads ? weights.indexOf(Math.max(...weights)) : likely.option[group[0]];
      generous.option[corridor] = leads ? weights.findLastIndex((weight) => weight > 1e-3) : generous.option[group[0]];
      const branch = leads ? splitOptions(corridor, weights) : undefined;
      if (branch) branches.push(splitAtMeanCost(domain, corridor, weights) ?? branch);
      isWhole &&= branch === undefined || Math.min(...branch.sizes) < 1e-6;
      for (const design of continuous ? [likely, generous] : []) {
        const chosen = options[design.option[corridor]].continuous;
        if (chosen)
          design.conductance[corridor] = startingSize(program, corridor, continuous as Share, chosen.maxConductance);
      }
    });
  });
  const error = branches.reduce((worst, { sizes }) => Math.max(worst, Math.min(...sizes)), 0);
  return { guess: { likely, generous, states, isWhole, error }, branches, focus };
}

/** A size above zero, at which the mixture's flow and drop agree if the relaxation says nothing of it. */
function startingSize({ domain }: HullProgram, corridor: number, share: Share, most: number): number {
  const { scales, question } = domain.arcs.problem;
  const typical = scales.flow / scales.potential ** (1 / question.exponent);
  const load = domain.arcs.regimeOf[share.piece].law?.flowAt(share.drop) ?? 0;
  const implied =
    domain.conductance.high[corridor] === Infinity ? Math.min(Math.abs(share.flow / load) || 0, 1e3 * typical) : 0;
  return Math.min(most, Math.max(share.size, implied, 1e-9 * typical));
}
