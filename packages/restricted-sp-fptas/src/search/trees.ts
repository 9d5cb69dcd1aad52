import { Dijkstra } from '@pbnd/shortest-paths';
import { measureWalk, type Walk } from '../network/arcs.js';
import type { Corridor } from '../network/corridor.js';

/** A path from each node to the target, with its totals; they are `Infinity` where the tree has none. */
export interface Tree {
  readonly cost: Float64Array;
  readonly resource: Float64Array;
  readonly firstArc: Int32Array;
}

/** A tree that is shortest for the weights cost + price · resource. */
export interface PricedTree extends Tree {
  readonly price: number;
  readonly weight: Float64Array;
}

/** Shortest-path trees into the target of a corridor. They bound what a label can achieve, and complete it. */
export class Trees {
  readonly cheapest: PricedTree;
  readonly leanest: Tree;
  /** Every tree so far, and those of them that have a price. */
  readonly all: Tree[] = [];
  readonly priced: PricedTree[] = [];
  private readonly corridor: Corridor;
  private readonly search: Dijkstra;
  private readonly weights: Float64Array;

  constructor(corridor: Corridor) {
    this.corridor = corridor;
    this.search = new Dijkstra(corridor.backward);
    this.weights = new Float64Array(corridor.edgeCount);
    this.leanest = this.grow(corridor.resource, Infinity, 0);
    this.cheapest = this.addPriced(0, Infinity);
  }

  /** Nodes from which every path weighs more than `maxDistance` are left out. */
  addPriced(price: number, maxDistance: number): PricedTree {
    const { cost, resource } = this.corridor;
    for (let arc = 0; arc < cost.length; arc++) this.weights[arc] = cost[arc] + price * resource[arc];
    const tree = this.grow(this.weights, maxDistance, price);
    this.priced.push(tree);
    return tree;
  }

  /** The walk that takes `arcs` from the source, and then the tree to the target. */
  complete(arcs: readonly number[], tree: Tree): Walk {
    const { source, target, head } = this.corridor;
    const walk = arcs.slice();
    let node = arcs.length === 0 ? source : head[arcs[arcs.length - 1]];
    for (; node !== target; node = head[tree.firstArc[node]]) walk.push(tree.firstArc[node]);
    return measureWalk(this.corridor, walk);
  }

  private grow(weights: Float64Array, maxDistance: number, price: number): PricedTree {
    const { corridor, search } = this;
    search.run(corridor.target, weights, { maxDistance });
    const tree = {
      cost: search.sumAlongTree(corridor.cost, search.distance.slice()),
      resource: search.sumAlongTree(corridor.resource, search.distance.slice()),
      firstArc: search.parentEdge.slice(),
      price,
      weight: search.distance.slice(),
    };
    this.all.push(tree);
    return tree;
  }
}

/** The path of least resource if it keeps the limit. The search adds up from the source, so its verdict is exact. */
export function findLeanestPath(corridor: Corridor, resource = corridor.resource): Walk | undefined {
  const search = new Dijkstra(corridor.forward);
  search.run(corridor.source, resource, { target: corridor.target, maxDistance: corridor.limit });
  if (search.distance[corridor.target] === Infinity) return undefined;
  return measureWalk(corridor, search.edgesTo(corridor.target));
}
