import { Dijkstra } from '@pbnd/shortest-paths';
import { arcsOf, type Arcs } from '../model/arcs.js';
import type { Network } from '../model/network.js';

/**
 * In an optimal design, every link that costs anything carries flow, and so lies on a route from source to sink that
 * follows the flow. Where each arc of that route adds its reduced cost to a bound, the cheapest route through an arc
 * bounds every such design that uses it.
 */
export class RouteTest {
  readonly arcs: Arcs;
  private readonly network: Network;
  private readonly fromSource: Dijkstra;
  private readonly toSink: Dijkstra;

  constructor(network: Network) {
    this.network = network;
    this.arcs = arcsOf(network);
    this.fromSource = new Dijkstra(this.arcs.leaving);
    this.toSink = new Dijkstra(this.arcs.entering);
  }

  measure(reducedCost: Float64Array): void {
    this.fromSource.run(this.network.source, reducedCost);
    this.toSink.run(this.network.sink, reducedCost);
  }

  /** The least that the rest of a route through an arc adds. */
  detour(arc: number): number {
    return this.fromSource.distance[this.arcs.tail[arc]] + this.toSink.distance[this.arcs.head[arc]];
  }
}
