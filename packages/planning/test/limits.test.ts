import { answerStudy, planAxis } from '@pbnd/planning';
import { describe, expect, test } from 'vitest';
import { DC, GEOJSON, layer, line, planOf, reportOf, WATER } from './planning.js';

describe('water on high ground', () => {
  const ROUTE = 'from,to,length_km\nA,Hill,2\nHill,B,6';
  async function answer(hill, corridors = ROUTE, settings = {}) {
    const files = { 'c.csv': corridors, 'n.csv': `id,elevation_m\nA,200\nHill,${hill}\nB,0` };
    const plan = planOf(files, { ...WATER, inlet: '0 m', nodes: 'n.csv', ...settings });
    return (await answerStudy(plan, { epsilon: 0 })).report;
  }

  test('is not lifted above the head of the source', async () => {
    expect(await answer(215)).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('215 m at "Hill"'),
    });
    expect((await answer(215, `${ROUTE}\nA,B,20`)).pipes).toMatchObject([{ from: 'A', to: 'B' }]);
  });

  test('gets wider pipes before the hill, under the bound of the design without', async () => {
    const [level, hilly] = [await answer(100), await answer(200)];
    // Only from DN 400 on do 2 km lose less than 10 m; then DN 250 does for the rest.
    expect(hilly.pipes.map(({ size }) => size)).toEqual(['DN 400', 'DN 250']);
    expect(hilly).toMatchObject({
      status: 'stopped',
      lowerBound: level.lowerBound,
      gap: hilly.cost / level.lowerBound - 1,
    });
  });

  test.each([{ sizing: 'continuous' }, { parallel: 2 }, { reuse: 'free' }])('never boils with %j', async (settings) => {
    const corridors = 'from,to,length_km,DN\nA,Hill,2,300\nA,Hill,2,300\nHill,B,6,300';
    expect((await answer(200, corridors, settings)).nodes[1].pressure).toBeGreaterThanOrEqual(-10.1);
  });

  test('has no design if no size keeps it from boiling', async () => {
    const { pipes, warnings } = await answer(200, ROUTE, { maxSize: 'DN 300' });
    expect([pipes, warnings]).toEqual([[], [expect.stringContaining('no design was found')]]);
  });

  test('feels a crest between the ends of a line', async () => {
    async function over(crest) {
      const files = layer(
        line(
          [
            [7, 50, 200],
            [7, 50.02, crest],
            [7, 50.08, 0],
          ],
          { from: 'A', to: 'B' },
        ),
      );
      return (await answerStudy(planOf(files, { ...WATER, ...GEOJSON, inlet: '0 m' }))).report.pipes.map(
        ({ size }) => size,
      );
    }
    expect([await over(100), await over(200), await over(230)]).toEqual([['DN 300'], ['DN 400'], []]);
  });
});

describe('a DC demand in watts', () => {
  const settings = { ...DC, catalogue: [{ size: '1000 mm2', price: '1 MEUR/km' }] };
  const corridors = (ohms) => `from,to,length_km\nA,B,${(ohms / (2 * 0.017241)).toFixed(6)}`;

  test.each(['450 kV', '100 kV'])('arrives exactly, whether or not the outlet of %s is reached', (outlet) => {
    // 500 kV times 2 kA is 1 GW, and 2 kA lose 25 kV in 12.5 Ω.
    const { nodes, pipes, summary } = reportOf(corridors(12.5), { ...settings, outlet });
    expect([nodes[1].voltage, pipes[0].currentDensity]).toEqual([expect.closeTo(500, 4), expect.closeTo(2, 4)]);
    expect(summary).toContainEqual({ label: 'Loss', value: '50 MW, 4.76 % of the power sent' });
  });

  test('is met up to the most that a line can deliver', () => {
    const status = (share) => reportOf(corridors((share * 525 ** 2) / 4000), { ...settings, outlet: '100 kV' }).status;
    expect([status(0.999), status(1.001)]).toEqual(['optimal', 'infeasible']);
  });

  test('stays the same power along a frontier of the outlet', () => {
    const plan = planOf(corridors(1), { ...settings, outlet: '400 kV' });
    const axis = planAxis(plan, 'outlet');
    expect(axis.toInstance(500) / plan.graph.getAttribute('demand')).toBeCloseTo(12.5, 9);
    expect(axis.fromInstance(axis.toInstance(500))).toBeCloseTo(500, 9);
  });
});
