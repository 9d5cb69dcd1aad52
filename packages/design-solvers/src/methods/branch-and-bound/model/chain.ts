import type { Problem } from '../../../problem.js';
import { conductanceScale, listParts, type Option } from './link.js';

/**
 * A stretch of the priced cost of a built link. With the price λ on energy, the flow g and the load
 * t = g·(λr)^(1/(r+1)), it is `cost + slope·t + resistance·t^(r+1) / r`, whatever the price.
 */
export interface Piece {
  readonly cost: number;
  readonly slope: number;
  readonly resistance: number;
  /** The load at which the next piece takes over. */
  readonly end: number;
}

/** An edge with a variable cost. Its best conductance is `growth` times the load, up to the load `saturation`. */
interface SizedEdge {
  readonly edge: number;
  readonly growth: number;
  readonly saturation: number;
}

/** The priced cost of a sized link: convex, with one more edge at its largest conductance in each piece. */
export interface Chain {
  readonly edges: readonly SizedEdge[];
  readonly pieces: readonly Piece[];
}

export function chainOf(option: Option, problem: Problem): Chain {
  const { exponent, variableCost, maxConductance } = problem;
  const scale = conductanceScale(problem);
  const edges = listParts(option.parts)
    .filter((part) => part.conductance === undefined)
    .map(({ edge }): SizedEdge => {
      const growth = (scale / variableCost[edge]) ** (1 / (exponent + 1));
      return { edge, growth, saturation: (maxConductance[edge] * scale) / growth };
    })
    .sort((a, b) => (a.saturation < b.saturation ? -1 : a.saturation > b.saturation ? 1 : 0));

  // Summing from the back avoids subtracting slopes of very different sizes.
  const slopes = new Float64Array(edges.length + 1);
  for (let index = edges.length - 1; index >= 0; index--) {
    slopes[index] = slopes[index + 1] + (1 + 1 / exponent) * edges[index].growth ** -exponent;
  }

  const pieces: Piece[] = [];
  let cost = option.cost;
  let resistance = option.conductance ** -exponent;
  for (let index = 0; ; index++) {
    const end = edges.at(index)?.saturation ?? Infinity;
    pieces.push({ cost, slope: slopes[index], resistance, end });
    if (end === Infinity) return { edges, pieces };
    const { edge } = edges[index];
    cost += variableCost[edge] * maxConductance[edge];
    resistance += (maxConductance[edge] * scale) ** -exponent;
  }
}

/** The piece that holds a load. */
export function pieceAt({ pieces }: Chain, load: number): Piece {
  let index = 0;
  while (load > pieces[index].end) index++;
  return pieces[index];
}
