import { designNetwork, InputError, verifyNetworkDesign } from '@pbnd/network-design';
import { describe, expect, it } from 'vitest';
import { town } from './examples.js';
import { graphOf } from './questions.js';

const PARTS = {
  graph: (asked) => asked,
  town: ({ nodes }) => nodes.town,
  plant: ({ nodes }) => nodes.plant,
  e0: ({ edges }) => edges[0][2],
  e1: ({ edges }) => edges[1][2],
  size: ({ edges }) => edges[1][2].sizes[1],
  peak: ({ scenarios }) => scenarios[1],
  change: ({ scenarios }) => scenarios[1].nodes[0],
};
const OWNERS = { town: { node: 'town' }, e0: { edge: 'e0' }, e1: { edge: 'e1' }, size: { edge: 'e1' } };

function changed(part, values) {
  const asked = town();
  Object.assign(PARTS[part](asked), values);
  return graphOf(asked);
}
const modes = (...list) => ({ conductance: undefined, modes: list });

describe('bad input is an InputError with its place', () => {
  it.each([
    ['graph', { exponent: undefined }, 'exponent'],
    ['graph', { exponent: 0.5 }, 'exponent'],
    ['graph', { scenarios: [] }, 'scenarios'],
    ['graph', { scenarios: { name: 'one' } }, 'scenarios'],
    ['graph', { scenarios: ['peak'] }, 'scenarios[0]'],
    ['town', { balance: NaN }, 'balance'],
    ['town', { balance: 'much' }, 'balance'],
    ['town', { fixedPotential: Infinity }, 'fixedPotential'],
    ['town', { maxPotential: 3 }, 'minPotential'],
    ['town', { minPotential: Infinity }, 'minPotential'],
    ['town', { minBalance: 2, maxBalance: 1 }, 'minBalance'],
    ['e0', { conductance: -1 }, 'conductance'],
    ['e0', { capacity: -1 }, 'capacity'],
    ['e0', { minFlow: 2, maxFlow: 1 }, 'minFlow'],
    ['e0', { minFlow: 2, capacity: 1 }, 'minFlow'],
    ['e0', { maxFlow: -2, capacity: 1 }, 'maxFlow'],
    ['e0', { maxTargetPotential: 'high' }, 'maxTargetPotential'],
    ['e0', { quadraticLoss: -1 }, 'quadraticLoss'],
    ['e0', { potentialOffset: Infinity }, 'potentialOffset'],
    ['e0', { fixedCost: 1 }, 'fixedCost'],
    ['e0', { sizeGroup: 'mains' }, 'sizeGroup'],
    ['e0', { modes: [{}] }, 'conductance'],
    ['e0', modes(), 'modes'],
    ['e0', modes({}, { minGain: 2, maxGain: 1 }), 'modes[1].minGain'],
    ['e0', modes({ maxRatio: -1 }), 'modes[0].maxRatio'],
    ['e0', { conductance: undefined, variableCost: -1 }, 'variableCost'],
    ['e0', { conductance: undefined, variableCost: 1, quadraticLoss: 1 }, 'quadraticLoss'],
    ['e1', { sizes: 3 }, 'sizes'],
    ['e1', { sizes: [null] }, 'sizes[0]'],
    ['e1', { sizes: [], required: true }, 'required'],
    ['e1', { required: 'yes' }, 'required'],
    ['e1', { variableCost: 1 }, 'variableCost'],
    ['e1', { sizes: undefined }, undefined],
    ['size', { cost: -1 }, 'sizes[1].cost'],
    ['size', { cost: undefined }, 'sizes[1].cost'],
    ['size', { conductance: undefined }, 'sizes[1].conductance'],
    ['peak', { outage: ['e0'] }, 'scenarios[1].outage'],
    ['peak', { outages: 'e0' }, 'scenarios[1].outages'],
    ['peak', { outages: ['e9'] }, 'scenarios[1].outages[0]'],
    ['peak', { name: {} }, 'scenarios[1].name'],
    ['peak', { nodes: [{ key: 'town' }, { key: 'town' }] }, 'scenarios[1].nodes[1].key'],
    ['change', { key: 'city' }, 'scenarios[1].nodes[0].key'],
    ['change', { demand: 5 }, 'scenarios[1].nodes[0].demand'],
    ['change', { maxPotential: 3 }, 'scenarios[1].nodes[0].minPotential'],
  ])('%s with %j', async (part, values, field) => {
    const graph = changed(part, values);
    const error = await designNetwork(graph).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.place).toMatchObject(field ? { ...OWNERS[part], field } : { edge: 'e0' === part ? 'e0' : 'e1' });
    expect(() => verifyNetworkDesign(graph, { edges: [] })).toThrow(error.message);
  });

  it.each([{ epsilon: -1 }, { epsilon: NaN }, { timeLimit: -1 }, { exponent: 0 }])('the option %o', async (options) => {
    const [field] = Object.keys(options);
    await expect(designNetwork(graphOf(town()), options)).rejects.toMatchObject({ place: { field } });
  });

  it("Darcy's friction at another exponent than 2", async () => {
    const run = designNetwork(changed('e0', { reynoldsPerFlow: 1e5 }), { exponent: 1 });
    await expect(run).rejects.toMatchObject({ place: { edge: 'e0', field: 'reynoldsPerFlow' } });
  });

  it('a group whose edges have lists of different lengths', async () => {
    const graph = changed('e1', { sizeGroup: 'mains' });
    graph.replaceEdgeAttributes('e0', { sizeGroup: 'mains', sizes: [{ conductance: 1, cost: 1 }] });
    await expect(designNetwork(graph)).rejects.toMatchObject({ place: { edge: 'e1', field: 'sizeGroup' } });
  });
});

