import { readFileSync } from 'node:fs';

/**
 * Two routes of two edges. At r = 1 each edge needs the conductance 2·demand, so the north costs 2 + 12·demand and the
 * south 16 + 4·demand: 14 against 20 at the demand 1.
 */
export function diamond({ north = 'north', name = 'Diamond' } = {}) {
  const edge = (key, source, target, fixedCost, variableCost) => ({
    key,
    source,
    target,
    attributes: { fixedCost, variableCost },
  });
  const node = (key, x, y) => ({ key, attributes: { x, y } });
  return {
    attributes: { name, source: 's', sink: 't', exponent: 1, potentialBound: 1 },
    nodes: [node('s', 0, 0), node(north, 1, 1), node('south', 1, -1), node('t', 2, 0)],
    edges: [
      edge('n1', 's', north, 1, 3),
      edge('n2', north, 't', 1, 3),
      edge('s1', 's', 'south', 8, 1),
      edge('s2', 'south', 't', 8, 1),
    ],
  };
}

export const DIAMOND_FILE = { 'diamond.json': JSON.stringify(diamond()) };

/** Files of the folder `examples`, as { name: text }. */
export const exampleFiles = (...names) =>
  Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8')]),
  );

export const WATER_TABLES = ['water-nodes.csv', 'water-catalogue.csv', 'water-corridors.csv'];
