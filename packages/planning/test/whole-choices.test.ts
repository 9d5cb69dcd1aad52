import { describe, expect, it } from 'vitest';
import { combinations, headLoss, PRICES, runInEpanet, SIZES, wholePlan, wholeReport } from './whole.js';

const HEAD = 'Node,Elevation (m),Demand (L/s),Head (m)\nR,100,,100\n';
const work = ({ pipes }) => pipes.map((pipe) => `${pipe.work} ${pipe.diameter}`);

describe('a branched scheme', () => {
  const scheme = {
    pipes: 'Id,From,To,Length (m)\na,R,A,1000\nb,A,B,800\nc,A,C,1200',
    nodes: `${HEAD}A,60,5,\nB,66,8,\nC,50,4,`,
  };
  const lengths = [1000, 800, 1200];
  function cheapest(allows = () => true, factor = 1) {
    const flows = [17, 8, 4].map((flow) => factor * flow);
    const costs = combinations(SIZES, SIZES, SIZES).flatMap((sizes) => {
      const [a, b, c] = sizes.map((size, at) => headLoss(lengths[at], flows[at], size));
      const holds = Math.min(40 - a, 34 - a - b, 50 - a - c) >= 20 && allows(sizes, flows);
      return holds ? sizes.reduce((sum, size, at) => sum + PRICES[size] * lengths[at], 0) : [];
    });
    return Math.min(...costs);
  }
  const everyPipe = (test) => (sizes, flows) => sizes.every((size, at) => test(size, flows[at]));

  it.each([
    [{ peakFactor: 1.6 }, cheapest(undefined, 1.6)],
    [{ loadings: [{ name: 'summer', factor: 1.6 }] }, cheapest(undefined, 1.6)],
    [{ maxVelocity: '0.7 m/s' }, cheapest(everyPipe((size, flow) => (4000 * flow) / (Math.PI * size ** 2) <= 0.7))],
    [{ maxLoss: '3 m/km' }, cheapest(everyPipe((size, flow) => headLoss(1000, flow, size) <= 3))],
    [{ groups: { branches: ['b', 'c'] } }, cheapest(([, b, c]) => b === c)],
  ])('agrees with enumeration under %j', async (settings, cost) => {
    expect(cost).toBeGreaterThan(cheapest());
    expect((await wholeReport(scheme, settings)).cost).toBeCloseTo(cost, 3);
  });

  it('splits a link to use up the head, wide part first, as EPANET confirms', async () => {
    const main = { pipes: 'From,To,Length (m)\nA,R,2000', nodes: `${HEAD}A,60,10,` };
    const [wide, narrow] = [150, 100].map((size) => headLoss(2000, 10, size));
    const share = Math.ceil((20 * (narrow - 20)) / (narrow - wide)) / 20;
    const report = await wholeReport(main, { split: '1 km' });
    expect(report.cost).toBeCloseTo(2000 * (75 * share + 50 * (1 - share)), 3);
    expect(report.pipes.map(({ diameter }) => diameter)).toEqual([150, 100]);
    const [{ A }] = await runInEpanet(report.model);
    expect(A.potential).toBeCloseTo(100 - share * wide - (1 - share) * narrow, 2);
  });
});

describe('an old pipe', () => {
  const old = (action, demand) => ({
    pipes: `From,To,Length (m),Existing (mm),Roughness,Action\nR,A,1000,100,70,"${action}"`,
    nodes: `${HEAD}A,60,${demand},`,
    prices: 'DN,Price (EUR/m),Relining (EUR/m)\n80,40,\n100,50,20\n150,75,',
  });

  // With 20 m to spend, it carries 5.6 L/s, and 10.5 relined; new pipes carry 5.8, 10.5 and 30.4.
  it.each([
    ['reline, parallel, replace', 5, ['keep 100']],
    ['reline, parallel, replace', 10, ['reline 100']],
    ['parallel, replace', 10, ['keep 100', 'parallel 80']],
    ['replace', 10, ['replace 100']],
    ['reline, parallel', 20, ['reline 100', 'parallel 100']],
    ['size', 5, ['new 80']],
  ])('may %s, and for %d L/s gets %j', async (action, demand, expected) => {
    expect(work(await wholeReport(old(action, demand)))).toEqual(expected);
  });

  it('obeys a list before its column', async () => {
    const report = await wholeReport(old('reline', 10), { build: { keep: ['1'] } }, { remedies: false });
    expect(report.status).toBe('infeasible');
    expect(report.warnings).toEqual([]);
  });
});

it('leaves out a route that is not needed, unless it must be sized', async () => {
  const loop = { pipes: 'From,To,Length (m),Tag\nR,A,500,\nA,B,500,\nR,B,800,spare', nodes: `${HEAD}A,60,2,\nB,60,2,` };
  expect((await wholeReport(loop)).cost).toBeCloseTo(40 * 1000);
  expect((await wholeReport(loop, { build: { size: 'all' } })).cost).toBeCloseTo(40 * 1800);
  expect((await wholeReport(loop, { build: { size: ['tag:spare'] } })).cost).toBeCloseTo(40 * 1300);
});

