import { designNetwork } from '@pbnd/network-design';
import { describe, expect, it } from 'vitest';
import { mesh, town } from './examples.js';
import { expectValidDesign } from './judge.js';
import { graphOf, question } from './questions.js';

const timeless = (result) => ({ ...result, seconds: 0 });

describe('a result', () => {
  it('lists the candidates that are built, and the edges in service in each scenario', async () => {
    const result = await designNetwork(graphOf(town()));
    expect(result).toMatchObject({ status: 'optimal', cost: 7, lowerBound: 7, gap: 0 });
    expect(result.edges).toEqual([{ key: 'e1', size: 1, cost: 7 }]);
    expect(result.warnings).toBeUndefined();
    const near = (value) => expect.closeTo(value, 9);
    expect(result.states).toEqual([
      {
        scenario: 'usual',
        nodes: [
          { key: 'plant', potential: 10, balance: near(3) },
          { key: 'town', potential: near(9.4375), balance: -3 },
        ],
        edges: [
          { key: 'e0', flow: near(0.75) },
          { key: 'e1', flow: near(2.25) },
        ],
      },
      {
        scenario: 'peak',
        nodes: [
          { key: 'plant', potential: 10, balance: near(5) },
          { key: 'town', potential: near(65 / 9), balance: -5 },
        ],
        edges: [{ key: 'e1', flow: near(5) }],
      },
    ]);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it.each([
    ['no nodes', {}, []],
    ['no edges', { a: { fixedPotential: 1 }, b: {} }, []],
    ['no demand', { a: {}, b: {} }, [['a', 'b', { sizes: [{ conductance: 1, cost: 1 }] }]]],
    ['no size on offer', { a: {}, b: {} }, [['a', 'b', { sizes: [] }]]],
    ['no need for a continuous size', { a: {}, b: {} }, [['a', 'b', { variableCost: 1 }]]],
  ])('builds nothing for %s', async (_name, nodes, edges) => {
    const result = await designNetwork(graphOf(question({ exponent: 2 }, nodes, edges)));
    expect(result).toMatchObject({ status: 'optimal', cost: 0, lowerBound: 0, gap: 0, edges: [] });
  });

  it('follows the exponent of the options', async () => {
    expect((await designNetwork(graphOf(town()), { exponent: 1 })).cost).toBe(5);
  });

  it('is the same in every run, also of runs that overlap, and leaves the graph as it was', async () => {
    const graph = graphOf(mesh(3));
    const before = structuredClone(graph.export());
    const run = () => designNetwork(graph, { epsilon: 0.2 }).then(timeless);
    const first = await run();
    expect(first.gap).toBeLessThanOrEqual(0.2);
    expect(await Promise.all([run(), run()])).toEqual([first, first]);
    expect(graph.export()).toEqual(before);
  });
});

describe('a long run', () => {
  const asked = mesh(7);

  it('reports falling costs and rising bounds, each with the result that stopping would give', async () => {
    const controller = new AbortController();
    const reports = [];
    function onProgress(progress) {
      reports.push({ ...progress, best: progress.best() });
      if (reports.filter(({ cost }) => cost < Infinity).length === 6) controller.abort();
    }
    const result = await designNetwork(graphOf(asked), { epsilon: 0, signal: controller.signal, onProgress });
    reports.forEach(({ cost, lowerBound, gap, seconds, best }, index) => {
      const before = reports[Math.max(0, index - 1)];
      expect([cost <= before.cost, lowerBound >= before.lowerBound, seconds >= before.seconds]).not.toContain(false);
      expect(best).toMatchObject({ status: 'stopped', lowerBound, ...(cost < Infinity && { cost, gap }) });
      if (best.edges) expectValidDesign(asked, best);
    });
    expect(timeless(result)).toEqual(timeless(reports.at(-1).best));
    expect(result.gap).toBeCloseTo(result.cost / result.lowerBound - 1, 12);
  });

  it('ends at its time limit', async () => {
    const result = await designNetwork(graphOf(asked), { epsilon: 0, timeLimit: 0.2 });
    expect(result.status).toBe('stopped');
    expect(result.seconds).toBeGreaterThanOrEqual(0.2);
  });

  it('lets a timer fire its signal', async () => {
    const result = await designNetwork(graphOf(asked), { epsilon: 0, signal: AbortSignal.timeout(100) });
    expect(result.status).toBe('stopped');
  });

  it.each([{ timeLimit: 0 }, { signal: AbortSignal.abort() }])(
    'claims nothing if it may not start: %o',
    async (stop) => {
      const result = await designNetwork(graphOf(asked), stop);
      expect(result.status).toBe('stopped');
      expect(result.lowerBound).toBeLessThan(Infinity);
    },
  );

  it('passes on an error of onProgress', async () => {
    const onProgress = () => {
      throw new Error('of the caller');
    };
    await expect(designNetwork(graphOf(asked), { onProgress })).rejects.toThrow('of the caller');
  });
});

describe('an infeasible question', () => {
  const source = { fixedPotential: 10 };
  const pipe = (limits) => [
    's',
    't',
    {
      sizes: [
        { conductance: 1, cost: 1 },
        { conductance: 2, cost: 2 },
      ],
      ...limits,
    },
  ];
  it.each([
    [
      'too low a potential',
      { s: source, t: { balance: -4, minPotential: 7 } },
      [pipe()],
      { node: 't', limit: 'minPotential', amount: 1 },
    ],
    [
      'too high a potential',
      { s: source, t: { balance: -1, maxPotential: 7 } },
      [pipe()],
      { node: 't', limit: 'maxPotential', amount: 2 },
    ],
    [
      'a capacity',
      { s: source, t: { balance: -4 } },
      [pipe({ capacity: 3 })],
      { node: 't', limit: 'supply', amount: 1 },
    ],
    [
      'a demand that no edge reaches',
      { s: source, t: {}, u: { balance: -2 } },
      [pipe()],
      { node: 'u', limit: 'supply', amount: 2 },
    ],
    [
      'too little supply',
      { s: { balance: 1 }, t: { balance: -4 } },
      [pipe()],
      { node: 't', limit: 'supply', amount: 3 },
    ],
    [
      'too much supply',
      { s: { balance: 4 }, t: { balance: -1 } },
      [pipe()],
      { node: 's', limit: 'surplus', amount: 3 },
    ],
    [
      'a flow that two reservoirs force',
      { s: source, t: { fixedPotential: 1 } },
      [pipe({ required: true, capacity: 2 })],
      { edge: 'e0', limit: 'flow', amount: 1 },
    ],
  ])('names %s, and by how much it is missed', async (_name, nodes, edges, { amount, ...place }) => {
    const result = await designNetwork(graphOf(question({ exponent: 2, scenarios: [{ name: 'dry' }] }, nodes, edges)));
    expect(result.status).toBe('infeasible');
    expect(result.edges).toBeUndefined();
    expect(result.shortfalls).toEqual([{ scenario: 'dry', ...place, amount: expect.closeTo(amount, 6) }]);
    for (const part of ['"dry"', `"${place.node ?? place.edge}"`, ` ${amount}`]) expect(result.reason).toContain(part);
  });

  it('names only the scenario that fails, of many', async () => {
    const scenarios = [1, 2, 3, 4, 5].map((day) => ({ name: `day ${day}`, nodes: [{ key: 't', balance: -day / 2 }] }));
    scenarios[1].nodes[0].minPotential = 9.9;
    const graph = graphOf(question({ exponent: 2, scenarios }, { s: source, t: { minPotential: 5 } }, [pipe()]));
    expect((await designNetwork(graph)).shortfalls).toMatchObject([{ scenario: 'day 2', node: 't' }]);
  });

  it('is not one in which only the widest design fails', async () => {
    const nodes = { s: source, t: { balance: -2, maxPotential: 6 } };
    expect(await designNetwork(graphOf(question({ exponent: 2 }, nodes, [pipe()])))).toMatchObject({ cost: 1 });
  });
});
