import type { BinaryTree } from './binary-tree.js';
import { inversePower, invertDeficit } from './curves/invert.js';

/** How deficits are measured under a composition: as resistance in series, as minus the conductance in parallel. */
export interface Measure {
  /** The sign of its deficits. */
  readonly sign: number;
  /** The power that leads to the other measure. */
  readonly power: number;
  /** The deficit of building nothing. */
  readonly nothing: number;
}

/** The two measures, indexed by `BinaryTree.inSeries`. */
export function createMeasures(exponent: number): readonly Measure[] {
  return [
    { sign: -1, power: exponent, nothing: 0 },
    { sign: 1, power: 1 / exponent, nothing: Infinity },
  ];
}

export function convertDeficit(deficit: number, from: Measure, to: Measure): number {
  return from === to ? deficit : invertDeficit(deficit, from.sign, from.power);
}

/** The effective resistance of a design (Lemma 4.3). */
export function treeResistance(tree: BinaryTree, exponent: number, conductance: Float64Array): number {
  const { nodeCount, first, edge, inSeries } = tree;
  const size = new Float64Array(nodeCount);
  const measured = (node: number, series: number): number =>
    inSeries[node] === series ? size[node] : inversePower(size[node], series === 1 ? exponent : 1 / exponent);
  for (let node = nodeCount - 1; node >= 0; node--) {
    size[node] =
      edge[node] >= 0
        ? conductance[edge[node]]
        : measured(first[node], inSeries[node]) + measured(first[node] + 1, inSeries[node]);
  }
  return measured(0, 1);
}
