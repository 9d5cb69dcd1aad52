import { NETWORK_FAMILIES, randomNetwork } from '@pbnd/instances';
import { designNetwork, verifyNetworkDesign } from '@pbnd/network-design';
import { describe, expect, test } from 'vitest';

describe.each(NETWORK_FAMILIES)('%s', (family) => {
  test('the seed decides the question', () => {
    const [first, again, other] = [7, 7, 8].map((seed) => randomNetwork(family, { seed }).export());
    expect(again).toEqual(first);
    expect(other.edges).not.toEqual(first.edges);
  });

  test.each([
    [2, 1],
    [7, 3],
    [10, 1],
  ])('with %i edges and %i scenarios it has a design, and needs one', async (edges, scenarios) => {
    const graph = randomNetwork(family, { edges, scenarios, seed: edges });
    const result = await designNetwork(graph, { epsilon: 1e6 });
    expect(result.warnings).toBeUndefined();
    expect(result.states).toHaveLength(scenarios);
    expect(result.cost).toBeGreaterThan(0);
    expect(verifyNetworkDesign(graph, result).faults).toEqual([]);
  });

  test('a large one has about as many corridors as were asked for, and only finite numbers', () => {
    const graph = randomNetwork(family, { edges: 2000 });
    const corridors = new Set(graph.mapEdges((key) => key.split('-')[0]));
    expect(corridors.size).toBe(2000);
    JSON.stringify(graph.export(), (name, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${name} is ${value}`);
      return value;
    });
  });
});

test('a gas expansion offers compressors', () => {
  const graph = randomNetwork('gas-expansion');
  expect(graph.someEdge((_key, { sizes }) => sizes?.some(({ modes }) => modes?.[0].maxRatio > 1))).toBe(true);
});

test('bad options are named', () => {
  expect(() => randomNetwork('sewer')).toThrow(/^family: must be one of/);
  expect(() => randomNetwork('water-town', { scenarios: 1.5 })).toThrow(/^scenarios: must be a whole number/);
});
