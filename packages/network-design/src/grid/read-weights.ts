import { emptyState, type State } from '../problem/problem.js';
import type { Branch } from '../search/branches.js';
import { readPieceWeights } from '../search/piece-weights.js';
import type { Guess } from '../search/relaxation.js';
import type { Ascent } from './ascent.js';
import { weightOnEnd } from './link-terms.js';

/** The mean flow of a link, and the border that best separates its weight, with the mean distance of each side. */
function spreadOf(
  { mesh, tables }: Ascent,
  link: number,
): { mean: number; size: number; border: number; apart: number } {
  const { firstCell, ends } = mesh.cells;
  const cells: { weight: number; moment: number; to: number }[] = [];
  let [total, moment, size] = [0, 0, 0];
  for (let cell = firstCell[link]; cell < firstCell[link + 1]; cell++) {
    const [onFrom, onTo] = [weightOnEnd(tables.weightSum, cell, 0), weightOnEnd(tables.weightSum, cell, 1)];
    cells.push({
      weight: onFrom + onTo,
      moment: onFrom * ends[2 * cell] + onTo * ends[2 * cell + 1],
      to: ends[2 * cell + 1],
    });
    total += onFrom + onTo;
    moment += cells[cells.length - 1].moment;
    size += Math.abs(cells[cells.length - 1].moment);
  }
  const mean = moment / total;
  let [border, apart, below] = [NaN, 0, 0];
  for (const cell of cells.slice(0, -1)) {
    below += (cell.weight * mean - cell.moment) / total;
    if (below > apart) [border, apart] = [cell.to, below];
  }
  return { mean, size: size / total, border, apart };
}

/** From the weights of the last steps: the designs that they suggest, and the ways to cut them off. */
export function readWeights(ascent: Ascent): { guess: Guess; branches: Branch[] } {
  const { domain, frame } = ascent.mesh;
  const { arcs } = domain;
  const { problem } = arcs;
  const { likely, generous, branches, meanCost } = readPieceWeights(domain, ascent.tables.pieceWeightSum);

  const states: (State | undefined)[] = [];
  const copies = arcs.loadings.map((loading) => (states[loading] = emptyState(problem)));
  const typicalCost = meanCost.reduce((sum, cost) => sum + cost, 0) / meanCost.length;
  frame.links.forEach(({ pipes }, link) => {
    const { mean, size, border, apart } = spreadOf(ascent, link);
    const real = pipes.filter(({ arc }) => arc >= 0);
    for (const { arc, sign, taken } of real) {
      copies[Math.floor(arc / problem.edgeCount)].flow[arcs.corridorOf(arc)] = sign * (mean - taken);
    }
    if (real.length === 0 || !(apart > 0)) return;
    const cost = real.reduce((sum, { arc }) => sum + meanCost[arcs.corridorOf(arc)], typicalCost);
    const stake = (cost * apart) / Math.sqrt(problem.scales.flow * size);
    const [{ arc, sign, taken }] = real;
    branches.push({ kind: 'flow', index: arc, at: sign * (border - taken), sizes: [stake, stake] });
  });
  return { guess: { likely, generous, states, isWhole: false, error: Infinity }, branches };
}
