import { createGraph, InputError } from '@pbnd/graph';
import { solveFlow, type FlowResult } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameList } from '../simulation/name-list.js';
import type { NetworkFlow } from '../simulation/network-flow.js';
import type { Branch, Bus, PowerNetwork } from './power-network.js';

/** MATPOWER's choice: the reference buses with a generator in service, or else the first generator bus with one. */
function chooseReferences(buses: readonly Bus[]): { references: Set<Bus>; notes: string[] } {
  const generating = buses.filter(({ generation }) => generation !== undefined);
  const references = new Set(generating.filter(({ kind }) => kind === 'reference'));
  if (references.size > 0) {
    const idle = buses.filter((bus) => bus.kind === 'reference' && !references.has(bus));
    return {
      references,
      notes: idle.map(({ key }) => `bus ${key} has no generator in service, so it is no reference`),
    };
  }
  const standIn = generating.find(({ kind }) => kind === 'generator');
  if (standIn === undefined) throw new InputError('no bus of type 3 or 2 has a generator in service');
  const note = `no bus of type 3 has a generator in service, so bus ${standIn.key} is the reference`;
  return { references: new Set([standIn]), notes: [note] };
}

/** Buses that hold their angles in one island drive a flow between them, which is seldom meant. */
function rivalReferences(graph: AbstractGraph, references: ReadonlySet<Bus>): string[] {
  const keys = new Set(Array.from(references, ({ key }) => key));
  const reached = new Set<string>();
  return [...keys].flatMap((start) => {
    if (keys.size === 1 || reached.has(start)) return [];
    const island = [start];
    reached.add(start);
    for (const bus of island) {
      graph.forEachEdge(bus, (_, { conductance }, from, to) => {
        const other = from === bus ? to : from;
        if (conductance !== 0 && !reached.has(other)) island.push(other);
        if (conductance !== 0) reached.add(other);
      });
    }
    const rivals = island.filter((key) => keys.has(key));
    const consequence = 'each keeps the angle in the file, which decides how they share the load';
    return rivals.length > 1 ? `one island has ${nameList('reference bus', rivals)}: ${consequence}` : [];
  });
}

function limitNotes({ buses, branches }: PowerNetwork, result: FlowResult): string[] {
  const unserved = buses.filter(
    ({ kind, demand, generation = 0 }) => kind === 'isolated' && (demand !== 0 || generation !== 0),
  );
  const overloaded = branches.filter(
    ({ rating }, index) => Math.abs(result.edges?.[index].flow ?? 0) > rating * (1 + 1e-9),
  );
  return [
    ...(unserved.length > 0
      ? [
          `load and generation are ignored at ${nameList(
            'isolated bus',
            unserved.map(({ key }) => key),
          )}`,
        ]
      : []),
    ...(overloaded.length > 0
      ? [
          `the flow exceeds RATE_A on ${nameList(
            'branch',
            overloaded.map(({ key }) => key),
          )}`,
        ]
      : []),
  ];
}

/** In MW per degree. */
function conductanceOf({ inService, reactance, tap }: Branch, baseMVA: number): number {
  if (!inService) return 0;
  return reactance === 0 ? Infinity : (baseMVA * Math.PI) / (180 * reactance * tap);
}

/** The DC power flow of MATPOWER's `rundcpf`: angles in degrees, and MW at the "from" end of each branch. */
export function simulatePower(network: PowerNetwork): NetworkFlow {
  const { references, notes } = chooseReferences(network.buses);
  const graph = createGraph('directed');
  for (const bus of network.buses) {
    graph.addNode(bus.key, {
      balance: bus.kind === 'isolated' ? 0 : (bus.generation ?? 0) - bus.demand,
      fixedPotential: references.has(bus) ? bus.angle : undefined,
    });
  }
  for (const branch of network.branches) {
    const attributes = { conductance: conductanceOf(branch, network.baseMVA), potentialOffset: branch.shift };
    graph.addEdgeWithKey(branch.key, branch.from, branch.to, attributes);
  }
  const result = solveFlow(graph, { exponent: 1, allowNegativeConductance: true });
  return {
    ...result,
    units: { potential: 'degrees', flow: 'MW' },
    notes: network.warnings.concat(notes, rivalReferences(graph, references), limitNotes(network, result)),
  };
}
