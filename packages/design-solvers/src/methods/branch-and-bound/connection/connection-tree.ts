import { Dijkstra } from '@pbnd/shortest-paths';
import { searchWithin } from '../heuristics/sub-search.js';
import type { Incumbent } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { applyRestrictions, restrictionOf, type Restriction, type Split } from '../search/branch-node.js';
import { Frontier, type OpenNode } from '../search/frontier.js';
import type { Prover } from '../search/race.js';
import { RouteTest } from '../search/route-test.js';
import { requireBottlenecks } from './bottlenecks.js';
import { DualAscent } from './dual-ascent.js';

const RESTRICTION_BYTES = 64;

interface ConnectionNode extends OpenNode {
  readonly restriction: Restriction | undefined;
  readonly split: Split;
}

/**
 * Branch and bound on connection alone: a link that must carry flow must be reached from the source along the flow,
 * which never leaves the sink, and the links on the way cost their full price however little they carry. That is the
 * strong bound where narrow links force the flow to spread over links much wider than it needs.
 */
export class ConnectionTree implements Prover {
  private readonly root: Domain;
  private readonly domain: Domain;
  private readonly incumbent: Incumbent;
  private readonly price: number;
  private readonly bottlenecks: ReadonlySet<number>;
  private readonly routes: RouteTest;
  private readonly ascent: DualAscent;
  private readonly paths: Dijkstra;
  private readonly arcCost: Float64Array;
  private readonly frontier = new Frontier<ConnectionNode>();
  private otherWork = 0;

  constructor(root: Domain, incumbent: Incumbent, price: number) {
    this.routes = new RouteTest(root.network);
    const { arcs } = this.routes;
    this.root = root.copy();
    this.domain = root.copy();
    this.incumbent = incumbent;
    this.price = price;
    this.bottlenecks = new Set(requireBottlenecks(this.root, arcs));
    this.ascent = new DualAscent(arcs, root.network.source);
    this.paths = new Dijkstra(arcs.leaving);
    this.arcCost = new Float64Array(arcs.edgeCount);
    this.solve(undefined, 0);
  }

  get bound(): number {
    return this.frontier.bound;
  }

  get isExhausted(): boolean {
    return !this.frontier.canRise(this.incumbent.cutoff);
  }

  get work(): number {
    return this.ascent.work / 2 + this.otherWork;
  }

  advance(): void {
    const { split, restriction, bound } = this.frontier.pop() as ConnectionNode;
    for (const isUp of [false, true]) this.solve(restrictionOf(split, isUp, restriction), bound);
  }

  private solve(restriction: Restriction | undefined, parentBound: number): void {
    const { domain, incumbent, arcCost } = this;
    applyRestrictions(domain, this.root, restriction);
    const terminals = this.terminals();
    for (let arc = 0; arc < arcCost.length; arc++) arcCost[arc] = this.extraCost(arc);
    const ownBound = domain.committedCost() + this.ascent.run(terminals, arcCost, () => incumbent.pollStop());
    const bound = Math.max(ownBound, parentBound);
    const isOpen = bound < incumbent.cutoff && !incumbent.isStopped;
    const closed = isOpen ? this.closeFarLinks(ownBound) : [];
    const split = isOpen ? this.splitOf(this.connect(terminals)) : undefined;
    for (const link of closed) restriction = restrictionOf({ link, option: domain.high[link] }, false, restriction);
    if (split) this.frontier.push({ bound, bytes: RESTRICTION_BYTES * (closed.length + 4), restriction, split });
    else this.frontier.settle(bound);
  }

  /** Tries out links that connect the terminals, and returns the split on the dearest of them. */
  private splitOf(links: readonly number[]): Split | undefined {
    const { cost, optionStart } = this.domain.network;
    const priceOf = (link: number): number => cost[optionStart[link] + 1];
    const total = links.reduce((sum, link) => sum + priceOf(link), this.domain.committedCost());
    if (total < this.incumbent.cost) this.tryLinks(links);
    if (links.length === 0) return undefined;
    const link = links.reduce((dearest, next) => (priceOf(next) > priceOf(dearest) ? next : dearest));
    return { link, option: optionStart[link] };
  }

  /** The ends of the links that carry flow in any optimal design of the domain. */
  private terminals(): Set<number> {
    const { network, low } = this.domain;
    const terminals = new Set([network.sink]);
    for (let link = 0; link < network.edgeCount; link++) {
      if (network.cost[low[link]] > 0 || this.bottlenecks.has(link))
        terminals.add(network.tail[link]).add(network.head[link]);
    }
    return terminals;
  }

  /** What it costs to use an arc, beyond what the domain has committed. */
  private extraCost(arc: number): number {
    const { domain } = this;
    const link = arc >> 1;
    if (domain.isClosed(link) || this.routes.arcs.tail[arc] === domain.network.sink) return Infinity;
    return domain.isBuilt(link) ? 0 : domain.network.cost[domain.low[link] + 1];
  }

  /** Closes and returns the links whose routes would lift the bound to the cutoff. */
  private closeFarLinks(bound: number): number[] {
    const { domain, routes, arcCost } = this;
    const closed: number[] = [];
    routes.measure(arcCost);
    this.otherWork += 3 * arcCost.length;
    for (let link = 0; link < domain.network.edgeCount; link++) {
      if (domain.isBuilt(link) || domain.isClosed(link)) continue;
      const [along, against] = [2 * link, 2 * link + 1];
      const through =
        bound + Math.min(arcCost[along] + routes.detour(along), arcCost[against] + routes.detour(against));
      if (through < this.incumbent.cutoff) continue;
      this.frontier.settle(through);
      domain.closeIfUndecided(link);
      closed.push(link);
    }
    return closed;
  }

  /** Undecided links that join the terminals, nearest first, over the arcs that the bound has paid for in full. */
  private connect(terminals: Set<number>): number[] {
    const { arcCost, paths, domain } = this;
    const added = new Set<number>();
    for (let arc = 0; arc < arcCost.length; arc++) arcCost[arc] = arcCost[arc] > 0 ? Infinity : this.extraCost(arc);
    while (!this.incumbent.pollStop()) {
      paths.run(domain.network.source, arcCost);
      this.otherWork += domain.network.edgeCount;
      let nearest = -1;
      for (const terminal of terminals) {
        const distance = paths.distance[terminal];
        if (distance > 0 && distance < (nearest < 0 ? Infinity : paths.distance[nearest])) nearest = terminal;
      }
      if (nearest < 0) break;
      for (const arc of paths.edgesTo(nearest)) {
        if (arcCost[arc] > 0) added.add(arc >> 1);
        arcCost[arc] = 0;
      }
    }
    return [...added];
  }

  /** Looks for a design that builds these links, the committed ones and no others. */
  private tryLinks(links: readonly number[]): void {
    const trial = this.domain.copy();
    for (const link of links) trial.restrict(link, trial.low[link] + 1, trial.high[link]);
    for (let link = 0; link < trial.network.edgeCount; link++) trial.closeIfUndecided(link);
    this.otherWork += searchWithin(trial, this.incumbent, this.price).work;
  }
}
