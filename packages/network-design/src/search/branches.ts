import type { Domain } from '../domain/domain.js';

/** A division of a domain in two. */
export interface Branch {
  readonly kind: 'option' | 'regime' | 'flow' | 'drop' | 'conductance';
  /** A corridor for `option` and `conductance`, otherwise an arc. */
  readonly index: number;
  /** The last option of the first side; the piece that the second side keeps; or where a range is split. */
  readonly at: number;
  /** How far each side is from the relaxation's solution, in a measure that is the same within a kind. */
  readonly sizes: readonly [number, number];
}

export function applyBranch(domain: Domain, { kind, index, at }: Branch, side: number): void {
  if (kind === 'option') domain.keepOptions(index, (option) => option <= at === (side === 0));
  else if (kind !== 'regime') (side === 0 ? domain[kind].high : domain[kind].low)[index] = at;
  else if (side === 0) domain.alive[at] = 0;
  else {
    const { firstPiece } = domain.arcs;
    domain.alive.fill(0, firstPiece[index], at).fill(0, at + 1, firstPiece[index + 1]);
    domain.shareOptions(index);
  }
}

/** Whether both sides are smaller than the domain, which may have shrunk since the branch was proposed. */
export function divides(domain: Domain, { kind, index, at }: Branch): boolean {
  if (kind === 'option') {
    const options = domain.options(index);
    return options[0] <= at && at < options[options.length - 1];
  }
  if (kind !== 'regime') return domain[kind].low[index] < at && at < domain[kind].high[index];
  const pieces = domain.alive.subarray(domain.arcs.firstPiece[index], domain.arcs.firstPiece[index + 1]);
  return domain.alive[at] === 1 && pieces.indexOf(1) < pieces.lastIndexOf(1);
}

/** The most even division of a corridor's options by their weights; undefined if one has all. */
export function splitOptions(corridor: number, weights: ArrayLike<number>): Branch | undefined {
  let best: Branch | undefined;
  let evenness = 1e-9;
  for (let option = 0, below = 0; option + 1 < weights.length; option++) {
    below += weights[option];
    if (Math.min(below, 1 - below) <= evenness) continue;
    evenness = Math.min(below, 1 - below);
    best = { kind: 'option', index: corridor, at: option, sizes: [1 - below, below] };
  }
  return best;
}

/**
 * Divides a corridor's options where their mean cost lies between two of them. Where cost and capacity grow in step, all
 * mixtures of one mean are as good, so the weights themselves say little.
 */
export function splitAtMeanCost(domain: Domain, corridor: number, weights: ArrayLike<number>): Branch | undefined {
  const { options } = domain.arcs.problem.corridors[corridor];
  const open = domain.options(corridor);
  const mean = open.reduce((sum, option) => sum + weights[option] * options[option].cost, 0);
  for (let at = 1; at < open.length; at++) {
    const [below, above] = [options[open[at - 1]].cost, options[open[at]].cost];
    const share = (mean - below) / (above - below);
    if (above > below && share > 1e-3 && share < 1 - 1e-3)
      return { kind: 'option', index: corridor, at: open[at - 1], sizes: [share, 1 - share] };
  }
  return undefined;
}

/** For a domain that its relaxation cannot judge: any open choice or size, or else the widest range of flows. */
export function anyBranch(domain: Domain): Branch | undefined {
  const { arcs, flow, alive } = domain;
  const sizes = [0, 0] as const;
  const typical = arcs.problem.scales.flow / arcs.problem.scales.potential ** (1 / arcs.problem.question.exponent);
  for (let corridor = 0; corridor < arcs.problem.edgeCount; corridor++) {
    const options = domain.options(corridor);
    if (options.length > 1) return { kind: 'option', index: corridor, at: options[(options.length - 1) >> 1], sizes };
  }
  for (let corridor = 0; corridor < arcs.problem.edgeCount; corridor++) {
    const [low, high] = [domain.conductance.low[corridor], domain.conductance.high[corridor]];
    const { continuous } = arcs.problem.corridors[corridor].options[domain.options(corridor)[0]];
    const dearer = (continuous?.variableCost ?? 0) * (high - low);
    if (dearer > 1e-8 * domain.leastCost() && high < Infinity && high > 1e-9 * typical)
      return { kind: 'conductance', index: corridor, at: (low + high) / 2, sizes };
  }
  let widest: Branch | undefined;
  for (let arc = 0, width = 1e-6 * arcs.problem.scales.flow; arc < arcs.edgeCount; arc++) {
    const regime = { kind: 'regime', index: arc, at: alive.indexOf(1, arcs.firstPiece[arc]), sizes } as const;
    if (divides(domain, regime)) return regime;
    if (!(flow.high[arc] - flow.low[arc] > width) || !arcs.regimeOf[regime.at].law?.breaks.length) continue;
    width = flow.high[arc] - flow.low[arc];
    widest = { kind: 'flow', index: arc, at: flow.low[arc] + width / 2, sizes };
  }
  return widest;
}
