import type { Domain } from '../domain/domain.js';
import { emptyDesign, type Design } from '../problem/problem.js';
import { splitOptions, type Branch } from './branches.js';

/** From the weights of the first loading's pieces: the designs that they suggest, how to cut them off, and what each corridor costs. */
export function readPieceWeights(
  domain: Domain,
  pieceWeight: Float64Array,
): { likely: Design; generous: Design; branches: Branch[]; meanCost: number[] } {
  const { arcs } = domain;
  const { problem } = arcs;
  const [likely, generous] = [emptyDesign(problem), emptyDesign(problem)];
  const branches: Branch[] = [];
  const meanCost = problem.corridors.map(({ options, group }, corridor) => {
    const weights = options.map(() => 0);
    for (let piece = arcs.firstPiece[corridor]; piece < arcs.firstPiece[corridor + 1]; piece++) {
      if (domain.alive[piece]) weights[arcs.optionOf[piece]] += pieceWeight[piece] + 1e-12;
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
  return { likely, generous, branches, meanCost };
}
