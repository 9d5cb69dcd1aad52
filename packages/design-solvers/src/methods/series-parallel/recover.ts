import type { CurveTree } from './curve-tree.js';
import { addDeficits } from './curves/combine.js';
import { costAt, type Curve } from './curves/curve.js';
import { cheapestConductance } from './edge-options.js';
import { convertDeficit, type Measure } from './measures.js';

/** A deficit widened by what converting it there and back may lose. As 1 / r is rounded, that grows with its logarithm. */
function widen(deficit: number, exponent: number): number {
  if (deficit === 0 || !Number.isFinite(deficit)) return deficit;
  const size = Math.abs(deficit);
  return deficit + size * Number.EPSILON * (2 * (1 + exponent) + Math.abs(Math.log(size)));
}

interface Split {
  cost: number;
  /** The deficits of the two children. */
  readonly deficits: [number, number];
}

interface Step {
  readonly node: number;
  readonly outer: Measure;
  /** The deficit allowed, in the node's own measure. */
  readonly allowed: number;
  planned?: Split;
  firstDeficit?: number;
}

function remainder(allowed: number, used: number): number {
  return -addDeficits(-allowed, used);
}

/** The cheapest way to share a deficit between two curves: one of them is at a corner. */
function bestSplit(pair: readonly Curve[], allowed: number): Split {
  const best: Split = { cost: Infinity, deficits: [-Infinity, -Infinity] };
  pair.forEach((held, side) => {
    for (let corner = 0; corner < held.length; corner += 2) {
      if (corner > 0 && held[corner] === held[corner - 2] && held[corner + 1] === held[corner - 1]) continue;
      const other = remainder(allowed, held[corner]);
      const cost = held[corner + 1] + costAt(pair[1 - side], other);
      if (cost >= best.cost) continue;
      best.cost = cost;
      best.deficits[side] = held[corner];
      best.deficits[1 - side] = other;
    }
  });
  return best;
}

/**
 * A design for a resistance, from the root down. It costs no more than the root's curve says plus the last pass's worst
 * loss. What a first child leaves unused of its deficit goes to the second.
 */
export function recoverDesign(curveTree: CurveTree, resistance: number): Float64Array {
  const { problem, tree, curves } = curveTree;
  const design = new Float64Array(problem.edgeCount);
  const stepInto = (node: number, outer: Measure, deficit: number): Step => {
    const allowed = convertDeficit(deficit, outer, curveTree.measureOf(node));
    return { node, outer, allowed: widen(allowed, problem.exponent) };
  };

  const steps = [stepInto(0, curveTree.measures[1], resistance)];
  let reached = 0;
  while (steps.length > 0) {
    const step = steps[steps.length - 1];
    const { node, allowed } = step;
    const own = curveTree.measureOf(node);
    const child = tree.first[node];
    const edge = tree.edge[node];
    if (allowed >= own.nothing) reached = own.nothing;
    else if (edge >= 0) {
      design[edge] = cheapestConductance(problem, edge, -allowed);
      reached = -design[edge];
    } else if (step.planned === undefined) {
      step.planned = bestSplit([curves[child], curves[child + 1]], allowed);
      steps.push(stepInto(child, own, step.planned.deficits[0]));
      continue;
    } else if (step.firstDeficit === undefined) {
      step.firstDeficit = reached;
      steps.push(stepInto(child + 1, own, Math.max(step.planned.deficits[1], remainder(allowed, reached))));
      continue;
    } else reached += step.firstDeficit;
    reached = convertDeficit(reached, own, step.outer);
    steps.pop();
  }
  return design;
}
