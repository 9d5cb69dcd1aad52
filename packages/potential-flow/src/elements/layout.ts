import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import type { Chains } from '../network/chains.js';
import { GROUND } from '../network/core.js';
import { NONE } from '../network/forest.js';
import { AT_LEAST, heldFlow, HOLDING, isFlowHeld, OPEN, type Element } from './element.js';

/** Balances that cancel to this share of their total are equal. */
const BALANCE_TOLERANCE = 1e-12;

function findRoot(parent: Int32Array, start: number): number {
  let node = start;
  while (parent[node] !== node) node = parent[node] = parent[parent[node]];
  return node;
}

/** The lower root wins, so the ground stays one. */
function unite(parent: Int32Array, first: number, second: number): void {
  const [one, other] = [findRoot(parent, first), findRoot(parent, second)];
  parent[Math.max(one, other)] = Math.min(one, other);
}

/** Those that pass the test, or else all. */
function prefer(items: number[], test: (item: number) => boolean): number[] {
  return items.some(test) ? items.filter(test) : items;
}

/**
 * Where the elements lie among the chains. Not every choice of states leaves equations that can be solved: held flows
 * can cut a demand off, and a set point can be out of its element's reach. `repair` finds that from the graph alone.
 */
export class Layout {
  /** The elements whose set points have been out of their reach. */
  readonly powerless = new Set<number>();
  private readonly adjacency: Adjacency;
  private readonly elementOn: Int32Array;
  /** For each joint, the lowest one that pipes alone join it to. */
  private readonly zoneOf: Int32Array;

  constructor(
    private readonly chains: Chains,
    private readonly balance: Float64Array,
    private readonly elements: readonly Element[],
    private readonly chainOf: Int32Array,
  ) {
    this.adjacency = buildAdjacency(chains, 'both');
    this.elementOn = new Int32Array(chains.edgeCount).fill(NONE);
    chainOf.forEach((chain, index) => (this.elementOn[chain] = index));
    this.zoneOf = new Int32Array(chains.nodeCount);
    for (let joint = 0; joint < chains.nodeCount; joint++) this.zoneOf[joint] = joint;
    for (let chain = 0; chain < chains.edgeCount; chain++) {
      if (this.elementOn[chain] === NONE) unite(this.zoneOf, chains.tail[chain], chains.head[chain]);
    }
  }

  /**
   * Changes `states`, which follow `before`, until they can be solved. If no states can, since even at their limits the
   * elements around some part cannot meet its balance, it returns those elements.
   */
  repair(states: Uint8Array, before: Uint8Array): number[] | undefined {
    this.resolveRivals(states);
    while (true) {
      const outcome = this.reconnect(states, before);
      if (Array.isArray(outcome)) return outcome;
      if (outcome) continue;
      const index = this.findPowerless(states);
      if (index === NONE) return undefined;
      this.powerless.add(index);
      // Throttling does not move its set point, so a valve goes all the way.
      const { setPoint, leastFlow } = this.elements[index];
      states[index] = before[index] === OPEN && setPoint?.boosts === false && leastFlow === 0 ? AT_LEAST : OPEN;
    }
  }

  /** The joint whose potential an element's set point fixes; `NONE` if it only ties its two ends together. */
  private pinnedJoint(index: number): number {
    const { setPoint } = this.elements[index];
    if (setPoint?.atTail === 0) return this.chains.head[this.chainOf[index]];
    return setPoint?.atHead === 0 ? this.chains.tail[this.chainOf[index]] : NONE;
  }

  /** Of the elements that would hold one joint, the one that lets most through does. */
  private resolveRivals(states: Uint8Array): void {
    const holders = new Map<number, number>();
    const gapAt = (index: number, holder: number): number => {
      const [own, held] = [this.elements[index].setPoint, this.elements[holder].setPoint];
      return own && held ? ((own.atTail + own.atHead) * held.level) / (held.atTail + held.atHead) - own.level : 0;
    };
    for (let index = 0; index < states.length; index++) {
      const joint = states[index] === HOLDING ? this.pinnedJoint(index) : NONE;
      if (joint === NONE) continue;
      const rival = holders.get(joint) ?? index;
      const [winner, loser] = gapAt(index, rival) < 0 ? [index, rival] : [rival, index];
      holders.set(joint, winner);
      if (loser !== winner) states[loser] = gapAt(loser, winner) >= 0 ? AT_LEAST : OPEN;
    }
  }

