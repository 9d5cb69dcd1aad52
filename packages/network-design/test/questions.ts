// Questions as plain data, which the oracles read without any code of the package.
import { createGraph } from '@pbnd/graph';
import fc from 'fast-check';

/** Edges are [source, target, attributes], and get the keys e0, e1, … */
export function question(attributes, nodes, edges) {
  return { ...attributes, nodes, edges };
}

export function graphOf({ nodes, edges, ...attributes }) {
  const graph = createGraph('directed');
  graph.replaceAttributes(attributes);
  for (const [key, values] of Object.entries(nodes)) graph.addNode(key, values);
  edges.forEach(([source, target, values], edge) => graph.addEdgeWithKey(`e${edge}`, source, target, values));
  return graph;
}

/** Each scenario with all its nodes, and its outages as indices. */
export function scenariosOf({ nodes, scenarios = [{ name: 'default' }] }) {
  return scenarios.map(({ name, nodes: changes = [], outages = [] }) => ({
    name,
    nodes: { ...nodes, ...Object.fromEntries(changes.map(({ key, ...rest }) => [key, { ...nodes[key], ...rest }])) },
    outages: outages.map((key) => Number(key.slice(1))),
  }));
}

/** Random draws that depend on the seed alone. */
export function dice(seed) {
  let state = seed;
  function real(low = 0, high = 1) {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((mixed ^ (mixed >>> 16)) >>> 0)) / 2 ** 32;
  }
  const whole = (low, high) => Math.floor(real(low, high + 1));
  return { real, whole, chance: (share) => real() < share, pick: (items) => items[whole(0, items.length - 1)] };
}

export const seeds = fc.noBias(fc.noShrink(fc.nat(1e9)));
export const exponents = fc.constantFrom(2, 1.852, 1);
export const sometimes = fc.noBias(fc.constantFrom(false, false, true));

/** A spanning tree on n0, n1, … and some more edges, pointing either way. */
export function drawEnds({ whole, chance }, nodeCount, more) {
  const ends = Array.from({ length: nodeCount - 1 }, (_, node) => [whole(Math.max(0, node - 2), node), node + 1]);
  while (ends.length < nodeCount - 1 + more) {
    const tail = whole(0, nodeCount - 1);
    ends.push([tail, (tail + whole(1, nodeCount - 1)) % nodeCount]);
  }
  return ends.map((pair) => (chance(0.5) ? pair : pair.toReversed()).map((node) => `n${node}`));
}

export const PLAIN_UNITS = { flow: 1, potential: 1, cost: 1 };
const magnitudes = fc.constantFrom(1, 1e-9, 3e-5, 7e3, 1e9);
export const units = fc.oneof(
  fc.constant(PLAIN_UNITS),
  fc.record({ flow: magnitudes, potential: magnitudes, cost: magnitudes }),
);

/** The same question in other units. */
export function inUnits(asked, { flow, potential, cost }) {
  const conductance = flow / potential ** (1 / asked.exponent);
  const factors = [
    [/^reynoldsPerFlow$/, 1 / flow],
    [/^quadraticLoss$/, potential / flow ** 2],
    [/^variableCost$/, cost / conductance],
    [/^power$/, flow * potential],
    [/cost$/i, cost],
    [/conductance$/i, conductance],
    [/(balance|flow|capacity)$/i, flow],
    [/(potential|offset|gain|drop)$/i, potential],
  ];
  function convert(value, name) {
    if (typeof value === 'number') return value * (factors.find(([names]) => names.test(name))?.[1] ?? 1);
    if (name === 'curve') return value.map(([rate, gain]) => [rate * flow, gain * potential]);
    if (Array.isArray(value)) return value.map((item) => convert(item, ''));
    if (typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item, key)]));
  }
  return convert(asked, '');
}

/** Runs a property. A failure shows the question, and PBND_RUNS multiplies the number of cases. */
export async function forAll(arbitrary, numRuns, holds) {
  const property = fc.asyncProperty(arbitrary, async (drawn) => void (await holds(drawn)));
  await fc.assert(property, { numRuns: numRuns * Number(process.env.PBND_RUNS ?? 1), endOnFailure: true });
}
