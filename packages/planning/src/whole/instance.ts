import { createGraph, InputError, quote } from '@pbnd/graph';
import type { NetworkScenario } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import type { EdgeLaw } from '../network/network.js';
import { nodeAttributes } from '../plan/build-plan.js';
import { costOf, isGiven, type Choice, type Slot } from './choice.js';
import type { NodeDuty, PlannedLoading } from './loadings.js';
import type { Terms } from './terms.js';

/** By the key of each edge. A corridor's first edge has the corridor's. */
export function keySlots(slots: readonly Slot[]): Map<string, Slot> {
  const reserved = new Set(slots.map(({ corridor }) => corridor.key));
  const keyed = new Map<string, Slot>();
  for (const slot of slots) {
    let { key } = slot.corridor;
    while (keyed.has(key) || (key !== slot.corridor.key && reserved.has(key))) key += '+';
    keyed.set(key, slot);
  }
  return keyed;
}

/** Puts each group on the first edge of its corridors that may take a new pipe. */
export function grouped(slots: readonly Slot[], group: string | undefined, firsts: Map<string, Slot>): Slot[] {
  const member = slots.find(({ choices }) => choices.some(({ work }) => work !== 'keep' && work !== 'reline'));
  if (group === undefined || member === undefined) return [...slots];
  const first = firsts.get(group) ?? member;
  firsts.set(group, first);
  const offer = ({ choices, required }: Slot): string =>
    [
      required,
      ...choices.map(({ work, parts }) => (work === 'keep' || work === 'reline' ? work : parts.at(0)?.label)),
    ].join();
  if (offer(first) !== offer(member)) {
    throw new InputError(`is in the group ${quote(group)}, but has other choices than ${quote(first.corridor.key)}`);
  }
  return slots.map((slot) => (slot === member ? { ...slot, group } : slot));
}

function labelOf({ parts, work, pumping }: Choice): string {
  const names = parts.map(({ label = '', share }) => (share ? `${Math.round(100 * share)} % ${label}` : label));
  return pumping ? `lift ${pumping.lift} m` : `${work} ${names.join(' + ')}`.trim();
}

function withLimits(law: EdgeLaw, limits: EdgeLaw | undefined): EdgeLaw {
  if (limits === undefined) return law;
  const both: Record<string, unknown> = { ...limits, ...law };
  for (const name of ['capacity', 'minFlow', 'maxFlow', 'maxSourcePotential', 'maxTargetPotential'] as const) {
    const [own, common] = [law[name], limits[name]];
    both[name] =
      own === undefined || common === undefined
        ? (own ?? common)
        : (name === 'minFlow' ? Math.max : Math.min)(own, common);
  }
  return both;
}

function edgeAttributes(slot: Slot): Record<string, unknown> {
  const { corridor, choices, required, group } = slot;
  if (isGiven(slot)) return { ...withLimits(choices[0].law, corridor.limits), corridor: corridor.key };
  const sizes = choices.map((choice) => ({ ...choice.law, cost: costOf(choice), label: labelOf(choice) }));
  return { ...corridor.limits, sizes, required, sizeGroup: group, corridor: corridor.key };
}

/** A scenario's values are laid over the node's own, so `null` must lift those that it lacks. */
export function scenariosOf(loadings: readonly PlannedLoading[]): NetworkScenario[] {
  const [first] = loadings;
  const lists = new Map<PlannedLoading['nodes'], NetworkScenario['nodes']>([[first.nodes, undefined]]);
  function change([key, { attributes }]: [string, NodeDuty]): { key: string } {
    const names = Object.keys({ ...first.nodes.get(key)?.attributes, ...attributes }) as (keyof typeof attributes)[];
    return { key, ...Object.fromEntries(names.map((name) => [name, attributes[name] ?? null])) };
  }
  return loadings.map(({ name, nodes, outages }) => {
    if (!lists.has(nodes)) lists.set(nodes, Array.from(nodes, change));
    return { name, nodes: lists.get(nodes), outages };
  });
}

export function buildInstance(
  { sites, network }: Terms,
  exponent: number,
  slots: ReadonlyMap<string, Slot>,
  loadings: readonly PlannedLoading[],
): AbstractGraph {
  const graph = createGraph('directed');
  graph.replaceAttributes({ exponent, scenarios: scenariosOf(loadings) });
  for (const [key, { attributes }] of loadings[0].nodes) {
    graph.addNode(key, { ...nodeAttributes(sites.get(key) ?? { key }, network.geographic), ...attributes });
  }
  for (const [key, slot] of slots)
    graph.addEdgeWithKey(key, slot.corridor.from, slot.corridor.to, edgeAttributes(slot));
  return graph;
}
