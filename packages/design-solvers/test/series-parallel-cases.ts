import fc from 'fast-check';
import { instanceOf } from './instances.js';

// A shape is an edge's attributes, or { inSeries, parts: [shape, shape] }.

const amount = fc.oneof(
  fc.integer({ min: 1, max: 4 }),
  fc.integer({ min: 10, max: 2000 }).map((hundredths) => hundredths / 100),
);
const orZero = (value) => fc.oneof({ weight: 6, arbitrary: value }, { weight: 1, arbitrary: fc.constant(0) });
const conductance = fc.oneof({ weight: 12, arbitrary: amount }, { weight: 1, arbitrary: fc.constant(Infinity) });

export const discreteEdge = (cost = amount) =>
  fc.oneof(
    fc.record({ fixedCost: orZero(cost), maxConductance: conductance }),
    fc.record({ sizes: fc.array(fc.record({ conductance, cost: orZero(cost) }), { minLength: 1, maxLength: 3 }) }),
  );
export const boundedEdge = fc.record({ fixedCost: orZero(amount), variableCost: amount, maxConductance: amount });
export const anyEdge = fc.oneof(
  discreteEdge(),
  boundedEdge,
  fc.record({ fixedCost: orZero(amount), variableCost: amount }),
);

const leavesOf = (shape) => (shape.parts ? shape.parts.flatMap(leavesOf) : [shape]);
const largest = ({ sizes, maxConductance = Infinity }) =>
  sizes ? Math.max(...sizes.map((size) => size.conductance)) : maxConductance;

/** The effective conductance; `sizeOf` is called for the edges in order. */
function conductanceOf(shape, exponent, sizeOf) {
  if (!shape.parts) return sizeOf(shape);
  const [first, second] = shape.parts.map((part) => conductanceOf(part, exponent, sizeOf));
  return shape.inSeries ? (first ** -exponent + second ** -exponent) ** (-1 / exponent) : first + second;
}

export function graphOf({ shape, exponent, demand }) {
  const edges = [];
  let nodeCount = 0;
  function lay(part, from, to) {
    if (!part.parts) return edges.push(edges.length % 3 === 1 ? [to, from, part] : [from, to, part]);
    const middle = part.inSeries ? `v${nodeCount++}` : undefined;
    lay(part.parts[0], from, middle ?? to);
    return lay(part.parts[1], middle ?? from, to);
  }
  lay(shape, 's', 't');
  return instanceOf(edges, { exponent, demand });
}

/** Feasible cases `{ shape, exponent, demand }` at the bound 1; some meet it exactly with a subset of their edges. */
export function cases(edge, mostEdges) {
  const steps = fc.array(fc.tuple(edge, fc.nat(), fc.boolean(), fc.boolean()), {
    minLength: 1,
    maxLength: mostEdges,
    size: 'max',
  });
  const load = fc.oneof(
    fc.constant(1),
    fc.integer({ min: 2, max: 99 }).map((percent) => percent / 100),
  );
  return fc.tuple(steps, fc.constantFrom(1, 1.852, 2, 2.5), load).map(([drawn, exponent, share]) => {
    const shapes = drawn.map(([attributes]) => ({ ...attributes }));
    const chosen = new Set(shapes.filter((_, index) => drawn[index][3]));
    for (const [, pick, inSeries] of drawn.slice(1)) {
      const at = pick % (shapes.length - 1);
      shapes.splice(at, 2, { inSeries, parts: shapes.slice(at, at + 2) });
    }
    const [shape] = shapes;
    const size = (leaf) => (largest(leaf) < Infinity ? largest(leaf) : 2);
    const ofSubset = conductanceOf(shape, exponent, (leaf) => (chosen.has(leaf) ? size(leaf) : 0));
    return { shape, exponent, demand: share * ((share === 1 && ofSubset) || conductanceOf(shape, exponent, size)) };
  });
}

/** Calls `visit` with every choice of one entry from each list. */
function forEachChoice(lists, visit, chosen = []) {
  if (chosen.length === lists.length) visit(chosen);
  else for (const entry of lists[chosen.length]) forEachChoice(lists, visit, [...chosen, entry]);
}

/** The least of a convex function over a range, by golden section. */
function minimise(value, low, high) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  const atEnds = Math.min(value(low), value(high));
  let left = high - ratio * (high - low);
  let right = low + ratio * (high - low);
  let [leftValue, rightValue] = [value(left), value(right)];
  for (let step = 0; step < 36; step++) {
    if (leftValue < rightValue) {
      [high, right, rightValue] = [right, left, leftValue];
      leftValue = value((left = high - ratio * (high - low)));
    } else {
      [low, left, leftValue] = [left, right, rightValue];
      rightValue = value((right = low + ratio * (high - low)));
    }
  }
  return Math.min(atEnds, leftValue, rightValue);
}

/** The most conductance of a shape whose edges have the prices and limits in `built`, and the least cost of less. */
function sizing(shape, exponent, built) {
  if (!shape.parts) {
    const { price, limit } = built.get(shape);
    return { limit, priced: price > 0, cost: (needed) => price && price * needed };
  }
  const [first, second] = shape.parts.map((part) => sizing(part, exponent, built));
  // Resistances in series and conductances in parallel are shared out.
  const power = shape.inSeries ? -exponent : 1;
  const [firstBest, secondBest] = [first.limit ** power, second.limit ** power];
  const limit = (firstBest + secondBest) ** (1 / power);
  const priced = limit > 0 && (first.priced || second.priced);
  function cost(needed) {
    if (needed <= 0 || !priced) return 0;
    if (needed === Infinity) return Infinity;
    const total = needed ** power;
    const within = (share) => Math.min(total, Math.max(0, share));
    const both = (share) => first.cost(share ** (1 / power)) + second.cost((total - share) ** (1 / power));
    const ends = [within(firstBest), within(total - secondBest)];
    if (!first.priced || !second.priced) return Math.min(both(ends[0]), both(ends[1]));
    return minimise(both, Math.min(...ends), Math.max(...ends));
  }
  return { limit, priced, cost };
}

/** The optimum by trying every set of sizes, with nested line searches for continuous edges: keep those few. */
export function bruteForce({ shape, exponent, demand }) {
  const leaves = leavesOf(shape);
  const ways = leaves.map(({ sizes, fixedCost, variableCost = 0, maxConductance = Infinity }) => [
    { lump: 0, price: 0, limit: 0 },
    ...(sizes?.map(({ cost, conductance }) => ({ lump: cost, price: 0, limit: conductance })) ?? [
      { lump: fixedCost, price: variableCost, limit: maxConductance },
    ]),
  ]);
  let optimum = Infinity;
  forEachChoice(ways, (chosen) => {
    const lumps = chosen.reduce((sum, { lump }) => sum + lump, 0);
    if (lumps >= optimum) return;
    const built = new Map(leaves.map((leaf, index) => [leaf, chosen[index]]));
    const { limit, cost } = sizing(shape, exponent, built);
    if ((demand / limit) ** exponent > 1 + 1e-9) return;
    optimum = Math.min(optimum, lumps + cost(Math.min(limit, demand)));
  });
  return optimum;
}

/** The optimum, and the share of it that the tolerance of feasibility can save on continuous edges. */
export function bracketOptimum(drawn) {
  const optimum = bruteForce(drawn);
  const lenient = bruteForce({ ...drawn, demand: drawn.demand / (1 + 1e-9) ** (1 / drawn.exponent) });
  return { optimum, tolerance: 1e-9 + (optimum && 1 - lenient / optimum) };
}
