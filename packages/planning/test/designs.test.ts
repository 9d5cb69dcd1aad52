import { solveDesign } from '@pbnd/design-solvers';
import { buildPlan, reportPlan } from '@pbnd/planning';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DC, planOf, reportOf, WATER } from './planning.js';

const catalogue = [
  { size: '1000 mm2', price: '1 MEUR/km' },
  { size: '2000 mm2', price: '1.7 MEUR/km' },
  { size: '3000 mm2', price: '3.1 MEUR/km' },
];
const sum = (items, figure) => items.reduce((total, item) => total + item[figure], 0);

test('two corridors in series cost what trying every filling gives', () => {
  const corridor = fc.record({
    km: fc.integer({ min: 50, max: 900 }),
    factor: fc.constantFrom(1, 1.5),
    existing: fc.constantFrom(0, 1500),
  });
  fc.assert(
    fc.property(corridor, corridor, fc.integer({ min: 0, max: 3 }), (first, second, parallel) => {
      function fillings({ km, factor, existing }) {
        // A new line of 1500 mm² would cost 1.35.
        let all = existing
          ? [
              [0, 0],
              [existing, 0.4 * 1.35],
            ]
          : [[0, 0]];
        for (let count = 0; count < parallel; count++) {
          all = all.flatMap(([area, price]) =>
            [
              [0, 0],
              [1000, 1],
              [2000, 1.7],
              [3000, 3.1],
            ].map(([a, p]) => [area + a, price + p]),
          );
        }
        return all.map(([area, price]) => ({ ohms: (0.017241 * 2000 * km) / area, cost: price * km * factor }));
      }
      let least = Infinity;
      for (const a of fillings(first)) {
        for (const b of fillings(second))
          if ((a.ohms + b.ohms) * 2000 <= 25_000) least = Math.min(least, a.cost + b.cost);
      }
      const rows = [first, second].map(
        ({ km, factor, existing }, at) => `${at ? 'B,M' : 'A,M'},${km},${factor},${existing}`,
      );
      const report = reportOf(`from,to,length_km,factor,existing_mm2\n${rows.join('\n')}`, {
        ...DC,
        catalogue,
        parallel,
        reuse: '40%',
      });
      expect(report.status).toBe(least === Infinity ? 'infeasible' : 'optimal');
      if (least === Infinity) return;
      for (const cost of [report.cost, sum(report.pipes, 'cost'), sum(report.bill, 'cost')])
        expect(cost).toBeCloseTo(least, 6);
      expect(
        sum(
          report.pipes.filter(({ to }) => to === 'B'),
          'flow',
        ),
      ).toBeCloseTo(1, 9);
    }),
    { numRuns: 60 },
  );
});

test('pipes side by side share the flow by their conductance', () => {
  const { pipes } = reportOf('from,to,length_km,existing_mm2\nB,A,1400,3000', {
    ...DC,
    catalogue,
    reuse: '0.1 MEUR/km',
  });
  expect(pipes).toMatchObject([
    { from: 'A', kind: 'reused', size: '3000 mm²', flow: expect.closeTo(0.75), cost: expect.closeTo(140) },
    { from: 'A', kind: 'new', size: '1000 mm²', flow: expect.closeTo(0.25), cost: expect.closeTo(1400) },
  ]);
});

test('continuous sizing uses the whole voltage range, at the fitted price', () => {
  const settings = { ...DC, catalogue: catalogue.slice(0, 2), sizing: 'continuous' };
  const area = (0.017241 * 2 * 1e6) / 12.5;
  const { pipes, cost, warnings } = reportOf('from,to,length_km\nA,B,1000', settings);
  expect(pipes[0].crossSection).toBeCloseTo(area, 3);
  expect(cost).toBeCloseTo(1000 * (0.3 + 0.0007 * area), 3);
  expect(warnings).toEqual([expect.stringContaining('extrapolated')]);
  const capped = reportOf('from,to,length_km\nA,B,1000', { ...settings, maxSize: '2000 mm2', parallel: 2 }, 1e-6);
  expect(capped.pipes).toHaveLength(2);
  expect(sum(capped.pipes, 'crossSection')).toBeCloseTo(area, 1);
});

test('a continuous gas pipe has the diameter that just carries the demand', () => {
  const corridors = 'from,to,length_km\nA,B,300';
  const [{ diameter }] = reportOf(corridors, { sizing: 'continuous' }).pipes;
  const status = (factor) =>
    reportOf(corridors, { catalogue: [{ size: `${diameter * factor} mm`, price: '1 EUR/m' }] }).status;
  expect([status(1.0001), status(0.9999)]).toEqual(['optimal', 'infeasible']);
});

