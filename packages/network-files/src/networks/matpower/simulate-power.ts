import { createGraph, InputError } from '@pbnd/graph';
import { solveFlow } from '@pbnd/potential-flow';
import type { NetworkFlow } from '../simulation/network-flow.js';
import type { Branch, Bus, PowerNetwork } from './power-network.js';

/** MATPOWER's choice: the reference buses with a generator in service, or else the first generator bus with one. */
function chooseReferences(buses: readonly Bus[]): { references: Set<Bus>; notes: string[] } {
  const generating = buses.filter(({ generation }) => generation !== undefined);
  const references = new Set(generating.filter(({ kind }) => kind === 'reference'));
  if (references.size > 0) return { references, notes: [] };
  const standIn = generating.find(({ kind }) => kind === 'generator');
  if (standIn === undefined) throw new InputError('no bus of type 3 or 2 has a generator in service');
  const note = `no bus of type 3 has a generator in service, so bus ${standIn.key} is the reference`;
  return { references: new Set([standIn]), notes: [note] };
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
  return {
    ...solveFlow(graph, { exponent: 1, allowNegativeConductance: true }),
    units: { potential: 'degrees', flow: 'MW' },
    notes: network.warnings.concat(notes),
  };
}
