import { expect, it } from 'vitest';
import { headLoss, PRICES, runInEpanet, SIZES, wholePlan, wholeReport } from './whole.js';

const model = ({ pipes = ' P1  R  A  2000  300  130  0  Open ; the main', more = '' } = {}) =>
  `[TITLE]
Ours ; with a remark
[JUNCTIONS]
 A  60  10  day
[RESERVOIRS]
 R  100
[PIPES]
${pipes}
[PATTERNS]
 day  1 0.5 2.5 1
[COORDINATES]
 A  1.50  2
 R  0  0
[OPTIONS]
 Units  LPS
${more}
[END]
`.replaceAll('\n', '\r\n');
const PERIOD = '[TIMES]\n Duration 3:00';
const narrowest = (flow) => SIZES.find((size) => headLoss(2000, flow, size) <= 20);

it('changes only the diameter in the own file, and EPANET finds the heads of the report', async () => {
  const report = await wholeReport({ model: model() });
  expect(report.model).toBe(model().replace('300', narrowest(10)));
  const [{ A }] = await runInEpanet(report.model);
  expect(A.potential).toBeCloseTo(report.nodes.find(({ key }) => key === 'A').head, 2);
});

it('holds the least pressure over the whole period, with a bound from its worst instant', async () => {
  const report = await wholeReport({ model: model({ more: PERIOD }) });
  expect(narrowest(25)).toBeGreaterThan(narrowest(10));
  expect(report).toMatchObject({ status: 'optimal', cost: expect.closeTo(2000 * PRICES[narrowest(25)]) });
  const heads = (await runInEpanet(report.model)).map(({ A }) => A.potential);
  expect(Math.min(...heads)).toBeCloseTo(100 - headLoss(2000, 25, narrowest(25)), 2);
});

it('says at what time a model fails', async () => {
  const report = await wholeReport({ model: model({ more: PERIOD }) }, { maxSize: 'DN 150' });
  expect(report.cost).toBeUndefined();
  expect(report.shortfalls[0]).toMatchObject({ node: 'A', loading: 'at 2:00' });
  expect(report.shortfalls[0].value).toBeCloseTo(40 - headLoss(2000, 25, 150), 1);
});

it('opens a closed placeholder where it is needed', async () => {
  const pipes = ' P1 R A 2000 80 130 0 Open\n P2 R A 2000 0.0001 130 0 Closed';
  const report = await wholeReport({ model: model({ pipes }) });
  const [{ A }] = await runInEpanet(report.model);
  expect(report.cost).toBeCloseTo(2000 * PRICES[100]);
  expect(A.potential).toBeGreaterThan(80);
});

it('spares the foot of a reservoir the least pressure, but not a customer whose demand starts later', () => {
  const withFoot = (row) =>
    model({ pipes: ' P0 R F 10 300 130\n P1 F A 2000 300 130', more: `[JUNCTIONS]\n${row}\n[PATTERNS]\n late 0 1` });
  const leastHead = (row, settings) =>
    wholePlan({ model: withFoot(row) }, settings).graph.getNodeAttribute('F', 'minPotential');
  expect(leastHead('F 98 0')).toBeCloseTo(95);
  expect(leastHead('F 98 1 late')).toBeCloseTo(118);
  expect(leastHead('F 98 0', { pumps: ['R'] })).toBeCloseTo(118);
  expect(leastHead('F 70 0')).toBeCloseTo(90);
});
