import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareFlow, solveFlow } from '../src/index.js';
import { conductances, connectedEdges, exponents, graphOf, solved } from './networks.js';

const near = (value) => expect.closeTo(value, 8);
const statuses = ({ edges }) => edges.flatMap(({ status }) => status ?? []);

/** A source, the element, and a pipe of conductance 1 to a second fixed potential. */
function between(element, from, to) {
  const edges = [
    ['a', 'b', element],
    ['b', 'c', 1],
  ];
  return solved(graphOf(edges, { a: { fixedPotential: from }, c: { fixedPotential: to } }), { exponent: 2 });
}

// prettier-ignore
test.each([
  [{ pump: { curve: [[0, 20], [2, 16], [4, 4]] } }, 0, 2, 3, 'open'],
  [{ pump: { curve: [[0, 5], [1, 4], [2, 1]], speed: 2 } }, 0, 2, 3, 'open'],
  [{ pump: { curve: [[3, 11]] } }, 0, 2, 3, 'open'],
  [{ pump: { curve: [[1, 20], [2, 13], [4, 9]] } }, 0, 2, 3, 'open'],
  [{ pump: { power: 33 } }, 0, 2, 3, 'open'],
  [{ pump: { curve: [[3, 11]] } }, 0, 15, 0, 'closed'],
  [{ pump: { power: 33, speed: 0 } }, 9, 0, 0, 'closed'],
  [{ checkValve: true }, 9, 0, 3, 'open'],
  [{ checkValve: true }, 0, 9, 0, 'closed'],
  [{ checkValve: 'reverse' }, 0, 9, -3, 'open'],
  [{ checkValve: 'reverse' }, 9, 0, 0, 'closed'],
  [{ regulator: { outletPotential: 4 } }, 9, 0, 2, 'active'],
  [{ regulator: { outletPotential: 12 } }, 9, 0, 3, 'open'],
  [{ regulator: { outletPotential: 4 } }, 9, 5, 0, 'closed'],
  [{ regulator: { inletPotential: 12 } }, 9, 0, 0, 'closed'],
  [{ regulator: { flow: 2 } }, 9, 0, 2, 'active'],
  [{ regulator: { flow: 2 } }, 0, 9, -3, 'open'],
  [{ regulator: { drop: 5 } }, 9, 0, 2, 'active'],
  [{ regulator: { drop: 1 }, quadraticLoss: 8 }, 9, 0, 1, 'open'],
  [{ regulator: { ratio: 0.5 } }, 8, 0, 2, 'active'],
  [{ compressor: { ratio: 2 } }, 8, 7, 3, 'active'],
  [{ compressor: { ratio: 2 } }, 8, 17, 0, 'closed'],
  [{ compressor: { outletPotential: 16 } }, 8, 7, 3, 'active'],
  [{ compressor: { outletPotential: 5 } }, 8, 7, 1, 'open'],
  [{ lossCurve: [[0, 0], [1, 1], [3, 9]] }, 0, 9, -2, 'open'],
])('%j from %d to %d carries %d', (element, from, to, flow, status) => {
  expect(between(element, from, to).edges).toEqual([
    { key: 'e0', flow: near(flow), status },
    { key: 'e1', flow: near(flow) },
  ]);
});

test('outflows follow the potential', () => {
  const draw = (attributes) =>
    solved(graphOf([['a', 'b', 1]], { a: { fixedPotential: 10 }, b: attributes }), { exponent: 2 }).nodes[1].balance;
  expect(draw({ emitters: [{ coefficient: 1, elevation: 2 }] })).toEqual(near(-2));
  expect(draw({ emitters: [{ coefficient: 1, elevation: 18 }] })).toBe(0);
  expect(draw({ emitters: [{ coefficient: 1, elevation: 18, backflow: true }] })).toEqual(near(2));
  expect(draw({ balance: -4, pressureDriven: { noneAt: 2, fullAt: 18 } })).toEqual(near(-2));
  expect(draw({ balance: -1, pressureDriven: { noneAt: 2, fullAt: 8 } })).toBe(-1);
  expect(draw({ balance: -1, pressureDriven: { noneAt: 11, fullAt: 12 } })).toBe(0);
});

const feeding = (element, balance) =>
  graphOf(
    [
      ['a', 'b', 1],
      ['b', 'c', element],
    ],
    { a: { fixedPotential: 10 }, c: { balance } },
  );

// prettier-ignore
test.each([
  [{ pump: { curve: [[0, 5], [1, 6]] } }, -1, 'edge "e1", pump.curve: must fall as the flow rises'],
  [{ pump: { curve: [[2, 5], [1, 4]] } }, -1, 'the flows must rise'],
  [{ pump: { power: 1, sped: 2 } }, -1, '"sped" is none of curve, power, speed'],
  [{ regulator: { flow: 1, drop: 1 } }, -1, 'needs exactly one of'],
  [{ compressor: { ratio: 0.5 } }, -1, 'must be at least 1'],
  [{ regulator: { flow: 1 } }, -2, /edge "e1": cannot hold its set point.*node "c"/],
  [{ regulator: { inletPotential: 9 } }, -2, 'edge "e1": cannot hold its set point'],
  [{ checkValve: true }, 1, /edge "e1": shuts against.*node "c"/],
])('%j before a balance of %d is refused', (element, balance, message) => {
  expect(() => solveFlow(feeding(element, balance), { exponent: 2 })).toThrow(message);
});

