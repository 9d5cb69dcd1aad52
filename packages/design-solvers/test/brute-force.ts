import { solveDesign } from '@pbnd/design-solvers';
import { instanceOf } from './instances.js';
import { resistanceOf } from './small-instances.js';

/** The ways to build an edge: what each costs at once, and what is left to size. */
function waysToBuild({ sizes, fixedCost = 0, variableCost = 0, maxConductance = Infinity }) {
  if (!sizes) return [{ cost: fixedCost, variableCost, maxConductance }];
  return sizes.map(({ cost, conductance }) => ({ cost, variableCost: 0, maxConductance: conductance }));
}

/** Every set of built edges and sizes, as `[from, to, way]` triples, cheapest first. */
function builtSets(graph) {
  let sets = [{ cost: 0, edges: [] }];
  graph.forEachEdge((_, attributes, from, to) => {
    const withEdge = sets.flatMap(({ cost, edges }) =>
      waysToBuild(attributes).map((way) => ({ cost: cost + way.cost, edges: [...edges, [from, to, way]] })),
    );
    sets = sets.concat(withEdge);
  });
  return sets.sort((a, b) => a.cost - b.cost);
}

function sizingCost(edges, { exponent, potentialBound }) {
  const least = resistanceOf(
    edges.map(([from, to, way]) => [from, to, way.maxConductance]),
    exponent,
  );
  if (least > potentialBound * (1 + 1e-9)) return Infinity;
  if (edges.every(([, , way]) => way.variableCost === 0)) return 0;
  const built = edges.map(([from, to, { variableCost, maxConductance }]) => [
    from,
    to,
    { variableCost, maxConductance },
  ]);
  return (
    solveDesign(instanceOf(built, { exponent, potentialBound }), { method: 'convex', epsilon: 1e-7 }).cost ?? Infinity
  );
}

/**
 * The optimum of a small instance from s to t with demand 1, by trying every built set. It is exact without variable
 * costs; with them, the convex method sizes each set to 1e-7.
 */
export function bruteForceOptimum(graph) {
  let best = Infinity;
  for (const { cost, edges } of builtSets(graph)) {
    if (cost >= best) break;
    best = Math.min(best, cost + sizingCost(edges, graph.getAttributes()));
  }
  return best;
}
