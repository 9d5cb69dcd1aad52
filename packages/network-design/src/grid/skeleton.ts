import type { Domain } from '../domain/domain.js';
import { GRACE } from '../domain/piece-range.js';

/** A pipe that joins the two halves of a junction of high degree, and loses nothing. */
export const JOINT = -1;
/** A pipe that brings a point its balance from outside, and ties no potential. */
export const SUPPLY = -2;

/** A step of a link. Its own flow is `sign` times the link's flow less `taken`. */
export interface Pipe {
  /** Or `JOINT` or `SUPPLY`. */
  readonly arc: number;
  readonly sign: number;
  readonly taken: number;
}

/** Pipes in series, with one unknown flow between them. */
export interface Link {
  readonly pipes: readonly Pipe[];
  /** One more than there are pipes. */
  readonly knots: readonly number[];
  /** Its flow is known, so it takes no part in any junction. */
  readonly isFixed: boolean;
}

/** A point, a half of one, or the outside. */
export interface Knot {
  /** Undefined for the outside. */
  readonly point: number | undefined;
  /** What enters there, with the flows of the fixed links. */
  balance: number;
  /** `source`: held at a potential, with any balance. `lone`: only fixed links meet there. */
  kind: 'source' | 'junction' | 'inner' | 'lone';
  /** For a junction, its three links: twice the link's number at its first knot, one more at its last. */
  readonly ends: number[];
}

/** The network with its chains joined to links, and every junction of degree three. */
export interface Skeleton {
  readonly knots: readonly Knot[];
  readonly links: readonly Link[];
}

interface Stub {
  readonly arc: number;
  readonly ends: [number, number];
  isUsed: boolean;
}

export function buildSkeleton({ arcs, flow, balance }: Domain): Skeleton {
  const { problem } = arcs;
  const grace = GRACE * problem.scales.flow;
  const knots: Knot[] = [];
  const stubs: Stub[][] = [];
  const links: Link[] = [];
  function addKnot(point: number | undefined, kind: Knot['kind']): number {
    stubs.push([]);
    return knots.push({ point, balance: 0, kind, ends: [] }) - 1;
  }
  function addStub(arc: number, tail: number, head: number): void {
    const stub: Stub = { arc, ends: [tail, head], isUsed: false };
    stubs[tail].push(stub);
    stubs[head].push(stub);
  }

  for (let point = 0; point < arcs.nodeCount; point++) {
    const loading = problem.loadings[arcs.loadings[Math.floor(point / problem.nodeCount)]];
    const node = point % problem.nodeCount;
    const isFree = loading.minBalance[node] === -Infinity && loading.maxBalance[node] === Infinity;
    addKnot(point, isFree && loading.minPotential[node] === loading.maxPotential[node] ? 'source' : 'lone');
  }
  const outside = addKnot(undefined, 'source');
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    const [tail, head] = [arcs.tail[arc], arcs.head[arc]];
    if (flow.high[arc] - flow.low[arc] > grace) addStub(arc, tail, head);
    else {
      links.push({ pipes: [{ arc, sign: 1, taken: 0 }], knots: [tail, head], isFixed: true });
      knots[tail].balance -= (flow.low[arc] + flow.high[arc]) / 2;
      knots[head].balance += (flow.low[arc] + flow.high[arc]) / 2;
    }
  }
  for (let point = 0; point < arcs.nodeCount; point++) {
    if (knots[point].kind === 'source' || stubs[point].length === 0) continue;
    if (balance.high[point] - balance.low[point] > grace || stubs[point].length === 1) addStub(SUPPLY, outside, point);
    else knots[point].balance += (balance.low[point] + balance.high[point]) / 2;
  }
  for (let knot = 0; knot < knots.length; knot++) {
    if (knots[knot].kind === 'source' || stubs[knot].length === 0) continue;
    if (stubs[knot].length > 3) {
      const half = addKnot(knots[knot].point, 'lone');
      stubs[half] = stubs[knot].splice(2);
      for (const stub of stubs[half]) stub.ends[stub.ends.indexOf(knot)] = half;
      addStub(JOINT, knot, half);
    }
    knots[knot].kind = stubs[knot].length === 3 ? 'junction' : 'inner';
  }

  function trace(start: number, first: Stub): void {
    const pipes: Pipe[] = [];
    const way = [start];
    for (let stub: Stub | undefined = first, taken = 0; stub;) {
      stub.isUsed = true;
      const sign: number = stub.ends[0] === way[way.length - 1] ? 1 : -1;
      const next: number = stub.ends[sign > 0 ? 1 : 0];
      pipes.push({ arc: stub.arc, sign, taken });
      way.push(next);
      taken -= knots[next].balance;
      stub = knots[next].kind === 'inner' ? stubs[next].find(({ isUsed }) => !isUsed) : undefined;
    }
    knots[start].ends.push(2 * links.length);
    knots[way[pipes.length]].ends.push(2 * links.length + 1);
    links.push({ pipes, knots: way, isFixed: false });
  }
  const traceFrom = (knot: number): void => stubs[knot].forEach((stub) => stub.isUsed || trace(knot, stub));
  knots.forEach(({ kind }, knot) => kind === 'inner' || traceFrom(knot));
  // A ring has no junction, so one of its knots is made one.
  knots.forEach((knot, index) => {
    if (stubs[index].every(({ isUsed }) => isUsed) || knot.point === undefined) return;
    if (!stubs[index].some(({ arc }) => arc === SUPPLY)) {
      knot.balance -= (balance.low[knot.point] + balance.high[knot.point]) / 2;
      addStub(SUPPLY, outside, index);
    }
    knot.kind = 'junction';
    traceFrom(index);
  });
  return { knots, links };
}