test('of free pipes, only those needed are reported, with their own pressures', () => {
  const head = 'from,to,length_km,diameter_mm\nA,B,100,1200';
  const report = reportOf(`${head}\nA,C,300,400\nC,B,300,400\nA,B,100,300`, { reuse: 'free' });
  expect(report).toMatchObject({ cost: 0, pipes: [{ size: '1200 mm', flow: expect.closeTo(13, 9) }] });
  expect(report.nodes[1].pressure).toBeCloseTo(reportOf(head, { reuse: 'free' }).nodes[1].pressure, 9);
});

test('zero lengths are free connections; loops and islands are left alone', () => {
  const { pipes, nodes } = reportOf('from,to,length_km\nA,M,0\nM,M,5\nM,B,10\nX,Y,1');
  expect(pipes).toMatchObject([{ kind: 'connection', cost: 0, flow: expect.closeTo(13) }, { kind: 'new' }]);
  expect(nodes.map(({ key, pressure }) => [key, pressure > 79.999])).toEqual([
    ['A', true],
    ['M', true],
    ['B', false],
  ]);
});

test('an infeasible plan says what would work, and that does', () => {
  const corridors = 'from,to,length_km\nA,B,3000';
  const { status, greatestDemand, leastInlet, reason } = reportOf(corridors, DC);
  expect([status, reason]).toEqual(['infeasible', expect.stringContaining('GW arrives')]);
  const statusWith = (change) => reportOf(corridors, { ...DC, ...change }).status;
  expect([0.9999, 1.0001].map((factor) => statusWith({ demand: `${greatestDemand * factor} GW` }))).toEqual([
    'optimal',
    'infeasible',
  ]);
  expect([1.0001, 0.9999].map((factor) => statusWith({ inlet: `${leastInlet * factor} kV` }))).toEqual([
    'optimal',
    'infeasible',
  ]);
  expect(reportOf('from,to,length_km\nA,X,1\nY,B,1').reason).toBe('No chain of usable corridors joins A to B.');
});

test.each([
  ['from,to,length_km,diameter_mm\nA,B,100,1200', {}, '1 existing pipe left unused'],
  ['from,to,length_km\nA,B,400', { reuse: 'free' }, 'reuse has no effect'],
  ['from,to,length_km,diameter_mm,MAOP (barg)\nA,B,100,1200,60', { reuse: 'free' }, '80 bar against 61.01 bar'],
  ['from,to,length_km\nA,B,1', {}, 'usual limit of 60 m/s'],
  ['from,to,length_mi\nA,B,1', {}, 'usual limit of 196.9 ft/s'],
  ['from,to,length_km\nA,B,900', { medium: 'natural-gas', inlet: '150 bar', outlet: '90 bar' }, 'poor above 100 bar'],
  ['from,to,length_km,cost factr\nA,B,400,2', {}, '"cost factr" is not used'],
  [
    { 'c.csv': 'from,to,length_km\nA,Hill,3\nHill,B,3', 'n.csv': 'id,elevation_m\nA,0\nHill,70\nB,0' },
    { ...WATER, nodes: 'n.csv' },
    'below that of the air',
  ],
])('warning %#', (files, settings, message) => {
  expect(reportOf(files, settings).warnings).toEqual([expect.stringContaining(message)]);
});

test('a network that has been stored as JSON and edited is planned as edited', () => {
  const { study, network, catalogue: prices, graph } = planOf('id,from,to,length_km\nx,A,B,100');
  const edited = JSON.parse(JSON.stringify(network));
  edited.corridors[0].costFactor = 2;
  const cheapest = (instance) => instance.getEdgeAttribute('x', 'sizes')[0].cost;
  expect(cheapest(buildPlan(study, edited, prices).graph)).toBe(2 * cheapest(graph));
  edited.corridors[0].length = -1;
  expect(() => buildPlan(study, edited, prices)).toThrow('edge "x", length: must be');
});

test('the summary rounds the bound down and the gap up', () => {
  const plan = planOf('from,to,length_km\nA,B,400');
  const result = { ...solveDesign(plan.graph), status: 'approximate', lowerBound: 1759.9, gap: 1760 / 1759.9 - 1 };
  expect(reportPlan(plan, result).summary[1].value).toBe('0.0057 % (no design costs less than 1,759 MEUR)');
});
