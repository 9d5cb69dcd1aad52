import { createGraph, InputError, withPlace } from '@pbnd/graph';
import {
  darcyWeisbachAttributes,
  HAZEN_WILLIAMS_EXPONENT,
  hazenWilliamsConductance,
  manningConductance,
  minorLoss,
  type FlowEdgeAttributes,
  type PressureDriven,
} from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameByKind } from '../simulation/name-list.js';
import type { WaterNetwork, WaterNode, WaterPipe, WaterPump, WaterValve } from './water-network.js';

export type WaterLink = WaterPipe | WaterPump | WaterValve;
type Ends = readonly [from: WaterNode | undefined, to: WaterNode | undefined];

export function linksOf({ pipes, pumps = [], valves = [] }: WaterNetwork): WaterLink[] {
  return [...pipes, ...pumps, ...valves];
}

function frictionAttributes(pipe: WaterPipe, { headloss, viscosity }: WaterNetwork): FlowEdgeAttributes {
  if (headloss === 'darcy-weisbach') {
    const relativeRoughness = pipe.roughness / pipe.diameter;
    return { ...darcyWeisbachAttributes({ ...pipe, roughness: 0 }, { viscosity }), relativeRoughness };
  }
  return { conductance: headloss === 'manning' ? manningConductance(pipe) : hazenWilliamsConductance(pipe) };
}

function pipeAttributes(pipe: WaterPipe, network: WaterNetwork): FlowEdgeAttributes {
  if (!pipe.open) return { conductance: 0 };
  const friction = frictionAttributes(pipe, network);
  if (pipe.minorLoss === 0) return friction;
  return { ...friction, quadraticLoss: minorLoss({ coefficient: pipe.minorLoss, diameter: pipe.diameter }) };
}

function pumpAttributes({ open, curve, power = NaN, speed }: WaterPump): FlowEdgeAttributes {
  return { conductance: open ? Infinity : 0, pump: curve ? { curve, speed } : { power, speed } };
}

/** The share of its full flow coefficient that a positional valve has. */
function openShare({ curve = [[100, 100]] }: WaterValve, position: number): number {
  if (position <= 0 || position >= 100) return position <= 0 ? 0 : 1;
  const end = curve.findIndex(([open]) => open >= position);
  if (end < 0) throw new InputError('lies beyond the end of its curve', { field: 'setting' });
  const [[startOpen, startShare], [endOpen, endShare]] = [end > 0 ? curve[end - 1] : [0, 0], curve[end]];
  return Math.min((startShare + ((position - startOpen) / (endOpen - startOpen)) * (endShare - startShare)) / 100, 1);
}

function valveAttributes(valve: WaterValve, [from, to]: Ends): FlowEdgeAttributes {
  const { type, setting, diameter } = valve;
  const losing = (coefficient: number): FlowEdgeAttributes => ({
    conductance: Infinity,
    quadraticLoss: minorLoss({ coefficient, diameter }),
  });
  if (!valve.open) return { conductance: 0 };
  if (type === 'GPV') return { conductance: Infinity, lossCurve: valve.curve };
  const open = losing(valve.minorLoss);
  if (setting === undefined) return open;
  switch (type) {
    case 'PRV':
      return { ...open, regulator: { outletPotential: (to?.elevation ?? NaN) + setting } };
    case 'PSV':
      return { ...open, regulator: { inletPotential: (from?.elevation ?? NaN) + setting } };
    case 'PBV':
      return setting > 0 ? { ...open, regulator: { drop: setting } } : open;
    case 'FCV':
      return { ...open, regulator: { flow: setting } };
    case 'TCV':
      return losing(Math.max(setting, 0));
    case 'PCV': {
      const share = openShare(valve, setting);
      return share > 0 ? losing(valve.minorLoss / share ** 2) : { conductance: 0 };
    }
  }
}

/** Whether an empty or full tank bars the flow from the first node to the second. */
export function isBarred([from, to]: Ends): boolean {
  return from?.empty === true || to?.full === true;
}

function linkAttributes(link: WaterLink, ends: Ends, network: WaterNetwork): FlowEdgeAttributes {
  const own =
    'length' in link
      ? pipeAttributes(link, network)
      : 'type' in link
        ? valveAttributes(link, ends)
        : pumpAttributes(link);
  const barsForward = isBarred(ends);
  const barsBackward = isBarred([ends[1], ends[0]]) || ('length' in link && link.checkValve === true);
  if (!barsForward && !barsBackward) return own;
  return barsForward && barsBackward ? { ...own, conductance: 0 } : { ...own, checkValve: barsBackward || 'reverse' };
}

function pressureDrivenAt({ demand, elevation }: WaterNode, network: WaterNetwork): PressureDriven | undefined {
  const { requiredPressure, minimumPressure = 0, pressureExponent: exponent } = network;
  if (requiredPressure === undefined || demand <= 0) return undefined;
  return { noneAt: elevation + minimumPressure, fullAt: elevation + requiredPressure, exponent };
}

/**
 * The network at time 0 as a graph for `solveFlow`, in metres and m³/s: first the pipes, then pumps and valves. A full
 * or empty tank is a check valve in each of its links. `simulateWater` adds the controls on junctions' pressures.
 */
export function waterGraph(network: WaterNetwork): AbstractGraph {
  if (network.pumps === undefined && network.valves === undefined && network.activeElements.length > 0) {
    throw new InputError(`the network lists ${nameByKind(network.activeElements)}, but has no data on them`);
  }
  const graph = createGraph('directed');
  graph.setAttribute('exponent', network.headloss === 'hazen-williams' ? HAZEN_WILLIAMS_EXPONENT : 2);
  for (const node of network.nodes) {
    const { key, demand, head, x, y, emitters } = node;
    const pressureDriven = pressureDrivenAt(node, network);
    const attributes = { balance: -demand, fixedPotential: head, x, y };
    graph.addNode(key, (emitters ?? pressureDriven) ? { ...attributes, emitters, pressureDriven } : attributes);
  }
  const nodes = new Map(network.nodes.map((node) => [node.key, node]));
  for (const link of linksOf(network)) {
    const { key, from, to } = link;
    const attributes = withPlace({ edge: key }, () => linkAttributes(link, [nodes.get(from), nodes.get(to)], network));
    graph.addEdgeWithKey(key, from, to, attributes);
  }
  return graph;
}
