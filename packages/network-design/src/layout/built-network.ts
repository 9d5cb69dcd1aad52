import type { Domain } from '../domain/domain.js';
import { isOpen, type Corridor, type Problem } from '../problem/problem.js';
import type { Law } from '../question/law.js';
import { makeRegime, type Regime } from '../question/question.js';
import { clamp, type Scales } from '../question/violation.js';

/** The slope of a feed's law beyond its range of balances, in units of the problem. */
const STEEP = 1e6;
/** A feed that passes its range by this share of a unit of flow is short of supply. */
const OVERDRAWN = 1e-5;
const FEED: Corridor = { edges: [], options: [{ cost: 0, variants: [], continuous: undefined }], group: [] };

/** The corridors that a layout builds, as a problem of their own. */
export interface BuiltNetwork {
  /** It has one loading. Its last corridors are the feeds, and its first node is where they come from. */
  readonly problem: Problem;
  /** By its own numbers, those of the whole problem. The first node has none. */
  readonly corridors: readonly number[];
  readonly nodes: readonly number[];
}

/** Holds a supply at its highest potential while its balance is within range, which is best for every least potential. */
function feedRegime(top: number, least: number, most: number, scales: Scales): Regime {
  const steepness = (STEEP * scales.potential) / scales.flow;
  const law: Law = {
    drop: (flow) => steepness * (flow - clamp(flow, least, most)) - top,
    slope: (flow) => (flow > least && flow < most ? 0 : steepness),
    flowAt: (drop) => (drop + top) / steepness + (drop > -top ? most : least),
    isStrict: false,
    breaks: [],
    shapeAt: () => 'wavy',
  };
  return makeRegime({ law, minFlow: least - OVERDRAWN * scales.flow, maxFlow: most + OVERDRAWN * scales.flow });
}

/** For the first loading of a domain. A layout uses few of the candidates, so it simulates much faster by itself. */
export function builtNetwork({ arcs, potential }: Domain, option: Int32Array): BuiltNetwork {
  const whole = arcs.problem;
  const loading = whole.loadings[arcs.loadings[0]];
  const corridors: number[] = [];
  const nodes = [-1];
  const place = new Int32Array(whole.nodeCount);
  const placeOf = (node: number): number => (place[node] ||= nodes.push(node) - 1);
  for (let corridor = 0; corridor < option.length; corridor++) {
    if (!isOpen(loading.regimes[corridor][option[corridor]][0])) corridors.push(corridor);
  }
  const tail = corridors.map((corridor) => placeOf(whole.tail[corridor]));
  const head = corridors.map((corridor) => placeOf(whole.head[corridor]));
  const regimes = corridors.map((corridor) => loading.regimes[corridor]);
  const [minBalance, maxBalance, minPotential, maxPotential] = [0, 1, 2, 3].map(() => new Float64Array(nodes.length));
  [minBalance[0], maxBalance[0]] = [-Infinity, Infinity];
  for (let at = 1; at < nodes.length; at++) {
    const node = nodes[at];
    const [least, most] = [loading.minBalance[node], loading.maxBalance[node]];
    minPotential[at] = loading.minPotential[node];
    maxPotential[at] = loading.maxPotential[node];
    if (minPotential[at] < maxPotential[at] && (most > 0 || least < most)) {
      tail.push(0);
      head.push(at);
      regimes.push([[feedRegime(potential.high[node], least, most, whole.scales)]]);
      maxPotential[at] += OVERDRAWN * whole.scales.potential;
    } else [minBalance[at], maxBalance[at]] = [least, most];
  }
  const problem: Problem = {
    ...whole,
    nodeCount: nodes.length,
    edgeCount: tail.length,
    tail: Int32Array.from(tail),
    head: Int32Array.from(head),
    corridors: tail.map((_tail, at) => (at < corridors.length ? whole.corridors[corridors[at]] : FEED)),
    loadings: [{ minBalance, maxBalance, minPotential, maxPotential, regimes }],
  };
  return { problem, corridors, nodes };
}
