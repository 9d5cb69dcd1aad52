// What every result must satisfy, checked from the question's plain data.
import { designNetwork, verifyNetworkDesign } from '@pbnd/network-design';
import { darcyFriction } from '@pbnd/potential-flow';
import { expect } from 'vitest';
import { balanceRange, flowRange, inService, outside, potentialRange, simulate } from './enumerate.js';
import { graphOf, inUnits, PLAIN_UNITS, scenariosOf } from './questions.js';

/** The questions have flows near 10 and potentials near 50, before their units are changed. */
const SLACK = { flow: 2e-6, potential: 5e-6 };

function dropOf({ conductance, potentialOffset = 0, quadraticLoss = 0, ...darcy }, exponent, flow) {
  if (flow === 0) return potentialOffset;
  const { reynoldsPerFlow, relativeRoughness = 0 } = darcy;
  const friction = reynoldsPerFlow ? darcyFriction(reynoldsPerFlow * Math.abs(flow), relativeRoughness).factor : 1;
  const loss = friction * Math.abs(flow / conductance) ** exponent + quadraticLoss * flow ** 2;
  return potentialOffset + Math.sign(flow) * loss;
}

function faultsOfState(asked, chosen, scenario, state, units) {
  const faults = [];
  const check = (what, unit, value, range) => {
    if (!(outside(value, range) <= SLACK[unit] * units[unit])) faults.push(`${what}: ${value} is not in ${range}`);
  };
  const potential = Object.fromEntries(state.nodes.map((node) => [node.key, node.potential]));
  const outflow = Object.fromEntries(Object.keys(asked.nodes).map((key) => [key, 0]));
  const sizes = asked.edges.map(([, , { conductance, modes }], edge) =>
    conductance !== undefined || modes ? 0 : chosen[edge] ? (chosen[edge].size ?? 0) : -1,
  );
  for (const { edge, source, target, layers, law } of inService(asked, sizes, scenario)) {
    const { flow, mode } = state.edges.find(({ key }) => key === `e${edge}`);
    const [from, to] = [potential[source], potential[target]];
    const limits = law.modes ? [...layers, law.modes[mode]] : layers;
    outflow[source] += flow;
    outflow[target] -= flow;
    check(`flow of e${edge}`, 'flow', flow, law.conductance === 0 ? [0, 0] : flowRange(limits));
    for (const limit of limits) {
      check(`source of e${edge}`, 'potential', from, [-Infinity, limit.maxSourcePotential ?? Infinity]);
      check(`target of e${edge}`, 'potential', to, [-Infinity, limit.maxTargetPotential ?? Infinity]);
      check(`gain of e${edge}`, 'potential', to - from, [limit.minGain ?? -Infinity, limit.maxGain ?? Infinity]);
      if ('minRatio' in limit)
        check(`ratio of e${edge}`, 'potential', to, [limit.minRatio * from, limit.maxRatio * from]);
    }
    if (law.modes || law.conductance === 0) continue;
    if (law.checkValve || law.pump || law.regulator) {
      const simulated = simulate(asked, sizes, scenario).flow[edge];
      check(`flow of e${edge}`, 'flow', flow, [simulated, simulated]);
      continue;
    }
    const drop = dropOf({ conductance: chosen[edge]?.conductance, ...law }, asked.exponent, flow);
    check(`law of e${edge}`, 'potential', from - to, [drop, drop]);
  }
  for (const [key, node] of Object.entries(scenario.nodes)) {
    check(`balance of ${key}`, 'flow', outflow[key], balanceRange(node));
    if (key in potential) check(`potential of ${key}`, 'potential', potential[key], potentialRange(node));
  }
  return faults;
}

export function expectValidDesign(asked, result, units = PLAIN_UNITS) {
  const chosen = asked.edges.map((_, edge) => result.edges.find(({ key }) => key === `e${edge}`));
  const cost = asked.edges.reduce((sum, [, , { sizes, fixedCost = 0, variableCost = 0 }], edge) => {
    const { size, conductance } = chosen[edge] ?? {};
    return sum + (chosen[edge] ? (sizes?.[size].cost ?? fixedCost + variableCost * conductance) : 0);
  }, 0);
  expect(Math.abs(result.cost - cost)).toBeLessThanOrEqual(1e-12 * cost);
  expect(result.lowerBound).toBeLessThanOrEqual(result.cost);
  const scenarios = scenariosOf(asked);
  expect(result.states.map(({ scenario }) => scenario)).toEqual(scenarios.map(({ name }) => name));
  expect(scenarios.flatMap((one, at) => faultsOfState(asked, chosen, one, result.states[at], units))).toEqual([]);
  expect(verifyNetworkDesign(graphOf(asked), result).faults).toEqual([]);
}

function expectExplained(asked, { reason, shortfalls }) {
  expect(shortfalls.length).toBeGreaterThan(0);
  const [{ scenario, node, edge, amount }] = shortfalls;
  expect(scenariosOf(asked).map(({ name }) => name)).toContain(scenario);
  expect(node === undefined ? graphOf(asked).hasEdge(edge) : node in asked.nodes).toBe(true);
  expect(amount > 0 && amount < Infinity).toBe(true);
  expect(reason).toContain(`"${scenario}"`);
  expect(reason).toMatch(/(node|edge)s? "/);
}

/** Adds the question to a failure, ready to be saved as a file. */
export async function showing(asked, action) {
  try {
    return await action();
  } catch (error) {
    const text = JSON.stringify(graphOf(asked), (_, value) => (value === Infinity ? 'Infinity' : value));
    throw Object.assign(error, { message: `${error.message}\nQuestion: ${text}` });
  }
}

/** Solves in other units, and compares with a feasible design `best` and a cost `least` below which there is none. */
export function expectSolved(
  plain,
  { least = 0, best },
  { units = PLAIN_UNITS, epsilon = 0, mayLackBound, mayKeepGap } = {},
) {
  const asked = inUnits(plain, units);
  return showing(asked, async () => {
    const result = await designNetwork(graphOf(asked), { epsilon, timeLimit: 60 });
    if (result.status === 'infeasible') {
      expect(best?.cost, 'called infeasible').toBeUndefined();
      expectExplained(asked, result);
      return result;
    }
    if (best) expect(result.lowerBound / units.cost, 'bound').toBeLessThanOrEqual(best.cost * (1 + 1e-9));
    if (result.edges) {
      expect(result.cost / units.cost, 'cost').toBeGreaterThanOrEqual(least * (1 - 1e-9));
      expectValidDesign(asked, result, units);
    }
    if (mayKeepGap || (mayLackBound && result.warnings?.some((text) => text.startsWith('no bound')))) return result;
    expect(result.gap ?? Infinity, `gap after ${result.seconds} s, ${result.warnings}`).toBeLessThanOrEqual(
      Math.max(epsilon, 1e-6),
    );
    expect(result.status).toBe(result.gap <= 1e-6 ? 'optimal' : 'approximate');
    return result;
  });
}