test.each([
  [{ pump: { curve: [[1, 3]] } }, 0, 'against a closed valve'],
  [{ pump: { power: 3 } }, 0, 'against a closed valve'],
  [{ pump: { curve: [[1, 3]] } }, -3, 'beyond the end of its curve'],
  [{ regulator: { outletPotential: 9.5 } }, -1, 'cannot hold its set point'],
  [{ regulator: { flow: 2 } }, -1, 'cannot hold its set point'],
])('%j before a balance of %d gets a warning', (element, balance, reason) => {
  const { warnings } = solved(feeding(element, balance), { exponent: 2 });
  expect(warnings).toEqual([{ edge: 'e1', reason: expect.stringContaining(reason) }]);
});

test('a prepared network finds the statuses anew for each change', () => {
  const prepared = prepareFlow(feeding({ regulator: { outletPotential: 8 } }, -1), { exponent: 2 });
  const changes = [{}, { conductance: { e0: 0.5 } }, { conductance: { e1: 0 }, balance: { c: 0 } }, {}];
  expect(changes.flatMap((change) => statuses(prepared.solve(change)))).toEqual(['active', 'open', 'closed', 'active']);
});

/** Checks each law and status from the result alone. */
function expectConsistent(graph, exponent, { nodes, edges }) {
  const potentials = new Map(nodes.map(({ key, potential }) => [key, potential]));
  const excess = new Map<string, number>(nodes.map(({ key, balance }) => [key, balance]));
  const noise = 1e-7 * Math.max(...nodes.map(({ potential }) => Math.abs(potential)));
  for (const { key, flow, status = 'open' } of edges) {
    const [from, to] = graph.extremities(key);
    excess.set(from, excess.get(from) - flow).set(to, excess.get(to) + flow);
    const [inlet, outlet] = [potentials.get(from), potentials.get(to)];
    if (inlet === null || outlet === null) continue;
    const { conductance, checkValve, pump, regulator = {}, compressor } = graph.getEdgeAttributes(key);
    const gain = pump ? pump.curve[0][1] - flow : 0;
    const throttle = inlet - outlet + gain - Math.sign(flow) * Math.abs(flow / conductance) ** exponent;
    const target = (compressor ?? regulator).outletPotential;
    const gap = [outlet - target, regulator.inletPotential - inlet, flow - regulator.flow].find((x) => !isNaN(x));
    const sense = compressor ? -1 : 1;
    if (checkValve || pump || (gap !== undefined && regulator.flow === undefined)) expect(flow >= 0).toBe(true);
    if (status === 'open') expect(Math.max(Math.abs(throttle), sense * (gap ?? 0))).toBeLessThan(noise);
    else if (status === 'active') expect(Math.max(Math.abs(gap), -sense * throttle)).toBeLessThan(noise);
    else {
      expect(flow).toBe(0);
      expect((compressor ? Math.max : Math.min)(throttle, -(gap ?? -Infinity))).toBeLessThan(noise);
    }
  }
  const largest = Math.max(1, ...edges.map(({ flow }) => Math.abs(flow)));
  for (const value of excess.values()) expect(Math.abs(value)).toBeLessThan(1e-9 * largest);
  for (const { key, potential, balance } of nodes) {
    const { pressureDriven, balance: demand } = graph.getNodeAttributes(key);
    if (pressureDriven === undefined || potential === null || demand === 0) continue;
    const share = Math.min(Math.max((potential - pressureDriven.noneAt) / 2, 0), 1);
    expect((balance / demand) ** 2).toBeCloseTo(share, 5);
  }
}

test('random networks full of pumps and valves settle in statuses that agree with their flows', () => {
  const level = fc.integer({ min: 60, max: 120 });
  // prettier-ignore
  const element = fc.oneof(
    { weight: 6, arbitrary: fc.constant({}) },
    fc.constant({ checkValve: true }),
    level.map((gain) => ({ pump: { curve: [[0, gain - 59], [gain - 59, 0]] } })),
    level.map((outletPotential) => ({ regulator: { outletPotential } })),
    level.map((inletPotential) => ({ regulator: { inletPotential } })),
    level.map((outletPotential) => ({ compressor: { outletPotential } })),
    level.map((flow) => ({ regulator: { flow: (flow - 59) / 10 } })),
  );
  const edge = fc.tuple(conductances(2), element).map(([conductance, rest]) => ({ conductance, ...rest }));
  const demands = fc.array(fc.tuple(fc.nat(3), level), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(connectedEdges(edge), exponents, demands, level, (edges, exponent, draws, second) => {
      // Demands that give way leave every such network a steady state.
      const graph = graphOf(edges.map(([from, to, value]) => [to, from, value]));
      graph.forEachNode((key) => {
        const [demand, noneAt] = draws[key];
        const held = { 0: { fixedPotential: 100.5 }, 4: { fixedPotential: second + 0.25 } }[key];
        const pressureDriven = { noneAt: noneAt - 30, fullAt: noneAt - 28 };
        graph.mergeNodeAttributes(key, held ?? { balance: -demand, pressureDriven });
      });
      let result;
      try {
        result = solved(graph, { exponent });
      } catch (error) {
        // Only a compressor can be asked for the impossible, such as to raise a fixed potential.
        if (graph.getEdgeAttribute(error.place?.edge ?? 'e0', 'compressor') && error.place) return;
        throw error;
      }
      expectConsistent(graph, exponent, result);
    }),
    { numRuns: 400 },
  );
});