describe('input that is not used', () => {
  it.each([
    ['graph', { potentialBound: 3 }, /potentialBound: is ignored/],
    ['town', { minPotental: 9 }, /"town", minPotental: .*did you mean "minPotential"/],
    ['town', { demand: 9 }, /"town", demand: is ignored/],
    ['plant', { balance: 1 }, /"plant", balance: is ignored/],
    ['plant', { maxPotential: 9 }, /"plant", fixedPotential: lies outside/],
    ['e0', { capacty: 0.1 }, /"e0", capacty: .*did you mean "capacity"/],
    ['e0', { maxGain: 1 }, /"e0", maxGain: is ignored/],
    ['size', { required: true }, /"e1", sizes\[1\].required: is ignored/],
    ['e0', { ...modes({ minFlow: 0 }), potentialOffset: 1 }, /"e0", potentialOffset: is ignored beside modes/],
  ])('gets a warning: %s with %j', async (part, values, warning) => {
    expect(await designNetwork(changed(part, values))).toMatchObject({
      cost: 7,
      warnings: [expect.stringMatching(warning)],
    });
  });

  it("gets none if it is the user's own", async () => {
    expect((await designNetwork(changed('town', { label: 'Town', x: 1, y: 2, size: 3 }))).warnings).toBeUndefined();
  });

  // Each is a law of `solveFlow`. Under it, the town cannot be served as it is by a plain pipe.
  it.each([
    ['size', { checkValve: 'reverse' }],
    [
      'size',
      {
        lossCurve: [
          [0, 0],
          [1, 100],
        ],
      },
    ],
    ['size', { regulator: { outletPotential: 1 } }],
    ['size', { pump: { curve: [[1, 1]], speed: 0 } }],
    ['size', { compressor: { ratio: 2 }, maxTargetPotential: 11 }],
    ['town', { emitters: [{ coefficient: 100 }] }],
  ])('is never passed over in silence: %s with %j', async (part, values) => {
    const outcome = await designNetwork(changed(part, values)).catch((thrown) => thrown);
    const remarks = outcome instanceof InputError ? [outcome.message] : (outcome.warnings ?? []);
    if (outcome.status !== 'infeasible') expect(remarks.join()).toContain(Object.keys(values)[0]);
  });
});