  /** Opens elements around the parts that held flows cut off. Returns whether it did, or those around a hopeless part. */
  private reconnect(states: Uint8Array, before: Uint8Array): boolean | number[] {
    const { chains, chainOf, elements, balance } = this;
    if (!states.some(isFlowHeld)) return false;
    const parent = this.zoneOf.slice();
    chainOf.forEach((chain, index) => {
      if (!isFlowHeld(states[index])) unite(parent, chains.tail[chain], chains.head[chain]);
    });
    const parts = new Map<number, { net: number; gross: number; feeds: number[]; drains: number[] }>();
    const add = (joint: number, amount: number): ReturnType<typeof parts.get> => {
      const root = findRoot(parent, joint);
      if (root === GROUND) return undefined;
      const part = parts.get(root) ?? { net: 0, gross: 0, feeds: [], drains: [] };
      parts.set(root, part);
      part.net += amount;
      part.gross += Math.abs(amount);
      return part;
    };
    balance.forEach((amount, joint) => add(joint, amount));
    chainOf.forEach((chain, index) => {
      if (findRoot(parent, chains.tail[chain]) === findRoot(parent, chains.head[chain])) return;
      const flow = heldFlow(elements[index], states[index]);
      const canGrow = states[index] === AT_LEAST;
      add(chains.tail[chain], -flow)?.[canGrow ? 'drains' : 'feeds'].push(index);
      add(chains.head[chain], flow)?.[canGrow ? 'feeds' : 'drains'].push(index);
    });

    let hasOpened = false;
    for (const [root, { net, gross, feeds, drains }] of parts) {
      // A set point outside the part may be what keeps an element shut.
      const isFree = (index: number): boolean => {
        const joint = this.pinnedJoint(index);
        return joint === NONE || findRoot(parent, joint) === root;
      };
      let helpers = net < 0 ? feeds : drains;
      // One element is enough to give a part at rest its level.
      if (Math.abs(net) <= BALANCE_TOLERANCE * gross)
        helpers = hasOpened ? [] : feeds.concat(drains).filter(isFree).slice(0, 1);
      else if (helpers.length === 0) return feeds.concat(drains);
      else helpers = prefer(prefer(helpers, isFree), (index) => states[index] === before[index]);
      for (const index of helpers) {
        states[index] = OPEN;
        if (!isFree(index)) this.powerless.add(index);
      }
      hasOpened ||= helpers.length > 0;
    }
    return hasOpened;
  }

  /**
   * A holding element passes any change of flow at its joint on to its other end. From everywhere such a change must
   * reach the ground; returns a holding element that is in the way of that, or `NONE`.
   */
  private findPowerless(states: Uint8Array): number {
    if (!states.includes(HOLDING)) return NONE;
    const { chains, chainOf, elementOn } = this;
    const { start, edge, neighbour } = this.adjacency;
    const holderOf = new Int32Array(chains.nodeCount).fill(NONE);
    for (let index = 0; index < states.length; index++) {
      if (states[index] !== HOLDING) continue;
      const joint = this.pinnedJoint(index);
      if (joint === GROUND || chains.tail[chainOf[index]] === chains.head[chainOf[index]]) return index;
      if (joint !== NONE) holderOf[joint] = index;
    }
    const isReached = new Uint8Array(chains.nodeCount);
    isReached[GROUND] = 1;
    const bordering: number[] = [];
    for (const queue = [GROUND]; queue.length > 0;) {
      const joint = queue.pop() ?? GROUND;
      for (let arc = start[joint]; arc < start[joint + 1]; arc++) {
        const [next, index] = [neighbour[arc], elementOn[edge[arc]]];
        if (isReached[next] === 1 || (index !== NONE && isFlowHeld(states[index]))) continue;
        if (holderOf[next] !== NONE && holderOf[next] !== index) bordering.push(next);
        else {
          isReached[next] = 1;
          queue.push(next);
        }
      }
    }
    const blocked = bordering.find((joint) => isReached[joint] === 0);
    if (blocked !== undefined) return holderOf[blocked];
    return holderOf.find((index, joint) => index !== NONE && isReached[joint] === 0) ?? NONE;
  }
}
