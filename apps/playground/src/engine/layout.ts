import { InputError } from '@pbnd/graph';
import { mean } from 'd3-array';
import { UndirectedGraph } from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import { boundingBox, type Point } from '../map/projection.js';
import { formatCount, formatNumber, roundTo } from '../ui/format.js';
import type { NetworkEdge, NetworkNode } from '../work/work.js';

export type LooseNode = Omit<NetworkNode, 'x' | 'y'> & Partial<Point>;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Nodes times iterations: a few seconds' worth. */
const LAYOUT_BUDGET = 400_000;
const MOST_ITERATIONS = 600;
const MOST_ITEMS = 50_000;

const isPlaced = (node: LooseNode): node is NetworkNode => Number.isFinite(node.x) && Number.isFinite(node.y);

/** Points that never coincide and fill a disc evenly. */
function spiral(index: number, spacing: number): Point {
  const radius = spacing * Math.sqrt(index + 1);
  return { x: radius * Math.cos(GOLDEN_ANGLE * index), y: radius * Math.sin(GOLDEN_ANGLE * index) };
}

/** A simple graph on the nodes' positions in the list. */
function linkNodes(nodes: readonly LooseNode[], edges: readonly NetworkEdge[]): UndirectedGraph {
  const graph = new UndirectedGraph();
  const ids = new Map(nodes.map(({ key }, index) => [key, graph.addNode(index, spiral(index, 10))]));
  for (const { source, target } of edges) if (source !== target) graph.mergeEdge(ids.get(source), ids.get(target));
  return graph;
}

function layOut(graph: UndirectedGraph): Point[] {
  const iterations = Math.ceil(Math.min(MOST_ITERATIONS, LAYOUT_BUDGET / graph.order));
  const settings = { barnesHutOptimize: graph.order > 300, scalingRatio: 10, gravity: 0.2, slowDown: 2 };
  forceAtlas2.assign(graph, { iterations, settings });
  return graph.mapNodes((_, { x, y }) => ({ x: roundTo(x as number, 5), y: roundTo(y as number, 5) }));
}

/** A node without coordinates goes near the middle of its neighbours, or of the map. */
function fillIn(graph: UndirectedGraph, nodes: readonly LooseNode[], known: readonly NetworkNode[]): Point[] {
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

/** Gives every node a place: its own where the file has coordinates, one by ForceAtlas2 otherwise. */
export function placeNodes(nodes: readonly LooseNode[], edges: readonly NetworkEdge[]): NetworkNode[] {
  if (nodes.length === 0) return [];
  requireDrawable(nodes.length, edges.length);
  const graph = linkNodes(nodes, edges);
  const points = hasCoordinates(nodes) ? fillIn(graph, nodes, nodes.filter(isPlaced)) : layOut(graph);
  return nodes.map((node, index) => ({ ...node, x: points[index].x, y: points[index].y }));
}
