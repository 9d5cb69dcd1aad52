import { preparePlan } from '@pbnd/planning';
import { expect, it } from 'vitest';
import { filesOf, layer, line, point } from './planning.js';
import { wholePlan } from './whole.js';

const CLEAN = {
  pipes: 'From,To,Length (m)\nR,A,1060.5\nA,B,1800',
  nodes: 'Node,Demand (L/s),Held pressure (m),Min pressure (m)\nR,,70,\nA,5,,\nB,2.5,,25',
  prices: 'Material,DN,PN,Price (EUR/m)\nPVC,80,6,40\nPVC,100,10,50',
};
const instanceOf = (files) =>
  JSON.stringify(wholePlan({ ...CLEAN, ...files }).graph.export(), (_, value) =>
    typeof value === 'number' ? value.toPrecision(10) : value,
  );
const headed = (name, header) => ({ [name]: CLEAN[name].replace(/.*/u, header) });

it.each([
  { pipes: 'From,To,Length (m)\nR,A,"1,060.5"\nA,B,"1,800"' },
  headed('nodes', 'Node,Demand,Held pressure (m),Min pressure (m)\n,L/s,,'),
  headed('nodes', 'Node,Demand (L/s),Held pressure (m),Min pressure (m)\n,-,-,-'),
  headed('nodes', 'ID,demand_lps,fixed_pressure_m,Min. Pressure [m]'),
  headed('nodes', 'Node,Offtake (l/s),Source pressure (m),Pmin (m)'),
  headed('nodes', 'Node,Water demand (L/s),Inlet pressure (mWC),Required pressure (m H2O)'),
  headed('nodes', 'Node,Base demand (LPS),Held pressure (m),Residual head (m)'),
  { nodes: 'Node,Demand (m³/h),Held pressure,Min pressure\nR,0,70 m,-\nA,18,,\nB,9,,25 m' },
  headed('prices', 'Material,DN,PN,Price (EUR/m)\n,-,-,€'),
  { prices: `${CLEAN.prices}\nTotal,180,16,90` },
  { prices: 'Material,Size,Class,Price\nPVC,DN 80,PN6,40 €/m\nPVC,DN 100,PN 10,50 €/m' },
])('reads %j as the clean table', (files) => {
  expect(instanceOf(files)).toBe(instanceOf({}));
});

it('matches sites to a map by position, though they are called as its own nodes would be', () => {
  const [west, middle, east] = [10, 10.01, 10.02].map((longitude) => [longitude, 48]);
  const nodes = `Name,Lon,Lat,Elevation (m),Demand (L/s),Head (m)\nN3,${west},90,,100\nN1,${east},40,2,\nN2,10.0101,48,50,1,`;
  const study = { version: 1, medium: 'water', corridors: 'c.geojson', nodes: 'n.csv', minPressure: '20 m' };
  const files = filesOf({ ...layer(line([west, middle]), line([middle, east])), 'n.csv': nodes });
  expect(preparePlan(study, files).network.corridors.map(({ from, to, length }) => [from, to, length > 0])).toEqual([
    ['N3', "N2'", true],
    ["N2'", 'N1', true],
    ["N2'", 'N2', false],
  ]);
});

it('takes a layer of points without names', () => {
  const [west, east] = [10, 10.01].map((longitude) => [longitude, 48]);
  const points = layer(point(east, { demand_lps: 2 }), point(west, { held_pressure_m: 50 }))['c.geojson'];
  const study = { version: 1, medium: 'water', corridors: 'c.geojson', nodes: 'n.geojson', minPressure: '20 m' };
  const { graph } = preparePlan(study, filesOf({ ...layer(line([west, east])), 'n.geojson': points }));
  expect(graph.mapNodes((_, { fixedPotential, balance }) => fixedPotential ?? balance)).toEqual([50, -0.002]);
});

it('warns of a demand that a look-up did not find', () => {
  const { network } = wholePlan({ ...CLEAN, nodes: CLEAN.nodes.replace('A,5', 'A,#N/A') });
  expect(network.warnings).toEqual([expect.stringMatching(/line 3: "Demand \(L\/s\)" is not known/u)]);
});
