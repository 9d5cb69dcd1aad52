import { emptyDesign, emptyState, type State } from '../problem/problem.js';
import { splitOptions, type Branch } from '../search/branches.js';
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
  const [likely, generous] = [emptyDesign(problem), emptyDesign(problem)];
  const branches: Branch[] = [];
  const meanCost = problem.corridors.map(({ options, group }, corridor) => {
    const weights = options.map(() => 0);
    for (let piece = arcs.firstPiece[corridor]; piece < arcs.firstPiece[corridor + 1]; piece++) {
      if (domain.alive[piece]) weights[arcs.optionOf[piece]] += ascent.tables.pieceWeightSum[piece] + 1e-12;
    }
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const shares = weights.map((weight) => weight / total);
    const leads = group[0] === corridor;
    likely.option[corridor] = leads ? shares.indexOf(Math.max(...shares)) : likely.option[group[0]];
    const widest = Math.max(
      likely.option[corridor],
      shares.findLastIndex((share) => share > 0.1),
    );
    generous.option[corridor] = leads ? widest : generous.option[group[0]];
    const branch = leads ? splitOptions(corridor, shares) : undefined;
    if (branch) {
      const step = Math.abs(options[branch.at + 1].cost - options[branch.at].cost);
      branches.push({ ...branch, sizes: [step * branch.sizes[0] + 1e-30, step * branch.sizes[1] + 1e-30] });
    }
    return shares.reduce((sum, share, option) => sum + share * options[option].cost, 0);
  });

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