describe('a rating', () => {
  const prices = 'Material,DN,PN,Price (EUR/m)\nPVC,80,6,40\nIron,80,16,70';
  const materials = ({ pipes }) => pipes.flatMap(({ material }) => material ?? []);

  it('holds at rest, though friction would keep the pipe within it', async () => {
    const valley = { prices, pipes: 'From,To,Length (m)\nR,A,500\nA,B,500', nodes: `${HEAD}A,60,,\nB,30,6,` };
    const report = await wholeReport(valley);
    expect(report.nodes.find(({ key }) => key === 'B').pressure).toBeLessThan(61);
    expect(materials(report)).toEqual(['PVC', 'Iron']);
  });

  it.each([
    [5000, ['PVC', 'PVC']],
    [50_000, ['PVC', 'Iron']],
  ])('is eased by a regulator for %d, if that pays', async (price, expected) => {
    const pipes = `From,To,Length (m),Station,Station price (EUR)\nR,A,500,,\nA,B,500,regulator,${price}`;
    const report = await wholeReport({ prices, pipes, nodes: `${HEAD}A,60,,\nB,30,1,` });
    expect(materials(report)).toEqual(expected);
    expect(report.cost).toBeCloseTo(Math.min(40_000 + price, 55_000));
  });
});

describe('a station', () => {
  it.each([10_000, 200_000])('boosts water for %d, if that is cheaper than a wider pipe', async (price) => {
    const pipes = `From,To,Length (m),Station,Station price (EUR),Max lift (m)\nR,A,2000,booster,${price},30`;
    const report = await wholeReport({ pipes, nodes: `${HEAD}A,70,10,` });
    const costs = combinations(SIZES, [0, 30]).flatMap(([size, lift]) =>
      headLoss(2000, 10, size) <= 10 + lift ? 2000 * PRICES[size] + (lift && price) : [],
    );
    expect(report.cost).toBeCloseTo(Math.min(...costs));
    const [{ A }] = await runInEpanet(report.model);
    expect(A.potential).toBeGreaterThan(90 - 0.01);
  });

  it('compresses a gas within its ratio', async () => {
    const line = (ratio) => ({
      pipes: `From,To,Length (km),Station,Station price (EUR),Max ratio\nP,M,50,,,\nM,C,50,compressor,1000,${ratio}`,
      nodes: 'Node,Supply pressure (bar),Demand (kg/s),Min pressure (bar)\nP,40,,\nM,,,\nC,,0.2,55',
    });
    const gas = { medium: 'hydrogen', minPressure: '20 bar' };
    const { pipes, nodes } = await wholeReport(line(1.5), gas);
    const [inlet, outlet] = ['from', 'to'].map(
      (end) => nodes.find(({ key }) => key === pipes.find(({ element }) => element)[end]).pressure,
    );
    expect(outlet).toBeGreaterThan(55);
    expect(outlet / inlet).toBeLessThan(1.5 + 1e-6);
    expect((await wholeReport(line(1.3), gas, { remedies: false })).status).toBe('infeasible');
  });
});

describe('a pumped main', () => {
  const main = { pipes: 'From,To,Length (m)\nR,A,3000', nodes: `${HEAD}A,110,15,` };
  const terms = { pumps: ['R'], liftStep: '1 m', maxLift: '200 m', pumpPrice: '500 EUR/kW', efficiency: '70 %' };
  const life = { hours: 18, years: 25, discountRate: '4 %' };

  it('agrees with enumeration, and moves to a larger pipe as the tariff rises', async () => {
    const annuity = (1 - 1.04 ** -25) / 0.04;
    const chosen = [];
    for (const tariff of [0.002, 0.05, 0.5]) {
      const options = SIZES.map((size) => {
        const lift = Math.ceil(30 + headLoss(3000, 15, size));
        const power = (9.80665 * 0.015 * lift) / 0.7;
        const [capital, energy] = [3000 * PRICES[size] + 500 * power, power * 18 * 365 * tariff * annuity];
        return { size, lift, capital, energy, cost: lift <= 200 ? capital + energy : Infinity };
      });
      const best = options.reduce((a, b) => (b.cost < a.cost ? b : a));
      const report = await wholeReport(main, { ...terms, ...life, tariff: `${tariff} EUR/kWh` });
      expect(report.pipes.map(({ lift, diameter }) => lift ?? diameter)).toEqual([best.lift, best.size]);
      expect(report.capitalCost).toBeCloseTo(best.capital, 2);
      expect(report.energyCost).toBeCloseTo(best.energy, 2);
      chosen.push(best.size);
    }
    expect(chosen).toEqual([100, 150, 200]);
  });
});

it('refuses a group whose pipes have other choices', () => {
  const pipes = 'From,To,Length (m),Existing (mm),Action,Group\nR,A,500,100,replace,g\nA,B,500,,size,g';
  expect(() => wholePlan({ pipes, nodes: `${HEAD}A,60,2,\nB,60,2,` })).toThrow('is in the group "g"');
});
