import { describe, expect, it } from 'vitest';
import { combinations, headLoss, PRICES, SIZES, wholePlan, wholeReport } from './whole.js';

const HEAD = 'Node,Elevation (m),Demand (L/s),Head (m)\nR,100,,100\n';
const ring = {
  pipes: 'Id,From,To,Length (m),Action\na,R,A,900,size\nb,A,B,600,size\nc,R,B,1300,size',
  nodes: `${HEAD}A,62,6,\nB,66,4,`,
};
const LENGTHS = [900, 600, 1300];

/** The lower of the two pressures, by bisection on the flow from A to B, unless a lost pipe settles that. */
function lowestPressure(sizes, [atA, atB], lost = -1) {
  const drop = (at, flow) => Math.sign(flow) * headLoss(LENGTHS[at], Math.abs(flow), sizes[at]);
  let [low, high] = lost < 0 ? [-atA, atB] : Array(2).fill([-atA, 0, atB][lost]);
  while (high - low > 1e-9) {
    const flow = (low + high) / 2;
    if (drop(0, atA + flow) + drop(1, flow) > drop(2, atB - flow)) high = flow;
    else low = flow;
  }
  const [toA, toB] = [drop(0, atA + low), drop(2, atB - low)];
  return Math.min(38 - (lost === 0 ? toB - drop(1, low) : toA), 34 - (lost === 2 ? toA + drop(1, low) : toB));
}

function cheapest(holds) {
  const designs = combinations(SIZES, SIZES, SIZES).filter(
    (sizes) => lowestPressure(sizes, [6, 4]) >= 20 && holds(sizes),
  );
  return Math.min(...designs.map((sizes) => sizes.reduce((sum, size, at) => sum + PRICES[size] * LENGTHS[at], 0)));
}
const survivesFires = (sizes) => lowestPressure(sizes, [26, 4]) >= 12 && lowestPressure(sizes, [6, 24]) >= 12;
const survivesLosses = (sizes) => [0, 1, 2].every((lost) => lowestPressure(sizes, [6, 4], lost) >= 15);
const FIRES = { fireFlow: '20 L/s', firePressure: '12 m' };
const LOSSES = { outages: 'all', outagePressure: '15 m' };

it.each([
  ['a fire at each node', FIRES, survivesFires, 3],
  ['the loss of any pipe', LOSSES, survivesLosses, 4],
  ['both', { ...FIRES, ...LOSSES }, (sizes) => survivesFires(sizes) && survivesLosses(sizes), 6],
])('sizes a ring for %s as enumeration does', async (_, settings, holds, count) => {
  const report = await wholeReport(ring, settings);
  expect(cheapest(holds)).toBeGreaterThan(cheapest(() => true));
  expect(report.cost).toBeCloseTo(cheapest(holds), 3);
  expect(report.loadings).toHaveLength(count);
});

it.each([
  [1, 2],
  [0, 3],
])('adds circuits to %d so that any one may be lost', async (existing, added) => {
  const grid = {
    pipes: `From,To,Existing circuits,Reactance (pu),Limit (MW),Cost per circuit (MEUR),Max new circuits\nG,L,${existing},0.1,100,7,4`,
    nodes: 'Bus,Max generation (MW),Load (MW)\nG,500,0\nL,0,180',
  };
  const settings = { medium: 'dc', catalogue: undefined, minPressure: undefined, outages: 'all' };
  expect((await wholeReport(grid, settings)).cost).toBeCloseTo(7 * added);
});

describe('without a design', () => {
  const main = { pipes: 'From,To,Length (m)\nR,A,3000\nA,B,10', nodes: `${HEAD}A,70,40,\nB,20,1,` };
  const figureIn = (remedies, pattern) => Number(remedies.map((text) => pattern.exec(text)?.[1]).find(Boolean));

  it('says what pressure is lacking, and which changes give a design', async () => {
    const loss = headLoss(3000, 41, 200);
    const { status, shortfalls, remedies } = await wholeReport(main);
    expect(status).toBe('infeasible');
    expect(shortfalls).toMatchObject([{ limit: 'minPressure', node: 'A', value: expect.closeTo(30 - loss, 2) }]);
    expect(figureIn(remedies, /pressure is (.+) m lower/u)).toBeCloseTo(loss - 10, 0);
    const most = 100 * (10 / loss) ** (1 / 1.852);
    expect(figureIn(remedies, /for (.+) % of the demands/u)).toSatisfy((share) => share <= most && share > most - 1);
    expect(remedies.join()).toContain('parallel 2');
  });

  it('blames the limit on velocity, and not the supply', async () => {
    const { shortfalls } = await wholeReport(main, { minPressure: '1 m', maxVelocity: '1 m/s' });
    expect(shortfalls).toMatchObject([{ limit: 'velocity', value: expect.closeTo(0.041 / (Math.PI * 0.01), 3) }]);
  });
});

describe('bad input', () => {
  it.each([
    [{ ...ring, nodes: `${ring.nodes}\nFarm,50,1,` }, {}, 'nodes.csv, line 5, node "Farm": no corridor ends'],
    [
      { pipes: `${ring.pipes}\nd,C,D,5,`, nodes: `${ring.nodes}\nC,50,1,\nD,50,,` },
      {},
      'node "C": has a demand, but no route',
    ],
    [{ ...ring, pipes: `${ring.pipes}\nd,B,C,5,` }, {}, 'node "C": has no row, though line 5'],
    [{ ...ring, nodes: ring.nodes.replace(',,100', ',,') }, {}, 'nodes.csv: no node supplies'],
    [
      { pipes: 'From,To,Length (km)\nP,A,5\nP,Town,5', nodes: 'Node,Pressure (bar),Demand (kg/s)\nP,50,\nA,,1' },
      { medium: 'hydrogen', minPressure: '20 bar' },
      'node "Town": has no row, though line 3',
    ],
    [ring, { minPressure: '36 m' }, 'node "B": needs 36 m, but the highest supply gives only 34 m'],
    [ring, { ...FIRES, fireNodes: ['Z'] }, 'fireNodes: nothing here is called "Z"'],
  ])('is named: %#', (files, settings, message) => {
    expect(() => wholePlan(files, settings)).toThrow(message);
  });
});
