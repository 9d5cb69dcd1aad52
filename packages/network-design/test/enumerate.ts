// The oracle for designs that leave the operator no choice: every design in turn, simulated by `solveFlow`.
import { solveFlow } from '@pbnd/potential-flow';
import { graphOf, scenariosOf } from './questions.js';

/** A design that misses its limits by less is feasible, and by more is infeasible. Between them either answer holds. */
const [SURELY, POSSIBLY] = [1e-11, 1e-5];

/** A design gives each edge the index of its size, −1 if it is not built, and 0 if it exists. Cheapest first. */
export function listDesigns({ edges }) {
  let designs = [{ sizes: [], cost: 0 }];
  edges.forEach(([, , { sizes, required, sizeGroup }], edge) => {
    const leader = sizeGroup ? edges.findIndex(([, , other]) => other.sizeGroup === sizeGroup) : edge;
    const offered = sizes ? [...(required ? [] : [-1]), ...sizes.keys()] : [0];
    designs = designs.flatMap((design) =>
      (leader < edge ? [design.sizes[leader]] : offered).map((size) => ({
        sizes: [...design.sizes, size],
        cost: design.cost + (sizes?.[size]?.cost ?? 0),
      })),
    );
  });
  return designs.sort((first, second) => first.cost - second.cost);
}

/** The edges in service, with the attributes of the edge and of its size as `layers`. */
export function inService({ edges }, sizes, { outages }) {
  return edges.flatMap(([source, target, attributes], edge) => {
    if (sizes[edge] < 0 || outages.includes(edge)) return [];
    const layers = attributes.sizes ? [attributes, attributes.sizes[sizes[edge]]] : [attributes];
    return [{ edge, source, target, layers, law: Object.assign({}, ...layers) }];
  });
}

export function balanceRange({ balance = 0, minBalance, maxBalance, fixedPotential }) {
  const isChosen = [minBalance, maxBalance, fixedPotential].some((value) => value !== undefined);
  return isChosen ? [minBalance ?? -Infinity, maxBalance ?? Infinity] : [balance, balance];
}

export function potentialRange({ fixedPotential, minPotential = -Infinity, maxPotential = Infinity }) {
  return [fixedPotential ?? minPotential, fixedPotential ?? maxPotential];
}

export function flowRange(layers) {
  return [
    Math.max(...layers.flatMap(({ capacity = Infinity, minFlow = -Infinity }) => [-capacity, minFlow])),
    Math.min(...layers.flatMap(({ capacity = Infinity, maxFlow = Infinity }) => [capacity, maxFlow])),
  ];
}

export const outside = (value, [low, high]) => Math.max(0, low - value, value - high);

function partsOf(keys, edges) {
  let parts = keys.map((key) => [key]);
  for (const { source, target } of edges.filter(({ law }) => law.conductance !== 0)) {
    const meets = (part) => part.includes(source) || part.includes(target);
    parts = [parts.filter(meets).flat(), ...parts.filter((part) => !meets(part))];
  }
  return parts;
}

/** A part without a fixed potential is held at 0, at the one node whose balance may be chosen if there is one. */
export function simulate(asked, sizes, scenario) {
  const edges = inService(asked, sizes, scenario);
  const { nodes } = scenario;
  const floating = partsOf(Object.keys(nodes), edges).filter((part) =>
    part.every((key) => nodes[key].fixedPotential === undefined),
  );
  const held = { ...nodes };
  for (const part of floating) held[part.find((key) => 'minBalance' in nodes[key]) ?? part[0]] = { fixedPotential: 0 };
  const result = solveFlow(
    graphOf({
      exponent: asked.exponent,
      nodes: held,
      edges: edges.map(({ source, target, law }) => [source, target, law]),
    }),
  );
  if (result.status !== 'converged') throw new Error('the oracle did not converge');
  const flow = asked.edges.map(() => 0);
  edges.forEach(({ edge }, at) => (flow[edge] = result.edges[at].flow));
  const byNode = (name) => Object.fromEntries(result.nodes.map((node) => [node.key, node[name]]));
  return { edges, floating, flow, potential: byNode('potential'), balance: byNode('balance') };
}

function missOf({ edges, floating, flow, potential, balance }, { nodes }) {
  const ranges = Object.fromEntries(Object.entries(nodes).map(([key, node]) => [key, potentialRange(node)]));
  const misses = Object.entries(nodes).map(([key, node]) => outside(balance[key], balanceRange(node)));
  for (const { edge, source, target, layers } of edges) {
    misses.push(outside(flow[edge], flowRange(layers)));
    for (const { maxSourcePotential = Infinity, maxTargetPotential = Infinity } of layers) {
      ranges[source][1] = Math.min(ranges[source][1], maxSourcePotential);
      ranges[target][1] = Math.min(ranges[target][1], maxTargetPotential);
    }
  }
  for (const [key, range] of Object.entries(ranges)) {
    const part = floating.find((keys) => keys.includes(key));
    const level = part ? Math.max(-1e6, ...part.map((other) => ranges[other][0] - potential[other])) : 0;
    misses.push(outside(potential[key] + level, range) * (level === -1e6 ? 0 : 1));
  }
  return Math.max(...misses);
}

/** `best` is the cheapest design that is surely feasible, with its states. No design below `least` is feasible. */
export function enumerate(asked) {
  const scenarios = scenariosOf(asked);
  let least = Infinity;
  for (const design of listDesigns(asked)) {
    const states = [];
    let miss = 0;
    for (const scenario of scenarios) {
      states.push(simulate(asked, design.sizes, scenario));
      miss = Math.max(miss, missOf(states.at(-1), scenario));
      if (miss > POSSIBLY) break;
    }
    if (miss <= POSSIBLY) least = Math.min(least, design.cost);
    if (miss <= SURELY) return { least, best: { ...design, states } };
  }
  return { least, best: undefined };
}
