import type { DesignReport, Position } from '@pbnd/planning';
import { rangeOf } from '../markup.js';

/** Relaxing takes time with the square of the nodes. */
const MOST_RELAXED = 700;
const ROUNDS = 30;
/** The shape of a tree: its width over its height, and the most between two rows as a share of that between columns. */
const [ASPECT, MOST_ROW] = [1.15, 0.8];

type Neighbours = readonly (readonly number[])[];

/** Breadth first from `roots`: the nodes in the order reached, and for each its parent (−1 for a root) and depth. */
function search(
  neighbours: Neighbours,
  roots: readonly number[],
): { order: number[]; parents: Int32Array; depths: Int32Array } {
  const [parents, depths] = [0, 0].map(() => new Int32Array(neighbours.length).fill(-1));
  const order: number[] = [];
  for (const root of roots) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    for (let at = order.push(root) - 1; at < order.length; at++) {
      for (const next of neighbours[order[at]]) {
        if (depths[next] >= 0) continue;
        [parents[next], depths[next]] = [order[at], depths[order[at]] + 1];
        order.push(next);
      }
    }
  }
  return { order, parents, depths };
}

/** A spanning forest from left to right: each leaf has a row, and each node stands amid those of its leaves. */
function asForest(neighbours: Neighbours, roots: readonly number[]): Position[] {
  const { order, parents, depths } = search(neighbours, roots);
  const [leaves, firstRows, nextRows] = [0, 0, 0].map(() => new Int32Array(order.length));
  for (const node of order.toReversed()) {
    leaves[node] ||= 1;
    if (parents[node] >= 0) leaves[parents[node]] += leaves[node];
  }
  let rows = 0;
  for (const node of order) {
    const parent = parents[node];
    firstRows[node] = nextRows[node] = parent < 0 ? rows : nextRows[parent];
    if (parent < 0) rows += leaves[node];
    else nextRows[parent] += leaves[node];
  }
  const row = Math.min(MOST_ROW, depths.reduce((a, b) => Math.max(a, b), 1) / rows / ASPECT);
  return neighbours.map((_, node) => [depths[node], -row * (firstRows[node] + leaves[node] / 2)]);
}

/** Moves pairs of nodes towards the distance of their hops, by ever smaller steps (Zheng, Pawar and Goodman, 2018). */
function relaxed(neighbours: Neighbours, start: readonly Position[]): Position[] {
  const count = start.length;
  const hops = neighbours.map((_, node) => search(neighbours, [node]).depths);
  const widest = rangeOf(hops.map((row) => Math.max(...row)))[1];
  const [xs, ys] = [0, 1].map((axis) =>
    Float64Array.from(start, (point, node) => point[axis] + Math.sin(node + axis) / 9),
  );
  // A stride without a factor in common with the number of pairs visits each once, in a scattered order.
  const stride = 1_000_003;
  for (let round = 0, pair = 0; round < ROUNDS; round++) {
    const pace = widest ** 2 * (0.1 / widest ** 2) ** (round / (ROUNDS - 1));
    for (let visit = 0; visit < count * count; visit++) {
      pair = (pair + stride) % (count * count);
      const [one, other] = [Math.floor(pair / count), pair % count];
      if (one >= other) continue;
      const wanted = hops[one][other] < 0 ? 0.7 * widest + 1 : hops[one][other];
      const [dx, dy] = [xs[one] - xs[other], ys[one] - ys[other]];
      const move = (Math.min(1, pace / wanted ** 2) * (1 - wanted / (Math.sqrt(dx * dx + dy * dy) || 1))) / 2;
      xs[one] -= move * dx;
      ys[one] -= move * dy;
      xs[other] += move * dx;
      ys[other] += move * dy;
    }
  }
  return start.map((_, node) => [xs[node], ys[node]]);
}

/** Each node without a position goes to the neighbour by which it is reached from one that has. */
function filledIn(neighbours: Neighbours, given: readonly (Position | undefined)[]): Position[] {
  const positions = [...given];
  const reached = [...given.keys()].filter((node) => given[node]);
  for (const node of reached) {
    for (const next of neighbours[node]) {
      if (positions[next]) continue;
      const known = neighbours[next].flatMap((it) => (positions[it] ? [positions[it]] : []));
      const mean = (axis: 0 | 1): number => known.reduce((sum, point) => sum + point[axis], 0) / known.length;
      positions[next] = [mean(0), mean(1)];
      reached.push(next);
    }
  }
  return positions as Position[];
}

/** Whether most nodes have a position, and not all the same one. */
export function isPlaced({ nodes }: DesignReport): boolean {
  const known = nodes.flatMap(({ position }) => (position ? [position] : []));
  return 2 * known.length > nodes.length && known.some(([x, y]) => x !== known[0][0] || y !== known[0][1]);
}

/** A whole network with a position for its nodes: their own if it `isPlaced`, or else those of a schematic. */
export function laidOut(report: DesignReport): DesignReport {
  const { nodes, pipes } = report;
  const indices = new Map(nodes.map(({ key }, index) => [key, index]));
  const sets = nodes.map(() => new Set<number>());
  for (const { from, to } of pipes) {
    const [start = 0, end = 0] = [indices.get(from), indices.get(to)];
    if (start === end) continue;
    sets[start].add(end);
    sets[end].add(start);
  }
  const neighbours = sets.map((set) => [...set]);
  const at = (positions: readonly Position[]): DesignReport['nodes'] =>
    nodes.map((node, index) => ({ ...node, position: positions[index] }));
  if (isPlaced(report))
    return {
      ...report,
      nodes: at(
        filledIn(
          neighbours,
          nodes.map(({ position }) => position),
        ),
      ),
    };

  const roots = [...nodes.keys()].sort((a, b) => (nodes[b].supply ?? 0) - (nodes[a].supply ?? 0));
  const links = neighbours.reduce((sum, list) => sum + list.length, 0) / 2;
  const hasLoops = links > search(neighbours, roots).parents.filter((parent) => parent >= 0).length;
  const forest = asForest(neighbours, roots);
  return {
    ...report,
    nodes: at(hasLoops && nodes.length <= MOST_RELAXED ? relaxed(neighbours, forest) : forest),
    pipes: pipes.map((pipe) => ({ ...pipe, route: undefined })),
    geographic: false,
    backdrop: { routes: [], landmarks: [] },
  };
}
