import { buildAdjacency, type Topology } from '@pbnd/graph';
import type { Ranges } from '../domain/domain.js';
import type { Task } from '../search/tasks.js';
import { coarsen, combine, freeBetween, IMPOSSIBLE, spread, stepAt, UNMOVED, type Steps } from './steps.js';

/** What an option allows on an edge whose flow is known. */
export interface Choice {
  readonly option: number;
  readonly cost: number;
  readonly minDrop: number;
  readonly maxDrop: number;
  /** Limits on the potentials at the edge's tail and head. */
  readonly ends: readonly [minTail: number, maxTail: number, minHead: number, maxHead: number];
}

export interface Forest extends Topology {
  /** By edge; undefined for an edge that is not in the forest. */
  readonly choices: readonly (readonly Choice[] | undefined)[];
  /** Finite. */
  readonly potential: Ranges;
  /** How far a potential may pass its limits. */
  readonly slack: number;
}

export interface SizedForest {
  /** No sizing of the forest costs less. */
  readonly lowerBound: number;
  /** By edge, for those in the forest. */
  readonly option: Int32Array;
  readonly potential: Float64Array;
  /** How many steps all functions had, which is what time and memory grow with. */
  readonly steps: number;
}

const NO_EDGE = -1;
/** Between tight limits on both sides, every edge multiplies the steps of a function, and rounding joins none. */
const LONGEST_FUNCTION = 5e5;

/** Parents come before their children. Each tree starts at its most confined node, which keeps the functions short. */
function orderNodes(forest: Forest): { order: number[]; entry: Int32Array } {
  const { start, edge, neighbour } = buildAdjacency(forest, 'both');
  const { low, high } = forest.potential;
  const entry = new Int32Array(forest.nodeCount).fill(NO_EDGE);
  const seen = new Uint8Array(forest.nodeCount);
  const order: number[] = [];
  for (const root of [...low.keys()].sort((one, other) => high[one] - low[one] - (high[other] - low[other]))) {
    if (seen[root]) continue;
    seen[root] = 1;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (let at = start[order[next]]; at < start[order[next] + 1]; at++) {
        if (seen[neighbour[at]] || forest.choices[edge[at]] === undefined) continue;
        seen[neighbour[at]] = 1;
        entry[neighbour[at]] = edge[at];
        order.push(neighbour[at]);
      }
    }
  }
  return { order, entry };
}

/** The choices of the edge above a node, turned so that the parent is the tail. */
function choicesAbove(forest: Forest, edge: number, child: number): readonly Choice[] {
  const choices = forest.choices[edge] ?? [];
  if (forest.head[edge] === child) return choices;
  return choices.map(({ option, cost, minDrop, maxDrop, ends }) => ({
    option,
    cost,
    minDrop: -maxDrop,
    maxDrop: -minDrop,
    ends: [ends[2], ends[3], ends[0], ends[1]],
  }));
}

function confine(steps: Steps, low: number, high: number): Steps {
  if (steps.from.length === 0 || (low <= steps.from[0] && high >= steps.from[steps.from.length - 1])) return steps;
  return combine(steps, freeBetween(low, high), 'sum', UNMOVED);
}

/** From the cost below a node to that of the edge above it and all below, by the parent's potential. */
function passUp(below: Steps, choices: readonly Choice[], slack: number, rooms: readonly Float64Array[]): Steps {
  let least = IMPOSSIBLE;
  let turn = 0;
  for (const { cost, minDrop, maxDrop, ends } of choices) {
    const reachable = spread(confine(below, ends[2] - slack, ends[3] + slack), maxDrop - minDrop);
    const allowed = confine(reachable, ends[0] - slack - minDrop, ends[1] + slack - minDrop);
    least = combine(least, allowed, 'least', { shift: minDrop, surcharge: cost }, rooms[(turn ^= 1)]);
  }
  return least;
}

/** The cheapest step that meets a range, and a potential in both. */
function cheapestIn(steps: Steps, low: number, high: number): { cost: number; potential: number } {
  let best = { cost: Infinity, potential: low };
  for (let step = Math.max(0, stepAt(steps, low)); step < steps.from.length && steps.from[step] <= high; step++) {
    if (!(steps.cost[step] < best.cost)) continue;
    const potential = (Math.max(low, steps.from[step]) + Math.min(high, steps.from[step + 1])) / 2;
    best = { cost: steps.cost[step], potential };
  }
  return best;
}

/**
 * The cheapest choices on a forest that keep all potentials within their limits, by dynamic programming over the least
 * cost of each subtree as a function of its root's potential. It is exact at `precision` 0; otherwise the choices cost
 * at most (1 + precision)^depth times the lower bound. It is `impossible` if no choices fit.
 */
export function* sizeForest(forest: Forest, precision: number): Task<SizedForest | 'impossible' | 'too large'> {
  const { tail, head, slack } = forest;
  const { low, high } = forest.potential;
  const { order, entry } = orderNodes(forest);
  const below = Array.from(low, (least, node) => freeBetween(least - slack, high[node] + slack));
  // Most functions are short-lived, and to allocate each would take half of the time.
  const rooms = [0, 1].map(() => new Float64Array(Math.min(1 << 16, 64 * forest.edgeCount)));
  let steps = 0;
  for (const node of order.toReversed()) {
    const edge = entry[node];
    if (below[node].from.length === 0) return 'impossible';
    if (edge === NO_EDGE) continue;
    const parent = tail[edge] + head[edge] - node;
    const choices = choicesAbove(forest, edge, node);
    below[node] = coarsen(below[node], precision);
    if (below[node].from.length > LONGEST_FUNCTION) return 'too large';
    below[parent] = combine(below[parent], passUp(below[node], choices, slack, rooms), 'sum', UNMOVED);
    steps += below[node].from.length;
    yield choices.length * (1 + 0.015 * below[node].from.length);
  }

  const option = new Int32Array(forest.edgeCount);
  const potential = new Float64Array(forest.nodeCount);
  let lowerBound = 0;
  for (const node of order) {
    const edge = entry[node];
    if (edge === NO_EDGE) {
      const best = cheapestIn(below[node], -Infinity, Infinity);
      lowerBound += best.cost;
      potential[node] = best.potential;
      continue;
    }
    const above = potential[tail[edge] + head[edge] - node];
    // Adding a drop and taking it away again may round across the edge of a step.
    const rounding = 8 * Number.EPSILON * Math.max(Math.abs(above), Math.abs(low[node]), Math.abs(high[node]));
    const room = slack + rounding;
    let least = Infinity;
    for (const choice of choicesAbove(forest, edge, node)) {
      if (above < choice.ends[0] - room || above > choice.ends[1] + room) continue;
      const from = Math.max(above - choice.maxDrop - rounding, choice.ends[2] - room);
      const to = Math.min(above - choice.minDrop + rounding, choice.ends[3] + room);
      const best = cheapestIn(below[node], from, to);
      if (from > to || !(best.cost + choice.cost < least)) continue;
      least = best.cost + choice.cost;
      option[edge] = choice.option;
      potential[node] = best.potential;
    }
  }
  return { lowerBound, option, potential, steps };
}
