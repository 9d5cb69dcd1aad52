import { readCatalogue } from '@pbnd/planning';
import { writeReport } from '@pbnd/reports';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { runEngine } from '../../network-files/test/epanet-engine.js';
import { DC, filesOf, networkOf, reportOf, studyOf, WATER } from './planning.js';

const shared = (...names) => Object.fromEntries(names.map((name) => [name, readFileSync(sharedPath(`data/${name}`))]));

test.each([
  ['pipelines/INET_PipeSegments.geojson.gz', 668, 920, 60_193],
  ['pipelines/gas_network_dataset.csv.gz', 1604, 2136, 88_089],
])('13 GW from Wilhelmshaven to Munich on %s', (corridors, nodeCount, corridorCount, kilometres) => {
  const settings = { corridors, source: 'Wilhelmshaven@53.53N 8.11E', sink: 'Munich@48.14N 11.58E', reuse: '20 %' };
  const network = networkOf(shared(corridors), settings);
  const total = network.corridors.reduce((sum, { length }) => sum + length, 0);
  expect([network.sites.length, network.corridors.length, Math.round(total / 1000)]).toEqual([
    nodeCount,
    corridorCount,
    kilometres,
  ]);
  const { gap, nodes, pipes, sink } = reportOf(shared(corridors), settings, 0.01);
  expect(gap).toBeLessThanOrEqual(0.01);
  expect(nodes.at(-1).pressure).toBeGreaterThanOrEqual(30);
  expect(pipes.reduce((sum, { to, flow }) => sum + (to === sink ? flow : 0), 0)).toBeCloseTo(13, 6);
});

test.each([
  ['HAN.inp', 'han-design_problem.csv', { source: '1', sink: '13', demand: '5000 m3/h' }],
  ['MOD.inp', 'MOD_Cost.csv', { source: '269', sink: '100', demand: '30 L/s', reuse: '10 %' }],
])('a plan on %s has the pressures that the EPANET engine finds', (model, prices, settings) => {
  const [corridors, catalogue] = [`epanet/${model}`, `epanet/${prices}`];
  const report = reportOf(
    shared(corridors, catalogue),
    { ...WATER, inlet: '0 m', corridors, catalogue, ...settings },
    0.05,
  );
  const { pressures } = runEngine(writeReport(report, 'inp'));
  expect(report.nodes.length).toBeGreaterThan(5);
  for (const { key, pressure } of report.nodes.slice(1))
    expect(Math.abs(pressures.get(key) - pressure)).toBeLessThan(1e-3);
});

test.each([
  ['FOS_Cost.csv', 0.016, 0.38, 'GBP'],
  ['balerma_Cost.csv', 0.113, 7.22, 'EUR'],
  ['nyt-design_problem.csv', 0.9144, 93.59 / 0.3048, 'USD'],
  ['tln-design_problem.csv', 0.0254, 2, 'USD'],
])('the price list %s', (name, size, price, money) => {
  const catalogue = `epanet/${name}`;
  const { sizes, priceUnit } = readCatalogue(studyOf({ ...WATER, catalogue }), filesOf(shared(catalogue)));
  expect([sizes[0].size, sizes[0].price, priceUnit.money]).toEqual([
    expect.closeTo(size, 9),
    expect.closeTo(price, 9),
    money,
  ]);
});

test.each([
  ['gaslib/GasLib-11.net', {}, 11, 11],
  ['gaslib/GasLib-582.net', {}, 582, 609],
  ['matpower/case118.m', DC, 118, 186],
])('%s gives all its nodes and arcs', (corridors, settings, nodeCount, corridorCount) => {
  const network = networkOf(shared(corridors), { ...settings, corridors });
  expect([network.sites.length, network.corridors.length]).toEqual([nodeCount, corridorCount]);
});
