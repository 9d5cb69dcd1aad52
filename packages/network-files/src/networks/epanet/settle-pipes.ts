import { InputError } from '@pbnd/graph';
import { solveFlow, type UnconvergedFlow } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameList } from '../simulation/name-list.js';
import { HEAD_TOLERANCE } from './nodes.js';
import { openPipeAttributes } from './water-graph.js';
import type { WaterNetwork, WaterPipe } from './water-network.js';

const MOST_ROUNDS = 100;
/** Until all is settled a shut pipe leaks, so that a part which it cuts off shows by its head that it needs water. */
const LEAKING = { conductance: 1e-8 };

/** A pipe whose state depends on the flow. */
interface Gate {
  readonly pipe: WaterPipe;
  /** Where its flow would fill a full tank or drain an empty one. */
  readonly barsForward: boolean;
  readonly barsBackward: boolean;
  open: boolean;
  blocked: boolean;
}

type Heads = ReadonlyMap<string, number | null>;

function findGates({ nodes, pipes, pressureSwitches }: WaterNetwork): Map<string, Gate> {
  const full = new Set(nodes.filter((node) => node.full).map(({ key }) => key));
  const empty = new Set(nodes.filter((node) => node.empty).map(({ key }) => key));
  const switched = new Set(pressureSwitches.map(({ pipe }) => pipe));
  const gates = new Map<string, Gate>();
  for (const pipe of pipes) {
    const barsForward = empty.has(pipe.from) || full.has(pipe.to);
    const barsBackward = full.has(pipe.from) || empty.has(pipe.to);
    if (switched.has(pipe.key) || (pipe.open && (barsForward || barsBackward))) {
      gates.set(pipe.key, { pipe, barsForward, barsBackward, open: pipe.open, blocked: false });
    }
  }
  return gates;
}

function applyTankLimits(gates: readonly Gate[], flows: ReadonlyMap<string, number>): string[] {
  const changed = gates.filter(({ pipe, barsForward, barsBackward, open, blocked }) => {
    const flow = flows.get(pipe.key) ?? 0;
    // Rounding must not turn the state of a pipe that carries next to nothing.
    const isStill = Math.abs(flow) < LEAKING.conductance * HEAD_TOLERANCE;
    return open && !isStill && blocked !== (flow > 0 ? barsForward : barsBackward);
  });
  for (const gate of changed) gate.blocked = !gate.blocked;
  return changed.map(({ pipe }) => pipe.key);
}

function applySwitches(network: WaterNetwork, gates: ReadonlyMap<string, Gate>, heads: Heads): string[] {
  const wanted = new Map<string, boolean>();
  for (const { pipe, open, junction, when, head } of network.pressureSwitches) {
    const excess = (heads.get(junction) ?? NaN) - head;
    if (when === 'above' ? excess >= -HEAD_TOLERANCE : excess <= HEAD_TOLERANCE) wanted.set(pipe, open);
  }
  const changed = [...gates.values()].filter(({ pipe, open }) => wanted.get(pipe.key) === !open);
  for (const gate of changed) gate.open = !gate.open;
  return changed.map(({ pipe }) => pipe.key);
}

function describe(gates: readonly Gate[]): string[] {
  const note = (what: string, applies: (gate: Gate) => boolean): string[] => {
    const keys = gates.filter(applies).map(({ pipe }) => pipe.key);
    return keys.length > 0 ? [`${what} ${nameList('pipe', keys)}`] : [];
  };
  return [
    ...note('a full or empty tank shuts', ({ open, blocked }) => open && blocked),
    ...note('a pressure control closes', ({ pipe, open }) => pipe.open && !open),
    ...note('a pressure control opens', ({ pipe, open }) => !pipe.open && open),
  ];
}

/**
 * Opens and shuts the pipes of `graph` until tank limits and pressure controls agree with the flow, as EPANET does.
 * Returns notes on what changed, or the run that failed to converge.
 */
export function settlePipes(network: WaterNetwork, graph: AbstractGraph): string[] | UnconvergedFlow {
  const gatesByKey = findGates(network);
  const gates = [...gatesByKey.values()];
  const setPipes = (shut: { conductance: number }): void => {
    for (const { pipe, open, blocked } of gates) {
      graph.replaceEdgeAttributes(pipe.key, open && !blocked ? openPipeAttributes(pipe, network) : shut);
    }
  };
  for (let round = 1; gates.length > 0; round++) {
    setPipes(LEAKING);
    const result = solveFlow(graph);
    if (result.status !== 'converged') return result;
    let changed = applyTankLimits(gates, new Map(result.edges.map(({ key, flow }) => [key, flow])));
    if (changed.length === 0) {
      changed = applySwitches(network, gatesByKey, new Map(result.nodes.map(({ key, potential }) => [key, potential])));
    }
    if (changed.length === 0) break;
    if (round === MOST_ROUNDS) {
      throw new InputError(`no steady state: controls or tank limits keep switching ${nameList('pipe', changed)}`);
    }
  }
  setPipes({ conductance: 0 });
  return describe(gates);
}
