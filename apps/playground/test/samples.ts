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

/**
 * A reservoir 60 m up feeds two junctions in a row. With 20 m at each, the cheapest pipes are DN 100 and DN 50, for
 * 1000 · 20 + 500 · 10 = 25,000 EUR.
 */
export const HAMLET = {
  'hamlet.inp': `[JUNCTIONS]
mill 10 6 ; a comment
farm 12 1
[RESERVOIRS]
lake 60
[PIPES]
main lake mill 1000 300 130
spur mill farm 500 300 130
[COORDINATES]
lake 0 0
mill 1000 0
farm 1000 500
[OPTIONS]
Units LPS
`,
};
export const PRICES = { 'prices.csv': 'DN,Price (EUR/m)\n50,10\n100,20\n200,50\n' };

/** The same as tables. */
export const ROUTES = { 'routes.csv': 'Id,From,To,Length (m)\nmain,lake,mill,1000\nspur,mill,farm,500\n' };
export const SITES = {
  'sites.csv': 'Name,Elevation (m),Demand (L/s),Held pressure (m)\nlake,60,,0\nmill,10,6,\nfarm,12,1,\n',
};
