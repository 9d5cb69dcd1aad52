import { createGraph, InputError, withPlace } from '@pbnd/graph';
import {
  darcyWeisbachAttributes,
  HAZEN_WILLIAMS_EXPONENT,
  hazenWilliamsConductance,
  manningConductance,
  minorLoss,
  type FlowEdgeAttributes,
} from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameByKind } from '../simulation/name-list.js';
import type { WaterNetwork, WaterPipe } from './water-network.js';

function frictionAttributes(pipe: WaterPipe, { headloss, viscosity }: WaterNetwork): FlowEdgeAttributes {
  if (headloss === 'darcy-weisbach') return darcyWeisbachAttributes(pipe, { viscosity });
  return { conductance: headloss === 'manning' ? manningConductance(pipe) : hazenWilliamsConductance(pipe) };
}

export function openPipeAttributes(pipe: WaterPipe, network: WaterNetwork): FlowEdgeAttributes {
  const friction = withPlace({ edge: pipe.key }, () => frictionAttributes(pipe, network));
  if (pipe.minorLoss === 0) return friction;
  return { ...friction, quadraticLoss: minorLoss({ coefficient: pipe.minorLoss, diameter: pipe.diameter }) };
}

/**
 * The network as a graph for `solveFlow`, in metres and m³/s. Active elements are an InputError that names them.
 * Tank limits and pressure controls are not part of it: `simulateWater` adds those.
 */
export function waterGraph(network: WaterNetwork): AbstractGraph {
  if (network.activeElements.length > 0) {
    throw new InputError(`only passive networks are simulated, and this has ${nameByKind(network.activeElements)}`);
  }
  const graph = createGraph('directed');
  graph.setAttribute('exponent', network.headloss === 'hazen-williams' ? HAZEN_WILLIAMS_EXPONENT : 2);
  for (const { key, demand, head, x, y } of network.nodes) {
    graph.addNode(key, { balance: -demand, fixedPotential: head, x, y });
  }
  for (const pipe of network.pipes) {
    const attributes = pipe.open ? openPipeAttributes(pipe, network) : { conductance: 0 };
    graph.addEdgeWithKey(pipe.key, pipe.from, pipe.to, attributes);
  }
  return graph;
}
