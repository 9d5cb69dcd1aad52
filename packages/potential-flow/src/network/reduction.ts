import type { Topology } from '@pbnd/graph';
import { Arena } from '../arrays.js';
import { Controller } from '../elements/controller.js';
import type { Obstacle } from '../elements/state-search.js';
import { mergeChains } from './chains.js';
import { findCore, type Core } from './core.js';
import { EdgeLaw } from './edge-law.js';
import { across, NONE, type Forest } from './forest.js';
import type { Iterate } from './iterate.js';
import type { Network, NetworkState, Settings } from './network.js';
import { Newton } from './newton.js';
import { PreciseSums } from './precise-sums.js';

export interface Solution extends NetworkState {
  /** What each edge's law gives for its flow. */
  readonly loss: Float64Array;
  readonly iterations: number;
  /** What kept the elements from states that agree with the flow. */
  readonly obstacle?: Obstacle;
}

/** Solves networks that share their open edges, ideal edges and fixed nodes: Newton on the core, sweeps on the rest. */
export class Reduction {
  readonly kind: Uint8Array;
  readonly forest: Forest;
  readonly core: Core;
  private readonly topology: Topology;
  private readonly newton: Newton | undefined;
  private readonly slope: Float64Array;
  private readonly treeEdges: Int32Array;
  /** Scratch space, one sum a node. */
  readonly excess: PreciseSums;

  constructor(topology: Topology, kind: Uint8Array, forest: Forest, settings: Settings) {
    const arena = new Arena(topology);
    this.topology = topology;
    this.kind = kind;
    this.forest = forest;
    this.core = findCore(topology, kind, forest, arena);
    this.newton =
      this.core.edgeCount > 0 ? new Newton(mergeChains(this.core, kind, arena), settings, arena) : undefined;
    this.slope = arena.floats(topology.edgeCount);
    this.treeEdges = arena.ints(topology.nodeCount);
    this.excess = new PreciseSums(topology.nodeCount, arena);
  }

  solve(network: Network, maxIterations: number, start?: NetworkState): Solution {
    const { topology, newton } = this;
    const law = new EdgeLaw(network, this.slope);
    const { flow, loss } = law;
    const potential = new Float64Array(topology.nodeCount);
    let iterations = 0;
    let controller: Controller | undefined;
    if (newton !== undefined) {
      // Newton finds the departure from the potentials at rest, so a high common level costs it no digits.
      this.spreadPotentials(network, loss, potential);
      this.pose(newton.iterate, network, law, potential);
      const { elements } = network;
      controller =
        elements &&
        new Controller(newton.iterate, law, elements, { topology, atRest: potential, states: start?.states });
      if (start !== undefined) this.startFrom(newton.iterate, start, potential);
      iterations = newton.run(law, maxIterations, start !== undefined, controller);
    }
    this.drainTrees(network, law);
    this.spreadPotentials(network, loss, potential, newton?.iterate);
    return {
      flow,
      potential,
      loss,
      iterations,
      states: controller?.search.states,
      obstacle: controller?.search.obstacle,
    };
  }

  /** The core's edges that were as good as ideal in the last solve. */
  negligibleEdges(): number[] {
    const found: number[] = [];
    if (this.newton === undefined) return found;
    const { edgeCount, start, edge } = this.newton.iterate.chains;
    for (let chain = 0; chain < edgeCount; chain++) {
      if (this.newton.isNegligible(chain))
        for (let at = start[chain]; at < start[chain + 1]; at++) found.push(edge[at]);
    }
    return found;
  }

  private pose(iterate: Iterate, { balance, potentialOffset }: Network, law: EdgeLaw, atRest: Float64Array): void {
    const { nodeCount, tail, head } = this.topology;
    const { coreNodeOf } = this.core;
    const { parentEdge } = this.forest;
    const coreBalance = this.excess.reset();
    for (let node = 0; node < nodeCount; node++) coreBalance.add(coreNodeOf[node], balance[node]);
    iterate.reset(law, coreBalance);

    const { edgeCount, start, edge: edgeOf, sign } = iterate.chains;
    for (let chain = 0; chain < edgeCount; chain++) {
      let offset = 0;
      for (let at = start[chain]; at < start[chain + 1]; at++) {
        const edge = edgeOf[at];
        if (parentEdge[tail[edge]] === edge || parentEdge[head[edge]] === edge) continue;
        offset += sign[at] * ((potentialOffset?.[edge] ?? 0) - (atRest[tail[edge]] - atRest[head[edge]]));
      }
      iterate.offset[chain] = offset;
    }
  }

  /** The joint that a node stands for, being the nearest to the root of those contracted into it; or `NONE`. */
  private jointAt(node: number, { chains }: Iterate): number {
    const edge = this.forest.parentEdge[node];
    return edge !== NONE && this.core.inCore[edge] === 1 ? chains.jointOf[this.core.coreNodeOf[node]] : NONE;
  }

  private startFrom(iterate: Iterate, start: NetworkState, atRest: Float64Array): void {
    const { edge, sign } = iterate.chains;
    iterate.weakest.forEach((member, chain) => (iterate.flow[chain] = sign[member] * start.flow[edge[member]]));
    for (let node = 0; node < atRest.length; node++) {
      const joint = this.jointAt(node, iterate);
      if (joint !== NONE) iterate.potential.add(joint, start.potential[node] - atRest[node]);
    }
  }

  /** From the leaves inwards, each forest edge outside the core carries off what is left at its lower end. */
  private drainTrees(network: Network, law: EdgeLaw): void {
    const { topology } = this;
    const { order, parentEdge } = this.forest;
    const { flow } = law;
    if (this.core.edgeCount === topology.edgeCount) return;
    const excess = this.excess.reset(network.balance).send(topology, flow);
    let count = 0;
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at];
      const edge = parentEdge[node];
      if (edge === NONE || this.core.inCore[edge] === 1) continue;
      const amount = excess.get(node);
      excess.add(across(topology, edge, node), amount);
      flow[edge] = topology.tail[edge] === node ? amount : 0 - amount;
      this.treeEdges[count++] = edge;
    }
    law.apply(this.treeEdges.subarray(0, count));
  }

  /** From the roots outwards. With `solved`, `potential` must hold the potentials at rest. */
  private spreadPotentials(network: Network, loss: Float64Array, potential: Float64Array, solved?: Iterate): void {
    const { topology } = this;
    const { order, parentEdge } = this.forest;
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      const edge = parentEdge[node];
      const joint = solved === undefined ? NONE : this.jointAt(node, solved);
      if (edge === NONE) potential[node] = network.fixedPotential[node];
      else if (solved !== undefined && joint !== NONE) potential[node] += solved.potential.get(joint);
      else {
        const drop = loss[edge] + (network.potentialOffset?.[edge] ?? 0);
        potential[node] = potential[across(topology, edge, node)] + (topology.tail[edge] === node ? drop : -drop);
      }
    }
  }
}
