import { solveDesign, verifyDesign } from '@pbnd/design-solvers';
import { answerStudy, formatBound, formatGap, reportPlan } from '@pbnd/planning';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { examplePlan, planOf, WATER } from './planning.js';

const builtOf = ({ pipes }) => pipes.map(({ from, to, kind, size }) => `${from} > ${to}: ${kind} ${size}`);

test.each(['hydrogen', 'water', 'dc'])('the %s example gets the design of the first release', async (name) => {
  const { report } = await answerStudy(examplePlan(name));
  const { default: released } = await import(`../../../test/released/files/${name}.report.json`);
  expect(builtOf(report)).toEqual(builtOf(released));
  expect(report.cost).toBeCloseTo(released.cost, 6);
});

/** Old pipes of mixed sizes, and some junctions without length, on a ladder from A to B. */
const ladders = fc.array(fc.constantFrom(0, 300, 600, 900, 1200), { minLength: 10, maxLength: 10 }).map((sizes) => {
  const rungs = ['A,C', 'A,D', 'C,D', 'C,E', 'D,F', 'E,F', 'E,B', 'F,B', 'C,D', 'A,B'];
  const rows = rungs.map((ends, at) => `${ends},${sizes[at] || at === 9 ? 100 + 30 * at : 0},${sizes[at] || ''}`);
  return planOf(['from,to,length_km,diameter_mm', ...rows].join('\n'), { reuse: 'free' });
});

test('the report shows the very design that was verified, and that has no free pipe to spare', async () => {
  await fc.assert(
    fc.asyncProperty(ladders, async (plan) => {
      const { result, report } = await answerStudy(plan);
      const corridors = result.edges.map(({ key }) => plan.graph.getEdgeAttribute(key, 'corridor'));
      expect(new Set(report.pipes.map(({ corridor }) => corridor))).toEqual(new Set(corridors));
      expect(report.nodes.at(-1).pressure ** 2).toBeCloseTo(80 ** 2 - result.potentialDrop, 6);
      for (const spare of result.edges.filter(({ cost, conductance }) => cost === 0 && conductance < Infinity)) {
        const edges = result.edges
          .filter((edge) => edge !== spare)
          .map(({ key, size, conductance }) => ({ key, size, conductance }));
        expect(verifyDesign(plan.graph, { edges }).faults.map(({ kind }) => kind)).toEqual(['bound']);
      }
    }),
    { numRuns: 30 },
  );
});

test('a report leaves out nothing of the design that it is given', () => {
  const plan = planOf('from,to,length_km,diameter_mm\nA,B,100,1200\nA,C,300,400\nC,B,300,400', { reuse: 'free' });
  const pipesOf = (options) => reportPlan(plan, solveDesign(plan.graph, options)).pipes.length;
  expect([pipesOf({}), pipesOf({ trimFreeEdges: false })]).toEqual([1, 3]);
});

test('an abort gives the best design so far, as progress does', async () => {
  const controller = new AbortController();
  let seen;
  function onProgress({ cost, best }) {
    if (cost === Infinity) return;
    seen ??= best();
    controller.abort();
  }
  const { report } = await answerStudy(examplePlan('hydrogen'), { epsilon: 0, signal: controller.signal, onProgress });
  expect([seen.report.status, report.status]).toEqual(['stopped', 'stopped']);
  expect(report.cost).toBeLessThanOrEqual(seen.report.cost);
  expect(report.nodes.at(-1).pressure).toBeGreaterThanOrEqual(report.outlet);
});

test('bad input rejects with its facts', async () => {
  await expect(answerStudy(examplePlan('dc'), { epsilon: -1 })).rejects.toMatchObject({ place: { field: 'epsilon' } });
  expect(() => planOf('from,b,length_km\nA,B,1')).toThrow(
    expect.objectContaining({ facts: { fault: 'missing-column', role: 'to', columns: ['from', 'b', 'length_km'] } }),
  );
});

test('a gap rounds up and a bound down, by less than their last digit', () => {
  const read = (text) => parseFloat(text.replaceAll(',', ''));
  fc.assert(
    fc.property(fc.double({ min: -30, max: 30, noNaN: true }), (exponent) => {
      const value = 10 ** exponent;
      const [lower, upper] = [read(formatBound(value)) / value, read(formatBound(value, 4, 'upper')) / value];
      expect([lower <= 1 + 1e-14, lower > 0.999, upper >= 1 - 1e-14, upper < 1.001]).toEqual([true, true, true, true]);
      if (value > 1e-11) expect(read(formatGap(value)) / 100).toBeGreaterThanOrEqual(value * (1 - 1e-14) - 1e-14);
    }),
  );
  const gaps = [0, 3e-7, 0.000341, 0.00994, 1.01 - 1, 0.123412, Infinity];
  expect(gaps.map(formatGap)).toEqual(['0 %', '0.0001 %', '0.035 %', '1 %', '1 %', '12.35 %', 'unknown']);
  expect([1759.9, 0.29, 99999.5].map((bound) => formatBound(bound))).toEqual(['1,759', '0.29', '99,999']);
});

test('the best so far is never a design whose water would boil on a hill', async () => {
  const files = { 'c.csv': 'from,to,length_km\nA,Hill,8\nHill,B,1', 'n.csv': 'id,elevation_m\nA,100\nHill,98\nB,0' };
  const plan = planOf(files, { ...WATER, inlet: '0 m', outlet: '0 m', nodes: 'n.csv' });
  const lowest = ({ nodes }) => Math.min(...nodes.map(({ pressure = 0 }) => pressure));
  expect(lowest(reportPlan(plan, solveDesign(plan.graph)))).toBeLessThan(-11);
  const reports = [];
  const { report } = await answerStudy(plan, { onProgress: ({ best }) => reports.push(best().report) });
  expect(reports.at(-1)).toMatchObject({ status: 'stopped', pipes: [] });
  expect([report.pipes.length, lowest(report) > -11]).toEqual([2, true]);
});
