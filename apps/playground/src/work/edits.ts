import type { Attributes } from '@pbnd/graph';
import { distanceBetween } from '@pbnd/planning';
import { least, median } from 'd3-array';
import type { Point } from '../map/projection.js';
import { roundTo } from '../ui/format.js';
import type { NetworkEdge, NetworkNode, Work } from './work.js';

/** The first of `prefix1`, `prefix2`, … that no item has. */
export function unusedKey(prefix: string, items: readonly { readonly key: string }[]): string {
  const taken = new Set(items.map(({ key }) => key));
  let number = 1;
  while (taken.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

export function changeNode(work: Work, key: string, change: Partial<NetworkNode>): Work {
  return { ...work, nodes: work.nodes.map((node) => (node.key === key ? { ...node, ...change } : node)) };
}

/** An attribute that `change` sets to undefined is removed. */
export function mergeAttributes(attributes: Attributes, change: Attributes): Attributes {
  return Object.fromEntries(Object.entries({ ...attributes, ...change }).filter(([, value]) => value !== undefined));
}

export function changeEdge(work: Work, key: string, change: Attributes): Work {
  const changed = (edge: NetworkEdge): NetworkEdge => ({
    ...edge,
    attributes: mergeAttributes(edge.attributes, change),
  });
  return { ...work, edges: work.edges.map((edge) => (edge.key === key ? changed(edge) : edge)) };
}

/** The length of an edge as it is drawn. */
function createRuler(work: Work): (edge: Pick<NetworkEdge, 'source' | 'target'>) => number {
  const positions = new Map(work.nodes.map(({ key, x, y }) => [key, [x, y] as const]));
  const at = (key: string): readonly [number, number] => positions.get(key) ?? [0, 0];
  return ({ source, target }) => distanceBetween(at(source), at(target), work.geographic);
}

/** In a plan on the globe, the node's corridors stretch with it. Elsewhere the drawing is only a drawing. */
export function moveNode(work: Work, key: string, { x, y }: Point): Work {
  const moved = changeNode(work, key, { x: roundTo(x, 7), y: roundTo(y, 7) });
  if (work.terms.kind !== 'plan' || !work.geographic) return moved;
  const [before, after] = [createRuler(work), createRuler(moved)];
  const edges = work.edges.map((edge) => {
    if (edge.source !== key && edge.target !== key) return edge;
    const length = before(edge) > 0 ? (Number(edge.attributes.length) * after(edge)) / before(edge) : after(edge);
    return { ...edge, attributes: mergeAttributes(edge.attributes, { length: roundTo(length, 4), route: undefined }) };
  });
  return { ...moved, edges };
}

/** The first two nodes of an empty network become its source and sink. */
export function addNode(work: Work, key: string, { x, y }: Point): Work {
  const role = work.source === undefined ? { source: key } : work.sink === undefined ? { sink: key } : {};
  return { ...work, ...role, nodes: [...work.nodes, { key, x: roundTo(x, 7), y: roundTo(y, 7), attributes: {} }] };
}

/** A corridor is as long for its drawn length as the others are; an abstract edge is priced like its likest in length. */
function suggestAttributes(work: Work, source: string, target: string): Attributes {
  const measure = createRuler(work);
  const drawn = measure({ source, target });
  if (work.terms.kind === 'plan') {
    const detours = work.edges.map((edge) => Number(edge.attributes.length) / measure(edge));
    const detour = median(detours.filter((ratio) => ratio > 0 && ratio < Infinity)) ?? 1;
    return { length: roundTo(drawn * detour, 3) };
  }
  const likest = least(work.edges, (edge) => Math.abs(measure(edge) - drawn));
  if (likest === undefined) return { fixedCost: 1, variableCost: 1 };
  const { fixedCost, variableCost, maxConductance, sizes } = likest.attributes;
  return mergeAttributes({}, { fixedCost, variableCost, maxConductance, sizes });
}

export function addEdge(work: Work, key: string, source: string, target: string): Work {
  const attributes = suggestAttributes(work, source, target);
  return { ...work, edges: [...work.edges, { key, source, target, attributes }] };
}

export function deleteEdge(work: Work, key: string): Work {
  return { ...work, edges: work.edges.filter((edge) => edge.key !== key) };
}

export function deleteNode(work: Work, key: string): Work {
  return {
    ...work,
    source: work.source === key ? undefined : work.source,
    sink: work.sink === key ? undefined : work.sink,
    nodes: work.nodes.filter((node) => node.key !== key),
    edges: work.edges.filter(({ source, target }) => source !== key && target !== key),
  };
}

/** Choosing the other terminal swaps the two. */
export function setTerminal(work: Work, role: 'source' | 'sink', key: string): Work {
  const other = role === 'source' ? 'sink' : 'source';
  return { ...work, [role]: key, [other]: work[other] === key ? work[role] : work[other] };
}
