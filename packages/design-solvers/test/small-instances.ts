import { effectiveResistance } from '@pbnd/potential-flow';
import fc from 'fast-check';
import { instanceOf } from './instances.js';

const tenths = (least, most) => fc.integer({ min: 10 * least, max: 10 * most }).map((value) => value / 10);
const mostly = (usual, ...rare) => fc.oneof({ arbitrary: usual, weight: 8 }, fc.constantFrom(...rare));
const fixedCost = mostly(tenths(0.1, 10), 0, 0, Math.PI);
const variableCost = mostly(tenths(0.1, 10), 1e-3, 300);
const conductance = mostly(tenths(0.1, 3), 1e-3, 40, Infinity);
const sizes = fc.array(fc.record({ conductance: mostly(tenths(0.1, 3), 1e-3, 40), cost: fixedCost }), {
  minLength: 2,
  maxLength: 3,
});

/** Attributes of one edge, by the kind of its costs. */
const edgeKinds = {
  fixed: fc.record({ fixedCost, maxConductance: conductance }),
  catalogue: fc.record({ sizes }),
  sized: fc.record({ fixedCost, variableCost, maxConductance: conductance }),
  convex: fc.record({ variableCost, maxConductance: conductance }),
  unbounded: fc.record({ fixedCost, variableCost }),
};

/** Wheatstone's bridge: the smallest network that is not series-parallel. */
export const BRIDGE = [
  ['s', 'a'],
  ['s', 'b'],
  ['a', 'b'],
  ['a', 't'],
  ['b', 't'],
];
export const TRIANGLE = [
  ['s', 'a'],
  ['a', 't'],
  ['t', 's'],
];

/** The largest conductance that an edge can be given. */
export const largestOf = ({ sizes, maxConductance = Infinity }) =>
  sizes ? Math.max(...sizes.map((size) => size.conductance)) : maxConductance;

/** The resistance of `[from, to, conductance]` triples between s and t. */
export const resistanceOf = (edges, exponent) =>
  effectiveResistance(instanceOf(edges.map(([from, to, conductance]) => [from, to, { conductance }])), 's', 't', {
    exponent,
  });

/** Feasible instances on a given frame, of which up to `extra` edges are added or subdivided at random. */
export function smallInstances(kinds, { frame = BRIDGE, extra = 4 } = {}) {
  const node = fc.constantFrom('s', 'a', 'b', 'c', 't');
  const addition = fc.tuple(node, node, fc.boolean());
  const attributes = fc.array(fc.oneof(...kinds.map((kind) => edgeKinds[kind])), {
    minLength: frame.length + extra,
    maxLength: frame.length + extra,
  });
  const additions = fc.array(addition, { maxLength: extra, size: 'max' });
  const exponents = fc.constantFrom(1, 1.852, 2, 3.5);
  const loads = fc.integer({ min: 5, max: 99 }).map((percent) => percent / 100);
  return fc.tuple(additions, attributes, exponents, loads).map(([added, drawn, exponent, load]) => {
    const ends = frame.map((pair) => [...pair]);
    added.forEach(([from, to, subdivides], index) => {
      if (!subdivides) return ends.push([from, to]);
      ends.push([`m${index}`, ends[index % frame.length][1]]);
      ends[index % frame.length][1] = `m${index}`;
    });
    const edges = ends.map(([from, to], index) => [from, to, drawn[index]]);
    const least = resistanceOf(
      edges.map(([from, to, edge]) => [from, to, largestOf(edge)]),
      exponent,
    );
    return instanceOf(edges, { exponent, potentialBound: (least || 0.5) / load ** exponent });
  });
}
