import { createGraph } from '@pbnd/graph';
import { expect } from 'vitest';

/** An instance from `[from, to, attributes]` triples, keyed e0, e1, …; from s to t at r = 2, B = 1 unless given. */
export function instanceOf(edges, attributes = {}) {
  const graph = createGraph('directed');
  graph.replaceAttributes({ source: 's', sink: 't', exponent: 2, potentialBound: 1, ...attributes });
  graph.mergeNode(graph.getAttribute('source'));
  graph.mergeNode(graph.getAttribute('sink'));
  edges.forEach(([from, to, edgeAttributes], index) => graph.mergeEdgeWithKey(`e${index}`, from, to, edgeAttributes));
  return graph;
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

/** Checks sizes, prices, conservation, the flow law and the bound, without the project's simulator. */
export function expectValidDesign(graph, result) {
  const { source, sink, exponent, potentialBound, demand = 1 } = graph.getAttributes();
  const potential = new Map<string, number>(result.nodes.map((node) => [node.key, node.potential]));
  const excess = new Map([[source, -demand]]);
  const send = (node, amount) => excess.set(node, (excess.get(node) ?? 0) + amount);
  send(sink, demand);
  let cost = 0;
  let energy = 0;
  for (const { key, conductance, flow, size } of result.edges) {
    const { sizes, fixedCost = 0, variableCost = 0, maxConductance = Infinity } = graph.getEdgeAttributes(key);
    if (sizes) expect(conductance).toBe(sizes[size].conductance);
    else expect(conductance).toBeLessThanOrEqual(Number(maxConductance));
    cost += sizes ? sizes[size].cost : fixedCost + (variableCost && variableCost * conductance);
    const [from, to] = graph.extremities(key);
    const drop = Math.sign(flow) * Math.abs(flow / conductance) ** exponent;
    expect(Math.abs(potential.get(from) - potential.get(to) - drop)).toBeLessThanOrEqual(1e-7 * potentialBound);
    energy += flow * drop;
    send(from, flow);
    send(to, -flow);
  }
  for (const amount of excess.values()) expect(Math.abs(amount)).toBeLessThanOrEqual(1e-9 * demand);
  expect(energy / demand).toBeLessThanOrEqual(potentialBound * (1 + 2e-9));
  expectClose(result.cost, cost);
  expect(result.lowerBound).toBeLessThanOrEqual(result.cost);
}

/** Checks a finished run against the known optimum, which is `Infinity` for an infeasible instance. */
export function expectSolved(graph, result, optimum, epsilon, tolerance = 1e-9) {
  if (optimum === Infinity) return expect(result.status).toBe('infeasible');
  expect(['optimal', 'approximate']).toContain(result.status);
  expectValidDesign(graph, result);
  expect(result.cost).toBeGreaterThanOrEqual(optimum * (1 - tolerance));
  expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + tolerance));
  expect(result.cost).toBeLessThanOrEqual(result.lowerBound * (1 + epsilon + tolerance));
}
