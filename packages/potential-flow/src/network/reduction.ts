import type { Topology } from '@pbnd/graph';
import { findCore, GROUND, type Core } from './core.js';
import { EdgeLaw } from './edge-law.js';
import { across, NONE, type Forest } from './forest.js';
import type { Network, NetworkState, Settings } from './network.js';
import { Newton } from './newton.js';
import { PreciseSums } from './precise-sums.js';

export interface Solution extends NetworkState {
  /** What each edge's law gives for its flow. */
  readonly loss: Float64Array;
  readonly iterations: number;
}

/** Solves networks that share their open edges, ideal edges and fixed nodes: Newton on the core, sweeps on the rest. */
export class Reduction {
  readonly kind: Uint8Array;
  readonly forest: Forest;
  readonly core: Core;
  private readonly topology: Topology;
  private readonly newton: Newton | undefined;
  private readonly excess: PreciseSums;

  constructor(topology: Topology, kind: Uint8Array, forest: Forest, settings: Settings) {
    this.topology = topology;
    this.kind = kind;
    this.forest = forest;
    this.core = findCore(topology, kind, forest);
    this.newton = this.core.edgeCount > 0 ? new Newton(this.core, settings) : undefined;
    this.excess = new PreciseSums(topology.nodeCount);
  }

  solve(network: Network, maxIterations: number, start?: NetworkState): Solution {
    const { topology, core, newton } = this;
    const law = new EdgeLaw(network);
    const flow = new Float64Array(topology.edgeCount);
    const loss = new Float64Array(topology.edgeCount);
    const potential = new Float64Array(topology.nodeCount);
    let iterations = 0;
    if (newton !== undefined) {
      // Newton finds the departure from the potentials at rest, so a high common level costs it no digits.
      this.spreadPotentials(network, loss, potential);
      this.pose(newton, network, potential);
      if (start !== undefined) this.startFrom(newton, start, potential);
      iterations = newton.run(law, maxIterations);
      for (let edge = 0; edge < core.edgeCount; edge++) {
        flow[core.edges[edge]] = newton.flow[edge];
        loss[core.edges[edge]] = newton.loss[edge];
      }
    }
    this.drainTrees(network, law, { flow, loss });
    this.spreadPotentials(network, loss, potential, newton?.potential);
    return { flow, potential, loss, iterations };
  }

  /** The core's edges that were as good as ideal in the last solve. */
  negligibleEdges(): number[] {
    const found: number[] = [];
    for (let edge = 0; edge < this.core.edgeCount; edge++) {
      if (this.newton?.isNegligible(edge) === true) found.push(this.core.edges[edge]);
    }
    return found;
  }

  private pose(newton: Newton, { balance, potentialOffset }: Network, atRest: Float64Array): void {
    const { nodeCount, tail, head } = this.topology;
    const { edges, coreNodeOf } = this.core;
    const { parentEdge } = this.forest;
    const gathered = this.excess.reset();
    for (let node = 0; node < nodeCount; node++) gathered.add(coreNodeOf[node], balance[node]);
    for (let node = GROUND + 1; node < this.core.nodeCount; node++) newton.balance[node] = gathered.get(node);
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      const inForest = parentEdge[tail[edge]] === edge || parentEdge[head[edge]] === edge;
      newton.offset[index] = inForest ? 0 : (potentialOffset?.[edge] ?? 0) - (atRest[tail[edge]] - atRest[head[edge]]);
    }
    newton.flow.fill(0);
    newton.potential.reset();
  }

  private startFrom(newton: Newton, start: NetworkState, atRest: Float64Array): void {
    const { edges, inCore, coreNodeOf } = this.core;
    for (let edge = 0; edge < edges.length; edge++) newton.flow[edge] = start.flow[edges[edge]];
    for (let node = 0; node < atRest.length; node++) {
      const edge = this.forest.parentEdge[node];
      if (edge !== NONE && inCore[edge] === 1)
        newton.potential.add(coreNodeOf[node], start.potential[node] - atRest[node]);
    }
  }

  /** From the leaves inwards, each forest edge outside the core carries off what is left at its lower end. */
  private drainTrees(network: Network, law: EdgeLaw, { flow, loss }: Pick<Solution, 'flow' | 'loss'>): void {
    const { topology } = this;
    const { order, parentEdge } = this.forest;
    const excess = this.excess.reset(network.balance).send(topology, flow);
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at];
      const edge = parentEdge[node];
      if (edge === NONE || this.core.inCore[edge] === 1) continue;
      const amount = excess.get(node);
      excess.add(across(topology, edge, node), amount);
      flow[edge] = topology.tail[edge] === node ? amount : 0 - amount;
      loss[edge] = law.loss(edge, flow[edge]);
    }
  }

  /** From the roots outwards. With `corePotential`, `potential` must hold the potentials at rest. */
  private spreadPotentials(
    network: Network,
    loss: Float64Array,
    potential: Float64Array,
    corePotential?: PreciseSums,
  ): void {
    const { topology } = this;
    const { order, parentEdge } = this.forest;
    const { inCore, coreNodeOf } = this.core;
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      const edge = parentEdge[node];
      if (edge === NONE) potential[node] = network.fixedPotential[node];
      else if (corePotential !== undefined && inCore[edge] === 1)
        potential[node] += corePotential.get(coreNodeOf[node]);
      else {
        const drop = loss[edge] + (network.potentialOffset?.[edge] ?? 0);
        potential[node] = potential[across(topology, edge, node)] + (topology.tail[edge] === node ? drop : -drop);
      }
    }
  }
}
