import type { DesignReport, ReportNode, ReportPipe } from '@pbnd/planning';
import { sum } from 'd3-array';
import type { Item } from '../state/selection.js';
import type { Theme } from '../state/theme.js';
import type { NetworkEdge, NetworkNode, Work } from '../work/work.js';
import { createScales, PALETTES, type MapScales } from './palette.js';
import type { Projection } from './projection.js';

export interface Scene {
  readonly work: Work;
  readonly report: DesignReport | undefined;
  readonly builtNodes: ReadonlyMap<string, ReportNode>;
  readonly pipesByEdge: ReadonlyMap<string, readonly ReportPipe[]>;
  readonly selection: Item | undefined;
  readonly spotlight: readonly string[];
  readonly theme: Theme;
}

export type Look = Readonly<Record<string, string | number>>;

export type NodeLook = Look & Readonly<{ size: number; caption: string; captionRank: number; captionColor: string }>;

export interface Painter {
  readonly node: (node: NetworkNode) => Look;
  readonly edge: (edge: NetworkEdge) => Look;
}

/** With more nodes than this, those outside the design shrink, and bare keys are not written. */
export const CROWD = 80;
const LONGEST_LABEL = 28;
/** Sigma draws an edge half as wide as its size. */
const SIZE_PER_PIXEL = 2;
const WIDEST_CORRIDOR = 11;
/** Colour alone would not show everyone what is pointed at. */
const FOCUS_PIXELS = 2.5;

const shorten = (text: string): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);

function paintNode(scene: Scene, scales: MapScales | undefined, node: NetworkNode): NodeLook {
  const { work, selection } = scene;
  const palette = PALETTES[scene.theme];
  const crowded = work.nodes.length > CROWD;
  const built = scene.builtNodes.get(node.key);
  const role = node.key === work.source ? 'source' : node.key === work.sink ? 'sink' : undefined;
  const selected = selection?.kind === 'node' && selection.key === node.key;
  const prominent = selected || role !== undefined;
  const active = prominent || built !== undefined;
  const name = shorten(node.label ?? node.key);
  const caption = role === undefined || role === name.toLowerCase() ? name : `${name} (${role})`;
  const plainSize = crowded ? (active ? 4 : 1.4) : active ? 6.5 : 3.5;
  return {
    size: role === 'sink' ? 12 : prominent ? 9.5 : plainSize,
    shape: role === 'source' ? 'square' : role === 'sink' ? 'diamond' : 'circle',
    color: built === undefined || scales === undefined ? palette.unused : scales.colour(built),
    ringColor: selected ? palette.focus : active ? palette.ink : palette.unused,
    depth: active ? 'topNodes' : 'nodes',
    caption: crowded && !active && node.label === undefined ? '' : caption,
    captionRank: prominent ? 0 : active ? 1 : 2,
    captionColor: selected ? palette.focus : active ? palette.ink : palette.muted,
  };
}

function paintEdge(scene: Scene, scales: MapScales | undefined, edge: NetworkEdge, lit: boolean): Look {
  const palette = PALETTES[scene.theme];
  const pipes = scene.pipesByEdge.get(edge.key);
  const focused = lit || (scene.selection?.kind === 'edge' && scene.selection.key === edge.key);
  if (pipes === undefined || scales === undefined) {
    const look = focused ? { size: 5, color: palette.focus } : { size: 2, color: palette.unused };
    return { ...look, head: 'none', tail: 'none', depth: focused ? 'topEdges' : 'edges' };
  }
  const [{ from, flow, kind }] = pipes;
  const arrow = flow > 0 ? 'arrow' : 'none';
  return {
    size: SIZE_PER_PIXEL * (Math.min(WIDEST_CORRIDOR, sum(pipes, scales.width)) + (focused ? FOCUS_PIXELS : 0)),
    color: focused ? palette.focus : palette[pipes.some((pipe) => pipe.kind === 'new') ? 'new' : kind],
    head: from === edge.source ? arrow : 'none',
    tail: from === edge.source ? 'none' : arrow,
    depth: 'topEdges',
  };
}

/** How each node and edge looks, as attributes for the styles of `renderer.ts`. */
export function createPainter(scene: Scene, projection: Projection, bends: ReadonlyMap<string, number>): Painter {
  const scales = scene.report && createScales(scene.report);
  const lit = new Set(scene.spotlight);
  return {
    node: (node) => ({ ...projection.toDrawing(node), ...paintNode(scene, scales, node) }),
    edge: (edge) => {
      const curvature = bends.get(edge.key) ?? 0;
      const path = curvature === 0 ? 'straight' : 'curved';
      return { path, curvature, ...paintEdge(scene, scales, edge, lit.has(edge.key)) };
    },
  };
}
