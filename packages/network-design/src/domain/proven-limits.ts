// Limits that some optimal solution keeps to, where the question states none. docs/networks.md has the proofs.
import type { Regime } from '../question/question.js';
import type { Domain } from './domain.js';
import { GRACE, PieceRange } from './piece-range.js';

/** The points and arcs of one loading. */
export interface Copy {
  readonly points: readonly number[];
  readonly arcs: readonly number[];
}

function sumOf(items: readonly number[], value: (item: number) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

function finiteSize(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}

function regimesOn({ arcs, alive }: Domain, arc: number): Regime[] {
  const first = arcs.firstPiece[arc];
  return arcs.regimeOf.slice(first, arcs.firstPiece[arc + 1]).filter((_regime, index) => alive[first + index]);
}

/** The most that the potential can rise along the flow, or be held apart without any. */
function liftOf({ law, minFlow, maxFlow, minDrop, maxDrop }: Regime): number {
  if (law !== undefined) return Math.abs(law.drop(0));
  return Math.max(finiteSize(minDrop), finiteSize(maxDrop), maxFlow > 0 ? -minDrop : 0, minFlow < 0 ? maxDrop : 0);
}

function totalLift(domain: Domain, copy: Copy): number {
  return sumOf(copy.arcs, (arc) => Math.max(0, ...regimesOn(domain, arc).map(liftOf)));
}

/**
 * Flow splits into paths and cycles. An edge carries no more than the bounded balances add up to, unless it lies on a
 * cycle or on a path between two unbounded nodes, and there it loses no more than the lifts and their difference.
 */
export function limitLawFlows(domain: Domain, copy: Copy): void {
  const { arcs, balance, potential, flow, conductance } = domain;
  const supply = sumOf(copy.points, (point) => Math.max(0, balance.high[point]));
  const demand = sumOf(copy.points, (point) => Math.max(0, -balance.low[point]));
  let [carried, loss] = [Math.min(supply, demand), totalLift(domain, copy)];
  if (carried === Infinity) {
    let [top, bottom] = [-Infinity, Infinity];
    for (const point of copy.points) {
      if (balance.high[point] === Infinity) top = Math.max(top, potential.high[point]);
      if (balance.low[point] === -Infinity) bottom = Math.min(bottom, potential.low[point]);
    }
    loss += Math.max(0, top - bottom);
    carried = sumOf(copy.points, (point) => Math.max(finiteSize(balance.low[point]), finiteSize(balance.high[point])));
  }
  for (const arc of copy.arcs) {
    let most = carried;
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      const { law, minFlow, maxFlow } = arcs.regimeOf[piece];
      const scale = arcs.optionAt(arc, piece).continuous ? conductance.high[arcs.corridorOf(arc)] : 1;
      // A little more loss reaches the far end of a level part.
      const reach = law?.isStrict ? loss : loss + GRACE * arcs.problem.scales.potential;
      if (law === undefined) most = Math.max(most, -minFlow, maxFlow);
      else if (reach > 0 && scale > 0) {
        most = Math.max(most, scale * law.flowAt(law.drop(0) + reach), -scale * law.flowAt(law.drop(0) - reach));
      }
    }
    flow.low[arc] = Math.max(flow.low[arc], -most);
    flow.high[arc] = Math.min(flow.high[arc], most);
  }
}

/** Flow that passes only edges without a law can be taken away until it meets a limit, and changes no potential. */
export function limitLawlessFlows(domain: Domain, copy: Copy): void {
  const { arcs, alive, flow, balance } = domain;
  const range = new PieceRange();
  const supply = sumOf(copy.points, (point) => Math.max(0, balance.high[point]));
  const demand = sumOf(copy.points, (point) => Math.max(0, -balance.low[point]));
  const forced = sumOf(copy.points, (point) => Math.max(0, balance.low[point], -balance.high[point]));
  const passive = Math.min(supply, demand) < Infinity && totalLift(domain, copy) === 0;
  let most = passive ? Math.min(supply, demand) : forced;
  for (const arc of copy.arcs) {
    let needed = 0;
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      if (!alive[piece] || !range.read(domain, arc, piece)) continue;
      const { law, minFlow, maxFlow } = arcs.regimeOf[piece];
      needed = Math.max(needed, minFlow, -maxFlow, law && !passive ? Math.max(-range.minFlow, range.maxFlow) : 0);
    }
    most += needed;
  }
  for (const arc of copy.arcs) {
    flow.low[arc] = Math.max(flow.low[arc], Math.min(-most, flow.high[arc]));
    flow.high[arc] = Math.min(flow.high[arc], Math.max(most, flow.low[arc]));
  }
}

/** The potentials that the edges' own limits name; undefined if one ties two potentials by a ratio. */
function levelsOfEdges(domain: Domain, copy: Copy): { floors: number[]; ceilings: number[] } | undefined {
  const limits = copy.arcs.flatMap((arc) => regimesOn(domain, arc).flatMap(({ endLimits }) => endLimits));
  if (limits.some(({ tail, head }) => tail !== 0 && head !== 0)) return undefined;
  const levels = (sign: number): number[] =>
    limits.filter(({ tail, head }) => sign * (tail + head) > 0).map(({ tail, head, most }) => most / (tail + head));
  return { floors: levels(-1), ceilings: levels(1) };
}

function keepBetween({ potential }: Domain, copy: Copy, bottom: number, top: number): void {
  for (const point of copy.points) {
    potential.low[point] = Math.max(potential.low[point], bottom);
    potential.high[point] = Math.min(potential.high[point], top);
  }
}

/** Nodes further above every supply than the lifts reach exchange no flow with the rest, and can be lowered. */
export function limitByExtremes(domain: Domain, copy: Copy): void {
  const levels = levelsOfEdges(domain, copy);
  if (levels === undefined) return;
  const { potential, balance } = domain;
  let top = levels.floors.reduce((most, level) => Math.max(most, level), -Infinity);
  let bottom = levels.ceilings.reduce((least, level) => Math.min(least, level), Infinity);
  for (const point of copy.points) {
    top = Math.max(top, balance.high[point] > 0 ? potential.high[point] : potential.low[point]);
    bottom = Math.min(bottom, balance.low[point] < 0 ? potential.low[point] : potential.high[point]);
  }
  if (!(bottom <= top) || top === -Infinity || bottom === Infinity) return;
  const lift = totalLift(domain, copy);
  keepBetween(domain, copy, bottom - lift, top + lift);
}

/** With the flows given, the potentials obey limits on differences, which add up along paths. */
export function limitByDrops(domain: Domain, copy: Copy): void {
  const levels = levelsOfEdges(domain, copy);
  if (levels === undefined) return;
  const { arcs, alive, potential } = domain;
  const range = new PieceRange();
  const drops = copy.arcs.map((arc) => {
    let most = 0;
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      if (!alive[piece] || !range.read(domain, arc, piece)) continue;
      const { law, minDrop, maxDrop } = arcs.regimeOf[piece];
      most = Math.max(most, ...(law ? [-range.minDrop, range.maxDrop] : [minDrop, maxDrop].map(finiteSize)));
    }
    return most;
  });
  const longest = drops.sort((first, second) => second - first).slice(0, copy.points.length - 1);
  const path = sumOf(longest, (drop) => drop);
  const stated = copy.points
    .flatMap((point) => [potential.low[point], potential.high[point]])
    .concat(levels.floors, levels.ceilings)
    .filter(Number.isFinite)
    .sort((first, second) => first - second);
  if (stated.length === 0) keepBetween(domain, copy, 0, path);
  else keepBetween(domain, copy, stated[0] - path, stated[stated.length - 1] + path);
}
