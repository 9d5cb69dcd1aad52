import { writeReport } from '@pbnd/reports';
import { expect, test } from 'vitest';
import { runEngine } from '../../network-files/test/epanet-engine.js';
import { DC, networkOf, reportOf, WATER } from './planning.js';

const EPANET = { ...WATER, corridors: 'c.inp', reuse: 'free', demand: '20 L/s', inlet: '0 m', outlet: '5 m' };
const model = (rest) => `[RESERVOIRS]\nA 90\n[JUNCTIONS]\nB 10 20\n[OPTIONS]\nUnits LPS\n${rest}\n`;

test.each([
  ['H-W', 90, 60],
  ['D-W', 2.5, 0],
  ['D-W', 0.01, 25],
  ['C-M', 0.015, 8],
])('a reused pipe under %s with roughness %d and minor loss %d loses what the engine says', (law, roughness, minor) => {
  const text = model(`Headloss ${law}\n[PIPES]\np A B 900 150 ${roughness} ${minor}`);
  const report = reportOf({ 'c.inp': text }, EPANET);
  expect(report.pipes).toMatchObject([{ kind: 'reused' }]);
  for (const file of [text, writeReport(report, 'inp')])
    expect(report.nodes[1].pressure).toBeCloseTo(runEngine(file).pressures.get('B'), 2);
});

test('what is closed in an EPANET model carries nothing, and what is not used is named', () => {
  const links =
    '[PIPES]\np A B 900 150 100 0 Closed\nq A B 900 150 100 0 CV\n[VALVES]\nv A B 100 TCV 0\n[STATUS]\nv Closed';
  const { corridors, warnings } = networkOf(
    { 'c.inp': model(`${links}\n[EMITTERS]\nB 1\n[RULES]\n;none\n[TAGS]\nNODE B x`) },
    EPANET,
  );
  expect(corridors).toMatchObject([
    { key: 'p', existing: undefined },
    { key: 'q', existing: { size: 0.15 } },
  ]);
  expect(warnings).toEqual(
    ['section "[EMITTERS]" is', 'junction "B"', 'valve "v": closed', 'check valve "q"', 'pipe "p": closed'].map(
      (text) => expect.stringContaining(text),
    ),
  );
});

test('a closed link counts if a control opens it, and else cuts its node off', () => {
  const rest =
    '[JUNCTIONS]\nM 0\n[PIPES]\np M B 900 150 100\n[VALVES]\nv A M 100 TCV 0\n[STATUS]\nv Closed\n[COORDINATES]\nA 0 0\nM 1 0\nB 9 0';
  expect(() => reportOf({ 'c.inp': model(rest) }, EPANET)).toThrow('"A" lies on no corridor');
  expect(reportOf({ 'c.inp': model(`${rest}\n[CONTROLS]\nLINK v OPEN AT TIME 3`) }, EPANET).cost).toBe(0);
});

test('a reused GasLib pipe is rated for the least of its own and its ends’ greatest pressures', () => {
  const bar = (name, value) => `<${name} unit="bar" value="${value}"/>`;
  const node = (id, most) => `<innode id="${id}">${bar('pressureMin', 1)}${bar('pressureMax', most)}</innode>`;
  const size = '<length unit="km" value="9"/><diameter unit="mm" value="900"/><roughness unit="mm" value="0.1"/>';
  const pipe = (id, most) => `<pipe id="${id}" from="A" to="B">${size}${bar('pressureMax', most)}</pipe>`;
  const text = `<network><nodes>${node('A', 90)}${node('B', 70)}</nodes><connections>${pipe('p', 40)}${pipe('q', 200)}</connections></network>`;
  const { corridors } = networkOf({ 'c.net': text }, { corridors: 'c.net' });
  expect(corridors.map(({ existing }) => existing.rating)).toEqual([40e5, 70e5]);
});

test('a MATPOWER branch is a free connection only if it is no line and is in service', () => {
  const bus = (number, type) => `${number} ${type} 0 0 0 0 1 1 0 100 1 1.1 0.9;`;
  const branch = (r, x, tap, status) => `1 2 ${r} ${x} 0 0 0 0 ${tap} 0 ${status} -360 360;`;
  const branches = [
    branch(0, 0.1, 0.98, 0),
    branch(0, -0.1, 0, 0),
    branch(0.07, 0, 0, 1),
    branch(0.01, 0.035, 0, 0),
    branch(0, 0.1, 0.98, 1),
  ];
  const text = `function mpc = two\nmpc.version = '2';\nmpc.baseMVA = 100;\nmpc.bus = [${bus(1, 3)} ${bus(2, 1)}];\nmpc.gen = [1 0 0 0 0 1 100 1 0 0];\nmpc.branch = [${branches.join(' ')}];\nmpc.storage = [1 2];`;
  const { corridors, warnings } = networkOf({ 'c.m': text }, { ...DC, corridors: 'c.m' });
  expect(corridors).toMatchObject([
    { key: '3', length: expect.closeTo(20e3), existing: { size: expect.closeTo((1.7241e-8 * 20e3) / 7, 9) } },
    { key: '4', length: expect.closeTo(10e3), existing: undefined },
    { key: '5', length: 0 },
  ]);
  expect(warnings.join('\n')).toMatch(/"mpc.storage" are not used[^]*branches "1", "2": out of service/);
});
