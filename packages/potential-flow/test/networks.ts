import { createGraph } from '@pbnd/graph';
import fc from 'fast-check';
import { expect } from 'vitest';
import { solveFlow } from '../src/index.js';

/** A graph from `[from, to, conductance or attributes]` triples, keyed e0, e1, … */
export function graphOf(edges, nodes = {}) {
  const graph = createGraph('directed');
  for (const [key, attributes] of Object.entries(nodes)) graph.addNode(key, attributes);
  edges.forEach(([from, to, value], index) =>
    graph.mergeEdgeWithKey(`e${index}`, from, to, typeof value === 'number' ? { conductance: value } : value),
  );
  return graph;
}

/** The flows in edge order and the potentials by key, of a run that must converge. */
export function solved(graph, options) {
  const result = solveFlow(graph, options);
  expect(result.status).toBe('converged');
  const potentials = Object.fromEntries(result.nodes.map(({ key, potential }) => [key, potential]));
  return { ...result, flows: result.edges.map(({ flow }) => flow), potentials };
}

export function expectClose(actual, expected, tolerance = 1e-11, scale = Math.abs(expected)) {
  if (!(Math.abs(actual - expected) <= tolerance * scale)) expect(actual).toBe(expected);
}

export function expectAllClose(actual, expected, tolerance = 1e-11) {
  expect(actual).toHaveLength(expected.length);
  const scale = expected.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  expected.forEach((value, index) => expectClose(actual[index], value, tolerance, scale));
}

/** Checks conservation and the power law from the result alone. Only the true flow meets both. */
export function expectSteadyState(graph, exponent, { flows, potentials }) {
  const excess = new Map<string, number>(graph.mapNodes((key, { balance = 0 }) => [key, balance]));
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const potentialScale = largest(Object.values(potentials));
  graph.edges().forEach((edge, index) => {
    const [from, to] = graph.extremities(edge);
    const { conductance, potentialOffset = 0, quadraticLoss = 0 } = graph.getEdgeAttributes(edge);
    const flow = flows[index];
    const loss = Math.sign(flow) * (Math.abs(flow / conductance) ** exponent + quadraticLoss * flow ** 2);
    expectClose(potentials[from] - potentials[to] - potentialOffset, loss, 1e-11, largest([potentialScale, loss]));
    excess.set(from, excess.get(from) - flow);
    excess.set(to, excess.get(to) + flow);
  });
  const flowScale = largest(flows);
  graph.forEachNode((key, { fixedPotential }) => {
    if (fixedPotential === undefined) expectClose(excess.get(key), 0, 1e-11, flowScale);
    else expect(potentials[key]).toBe(fixedPotential);
  });
}

export const exponents = fc.constantFrom(1, 1.2, 1.852, 2, 3);

/** Evenly spread in the logarithm over this many orders of magnitude. */
export const conductances = (orders) =>
  fc.integer({ min: -500, max: 500 }).map((step) => 10 ** ((orders * step) / 1000));

/** Edge lists of connected multigraphs with loops, on the nodes "0", "1", … */
export function connectedEdges(value = conductances(2), mostNodes = 12) {
  const link = fc.tuple(fc.nat(), fc.nat(), value);
  return fc
    .tuple(
      fc.array(link, { minLength: 1, maxLength: mostNodes - 1, size: 'max' }),
      fc.array(link, { maxLength: mostNodes, size: 'max' }),
    )
    .map(([tree, others]) => [
      ...tree.map(([parent, , conductance], index) => [`${index + 1}`, `${parent % (index + 1)}`, conductance]),
      ...others.map(([from, to, conductance]) => [
        `${from % (tree.length + 1)}`,
        `${to % (tree.length + 1)}`,
        conductance,
      ]),
    ]);
}

export function topologyOf(nodeCount, edges) {
  const [tail, head] = [0, 1].map((end) => Int32Array.from(edges, (edge) => Number(edge[end])));
  return { nodeCount, edgeCount: edges.length, tail, head };
}

/** The node pairs of a square or cubic grid. */
export function gridEdges(side, dimensions) {
  const edges = [];
  for (let node = 0; node < side ** dimensions; node++) {
    for (let stride = 1; stride <= node; stride *= side) {
      if (Math.floor(node / stride) % side > 0) edges.push([node - stride, node]);
    }
  }
  return edges;
}

/** Numbers in [0, 1) without a pattern. */
export const scatter = (index) => (index * index * Math.SQRT2 + index * Math.PI) % 1;
