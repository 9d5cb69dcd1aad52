import { readRouteNetwork } from '@pbnd/network-files';
import { prepare, restrictedShortestPath } from '@pbnd/restricted-sp-fptas';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectValidPath } from '../../../packages/restricted-sp-fptas/test/graphs.js';
import { sharedJson, sharedPath } from '../../../test/shared-data.js';

const read = (name) => readRouteNetwork({ name, bytes: readFileSync(sharedPath(`data/${name}`)) });

test.each(Object.entries(sharedJson('data/rcsp/expected.json')))('%s', (name, { resources, optimum }) => {
  if (resources > 1) return expect(() => read(`rcsp/${name}`)).toThrow(`${resources} resources`);
  const { graph } = read(`rcsp/${name}`);
  const { source, target, limit } = graph.getAttributes();
  expect(restrictedShortestPath(graph, source, target, { limit })).toMatchObject({ status: 'optimal', cost: optimum });
  const scaled = restrictedShortestPath(graph, source, target, { limit, epsilon: 0.05, algorithm: 'scaled-dp' });
  expect(scaled.lowerBound).toBeLessThanOrEqual(optimum);
  expect(scaled.cost).toBeLessThanOrEqual(1.05 * scaled.lowerBound);
});

test('the BAY5 queries give their optima', () => {
  const { graph } = read('roads/BAY5-road-d.txt.gz');
  const prepared = prepare(graph);
  for (const { source, target, limit, optimum } of sharedJson('data/roads/expected.json')['BAY5-road-d.txt.gz']) {
    const result = prepared.query(source, target, { limit });
    expect(result).toMatchObject({ status: 'optimal', cost: optimum });
    expectValidPath(graph, result, limit, [String(source), String(target)]);
  }
});

test.each([
  ['Sydney', 75_379, 3264],
  ['ChicagoRegional', 39_018, 1790],
])('on %s, routes avoid zones and a limit met exactly gives its point of the front', (city, arcCount, zoneCount) => {
  const { graph, cost, resource } = read(`roads/${city}_net.tntp.gz`);
  const prepared = prepare(graph, { cost, resource, passThrough: (_node, { passThrough }) => passThrough !== false });
  const { paths } = prepared.paretoFront(1, 1500);
  expect([graph.size, paths.length > 1]).toEqual([arcCount, true]);
  for (const path of paths.slice(0, 25)) {
    expect(path.nodes.filter((node) => Number(node) <= zoneCount)).toEqual(['1', '1500']);
    expect(prepared.query(1, 1500, { limit: path.resource }).cost).toBeCloseTo(path.cost, 9);
  }
});
