import { answerStudy } from '@pbnd/planning';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sharedPath } from '../../../test/shared-data.js';
import { planOf } from './planning.js';

const Q = { medium: 'water', source: 'Pump', sink: 'Tank', demand: '6 L/s', inlet: '60 m', outlet: '5 m' };
const H = { demand: '1 GW', inlet: '70 bar', outlet: '30 bar' };
const D = { medium: 'dc', source: '1', sink: '2', demand: '200 MW', inlet: '320 kV', outlet: '310 kV' };
const CABLES = { ...D, catalogue: 'dc-cables.csv', conductor: 'aluminium', source: 'Wind hub', sink: 'City' };

const cost = (value, digits = 0) => ({ cost: expect.closeTo(value, digits) });
const warning = (text) => ({ warnings: [expect.stringContaining(text)] });
const lengths = (...all) => ({ pipes: all.map((length) => ({ length: expect.closeTo(length, 1) })) });
const summary = (label, text) => expect.objectContaining({ label, value: expect.stringContaining(text) });

test.each([
  ['main.csv', { ...Q, catalogue: 'prices-with-bore.csv' }, cost(152_000)],
  ['three-sheets.xlsx', Q, cost(200_000)],
  ['main.csv', { ...Q, nodes: 'nodes-rl.csv' }, cost(920_000)],
  ['altitude.geojson', { ...Q, source: 'A', sink: 'B' }, { nodes: [{ elevation: 100 }, { elevation: 145 }] }],
  ['old-pipe.csv', { ...Q, reuse: 'free' }, cost(720_000)],
  ['nested.csv', { ...H, reuse: '20 %' }, { pipes: [{ kind: 'reused', diameter: 900 }] }],
  ['typo.csv', Q, { ...lengths(9000), ...warning('"Mill Bridge" and "Mill Brige"') }],
  ['minor-loss.inp', { ...Q, inlet: '0 m', reuse: 'free' }, cost(90_000)],
  ['no-geometry.geojson', H, { ...cost(129.6, 6), warnings: [] }],
  ['merged.xlsx', H, cost(176.4, 6)],
  ['parts.geojson', H, lengths(71.5)],
  ['degrees.geojson', H, lengths(26, 147)],
  ['switched-off.m', D, cost(166.3, 1)],
  ['percent.xlsx', H, cost(270, 6)],
  ['resistive.m', D, { pipes: [{ kind: 'new' }] }],
  ['resistive.m', { ...D, outlet: '200 kV', reuse: 'free' }, { nodes: [{}, { voltage: expect.closeTo(286.2, 1) }] }],
  ['total-row.csv', Q, { ...cost(720_000), ...warning('line 4') }],
  ['main.csv', { ...Q, nodes: 'nodes-semicolon.csv' }, { nodes: [{ position: [11.02, 47.82] }, {}, {}] }],
  ['feature-id.geojson', Q, cost(164_392)],
  ['main.csv', { ...Q, nodes: 'hill.csv', inlet: '0 m', outlet: '0 m' }, { status: 'infeasible' }],
  [
    'dc-routes.csv',
    { ...CABLES, demand: '2 GW', inlet: '640 kV', outlet: '560 kV' },
    { summary: expect.arrayContaining([summary('Loss', '173 MW'), summary('Voltage', '589 kV at City')]) },
  ],
])('%s, case %#', async (corridors, settings, expected) => {
  const names = [corridors, settings.nodes, settings.catalogue].filter(Boolean);
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(sharedPath(`faults/${name}`))]));
  expect((await answerStudy(planOf(files, { ...settings, corridors }))).report).toMatchObject(expected);
});
