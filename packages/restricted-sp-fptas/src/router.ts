import { quote, requireNode } from '@pbnd/graph';
import type { Bracket } from './best/bracket.js';
import { findBest } from './best/find-best.js';
import { findFront } from './front/find-front.js';
import { undominated } from './front/points.js';
import { measureWalk, roundingFactor, type Walk } from './network/arcs.js';
import { contract, leaveUncontracted } from './network/contract.js';
import { findCorridor, type Corridor } from './network/corridor.js';
import { decimalScale, limitForSums } from './network/decimal-limit.js';
import { Overlay } from './network/overlay.js';
import type { Network } from './network/read-network.js';
import type { Settings } from './settings.js';
import type { Front, FrontResult, FoundPath, NodeKey, NoPath, Path, PathResult } from './types.js';

/** Nodes of the flat graph. */
interface Ends {
  readonly source: number;
  readonly target: number;
}

/** Solves a corridor; `toPath` turns its walks into the user's terms. Undefined if no path keeps its limit. */
type Solve<Answer> = (corridor: Corridor, toPath: (walk: Walk) => Path) => Answer | undefined;

/** Answers queries on one network, in the user's keys. */
export class Router {
  private readonly rounding: number;
  private readonly scale: number | undefined;
  private readonly network: Network;
  private readonly contracted: Overlay;
  private uncontracted: Overlay | undefined;
  /** Scratch space for `withoutCycles`. */
  private readonly lastExit: Int32Array;

  constructor(network: Network) {
    this.network = network;
    this.rounding = roundingFactor(network.arcs.nodeCount);
    this.scale = decimalScale(network.arcs.resource);
    this.contracted = new Overlay(contract(network.arcs));
    this.lastExit = new Int32Array(network.arcs.nodeCount);
  }

  best(source: NodeKey, target: NodeKey, settings: Settings): PathResult {
    const ends = this.findEnds(source, target);
    if (ends.source === ends.target) return { status: 'optimal', ...this.toPath(ends, []), lowerBound: 0 };
    return this.route<FoundPath>(ends, settings.limit, 'best', (corridor, toPath) => {
      const report = (bracket: Bracket): void => {
        const best = this.toAnswer(bracket, toPath(bracket.best));
        if (best.resource <= settings.limit) settings.onProgress?.(best);
      };
      const bracket = findBest(corridor, settings, settings.onProgress && report);
      return bracket && this.toAnswer(bracket, toPath(bracket.best));
    });
  }

  front(source: NodeKey, target: NodeKey, settings: Settings): FrontResult {
    const ends = this.findEnds(source, target);
    if (ends.source === ends.target) return { status: 'optimal', paths: [this.toPath(ends, [])] };
    return this.route<Front>(ends, settings.limit, 'front', (corridor, toPath) => {
      const front = findFront(corridor, settings);
      return front && { status: front.status, paths: undominated(front.walks.map(toPath)) };
    });
  }

  private toAnswer({ status, lowerBound }: Bracket, path: Path): FoundPath {
    const proven = status === 'optimal' ? path.cost : Math.min(path.cost, lowerBound / this.rounding);
    return { status, ...path, lowerBound: proven };
  }

  private findEnds(source: NodeKey, target: NodeKey): Ends {
    const { flat } = this.network;
    return { source: requireNode(flat, source, 'source'), target: requireNode(flat, target, 'target') };
  }

  /**
   * Shortcuts add up a path's resource in another order than the user would. So they get a limit that is wider by
   * the rounding error, and in the rare case that the answer makes use of that, the plain graph decides.
   */
  private route<Answer>(ends: Ends, limit: number, wanted: 'best' | 'front', solve: Solve<Answer>): Answer | NoPath {
    const sumLimit = limitForSums(limit, this.scale, this.rounding);
    let mostResource = 0;
    const attempt = (overlay: Overlay, attemptLimit: number): Answer | NoPath => {
      const corridor = findCorridor(this.connect(overlay, ends), attemptLimit, wanted);
      const answer =
        corridor &&
        solve(corridor, (walk) => {
          const path = this.toPath(ends, overlay.unpack(walk.arcs.map((arc) => corridor.overlayArc[arc])));
          mostResource = Math.max(mostResource, path.resource);
          return path.resource <= sumLimit ? { ...path, resource: Math.min(path.resource, limit) } : path;
        });
      return answer ?? this.explainNoPath(overlay, ends, limit);
    };
    const answer = attempt(this.contracted, sumLimit * this.rounding ** 2);
    if (mostResource <= sumLimit) return answer;
    this.uncontracted ??= new Overlay(leaveUncontracted(this.network.arcs));
    return attempt(this.uncontracted, sumLimit);
  }

  private connect(overlay: Overlay, { source, target }: Ends): Overlay {
    overlay.connect(this.network.departure[source], this.network.arrival[target]);
    return overlay;
  }

  private explainNoPath(overlay: Overlay, ends: Ends, limit: number): NoPath {
    const { search } = overlay.forward;
    search.run(overlay.source, overlay.arcs.resource, { target: overlay.target });
    const { nodeKeys } = this.network.flat;
    const between = `from ${quote(nodeKeys[ends.source])} to ${quote(nodeKeys[ends.target])}`;
    if (search.distance[overlay.target] === Infinity) {
      return { status: 'infeasible', reason: `there is no path ${between}`, leastResource: Infinity };
    }
    const leastResource = this.toPath(ends, overlay.unpack(search.edgesTo(overlay.target))).resource;
    const reason = `every path ${between} needs at least ${leastResource}, and the limit is ${limit}`;
    return { status: 'infeasible', reason, leastResource };
  }

  private toPath({ source }: Ends, walk: readonly number[]): Path {
    const { flat, edge } = this.network;
    const { arcs, cost, resource } = measureWalk(this.network.arcs, this.withoutCycles(walk));
    const nodes = [flat.nodeKeys[source]];
    let node = source;
    for (const arc of arcs) {
      node = flat.tail[edge[arc]] === node ? flat.head[edge[arc]] : flat.tail[edge[arc]];
      nodes.push(flat.nodeKeys[node]);
    }
    return { nodes, edges: arcs.map((arc) => flat.edgeKeys[edge[arc]]), cost, resource };
  }

  /** Shortcuts and completions can cross their own tracks. Cutting out the cycles raises neither total. */
  private withoutCycles(walk: readonly number[]): number[] {
    const { tail, head } = this.network.arcs;
    const { lastExit } = this;
    if (walk.length === 0) return [];
    walk.forEach((arc, step) => (lastExit[tail[arc]] = step));
    const path: number[] = [];
    for (let node = tail[walk[0]]; node !== head[walk[walk.length - 1]]; node = head[walk[lastExit[node]]]) {
      path.push(walk[lastExit[node]]);
    }
    return path;
  }
}
