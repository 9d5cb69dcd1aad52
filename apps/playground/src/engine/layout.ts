import { InputError } from '@pbnd/graph';
import { greatest, mean } from 'd3-array';
import { UndirectedGraph } from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import { boundingBox, type Point } from '../map/projection.js';
import { formatCount, formatNumber, roundTo } from '../ui/format.js';

export type LooseNode = { readonly key: string } & Partial<Point>;
type Link = Readonly<Record<'source' | 'target', string>>;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Nodes times iterations: a few seconds' worth. */
const LAYOUT_BUDGET = 400_000;
const LEAST_ITERATIONS = 150;
const MOST_ITERATIONS = 600;
const HOP = 10;
const MOST_ITEMS = 50_000;

const isPlaced = (node: LooseNode): node is LooseNode & Point => Number.isFinite(node.x) && Number.isFinite(node.y);

/** Points that never coincide and fill a disc evenly. */
function spiral(index: number, spacing: number): Point {
  const radius = spacing * Math.sqrt(index + 1);
  return { x: radius * Math.cos(GOLDEN_ANGLE * index), y: radius * Math.sin(GOLDEN_ANGLE * index) };
}

/** A simple graph on the nodes' positions in the list. */
function linkNodes(nodes: readonly LooseNode[], edges: readonly Link[]): UndirectedGraph {
  const graph = new UndirectedGraph();
  const ids = new Map(nodes.map(({ key }, index) => [key, graph.addNode(index, spiral(index, HOP))]));
  for (const { source, target } of edges) {
    if (source !== target && ids.has(source) && ids.has(target)) graph.mergeEdge(ids.get(source), ids.get(target));
  }
  return graph;
}

/** The number of edges from `start` to each node that it reaches. */
function hopsFrom(graph: UndirectedGraph, start: string): Map<string, number> {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const next of graph.neighbors(node)) if (!hops.has(next)) hops.set(next, count + 1);
  }
  return hops;
}

/** Spreads the nodes between two pairs of far ends. Forces tidy a drawing, but do not untangle one. */
function unfold(graph: UndirectedGraph): void {
  const hub = hopsFrom(graph, greatest(graph.nodes(), (node) => graph.degree(node)) as string);
  const at = (hops: ReadonlyMap<string, number>, node: string): number => hops.get(node) ?? 0;
  const farthest = (score: (node: string) => number): Map<string, number> =>
    hopsFrom(graph, greatest(hub.keys(), score) as string);
  const west = farthest((node) => at(hub, node));
  const east = farthest((node) => at(west, node));
  const midway = (node: string): number => Math.min(at(west, node), at(east, node));
  const probe = farthest(midway);
  const south = farthest((node) => at(probe, node) + midway(node));
  const north = farthest((node) => at(south, node) + midway(node));
  for (const node of hub.keys()) {
    const angle = GOLDEN_ANGLE * Number(node);
    graph.replaceNodeAttributes(node, {
      x: HOP * (at(west, node) - at(east, node) + Math.cos(angle) / 3),
      y: HOP * (at(south, node) - at(north, node) + Math.sin(angle) / 3),
    });
  }
}

function layOut(graph: UndirectedGraph): Point[] {
  unfold(graph);
  const iterations = Math.floor(Math.min(MOST_ITERATIONS, LAYOUT_BUDGET / graph.order));
  const settings = { barnesHutOptimize: graph.order > 300, scalingRatio: 10, gravity: 0.2, slowDown: 2 };
  if (iterations >= LEAST_ITERATIONS) forceAtlas2.assign(graph, { iterations, settings });
  return graph.mapNodes((_, { x, y }) => ({ x: roundTo(x as number, 5), y: roundTo(y as number, 5) }));
}

/** A node without coordinates goes near the middle of its neighbours, or of the map. */
function fillIn(graph: UndirectedGraph, nodes: readonly LooseNode[], known: readonly Point[]): Point[] {
  const box = boundingBox(known);
  const spacing = Math.hypot(box.x[1] - box.x[0], box.y[1] - box.y[0]) / 10 / Math.sqrt(nodes.length);
  let count = 0;
  return nodes.map((node, index) => {
    if (isPlaced(node)) return node;
    const neighbours = graph.mapNeighbors(index, (id) => nodes[Number(id)]).filter(isPlaced);
    const offset = spiral(count++, spacing);
    const middle = (axis: 'x' | 'y'): number => mean(neighbours, (other) => other[axis]) ?? mean(box[axis]) ?? 0;
    return { x: middle('x') + offset.x, y: middle('y') + offset.y };
  });
}

/** Whether the coordinates are enough to draw by: most nodes have them, and they are not all one point. */
export function hasCoordinates(nodes: readonly LooseNode[]): boolean {
  const known = nodes.filter(isPlaced);
  return 2 * known.length >= nodes.length && known.some(({ x, y }) => x !== known[0].x || y !== known[0].y);
}

export function requireDrawable(nodeCount: number, edgeCount: number): void {
  if (Math.max(nodeCount, edgeCount) <= MOST_ITEMS) return;
  const size = `${formatCount(nodeCount, 'node')} and ${formatCount(edgeCount, 'edge')}`;
  throw new InputError(
    `has ${size}, and the playground draws up to ${formatNumber(MOST_ITEMS)} of each; use the command line`,
  );
}

/** Gives every node a place: its own where enough have one or `keepsAll` says so, and one by ForceAtlas2 otherwise. */
export function placeNodes<Node extends LooseNode>(
  nodes: readonly Node[],
  edges: readonly Link[],
  keepsAll = false,
): (Node & Point)[] {
  requireDrawable(nodes.length, edges.length);
  const known = (nodes as readonly LooseNode[]).filter(isPlaced);
  const keeps = hasCoordinates(nodes) || (keepsAll && known.length > 0);
  if (nodes.length === 0 || (keeps && known.length === nodes.length)) return nodes as (Node & Point)[];
  const graph = linkNodes(nodes, edges);
  const points = keeps ? fillIn(graph, nodes, known) : layOut(graph);
  return nodes.map((node, index) => ({ ...node, x: points[index].x, y: points[index].y }));
}
