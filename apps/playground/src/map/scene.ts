// What each node and edge looks like. The colours and widths are those of the reports.
import type { DesignReport, ElementKind, ReportLimit, ReportPipe } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { computed } from '@preact/signals';
import { greatest, sum } from 'd3-array';
import { work } from '../state/history.js';
import { colouring } from '../state/selection.js';
import { builtNodes, limitsShown, nodesUnderSuction, pipesByEdge, report } from '../state/shown.js';
import { faults, survey } from '../state/surveying.js';
import { theme } from '../state/theme.js';
import { formatNumber } from '../ui/format.js';
import type { SurveyNode } from '../work/survey.js';
import { layLines, type Line } from './geometry.js';
import { PALETTES } from './palette.js';
import type { Point } from './projection.js';

export interface Station {
  readonly element: ElementKind;
  readonly colour: string;
}

export interface PipeLook {
  /** Evenly spaced from the source to the target. */
  readonly colours: readonly string[];
  /** In pixels, where there is room. */
  readonly width: number;
  readonly isNew: boolean;
  /** 1 from the source to the target, −1 against, 0 without flow. */
  readonly direction: number;
  readonly caption: string;
}

export interface EdgeLook extends Line {
  readonly pipe?: PipeLook;
  readonly station?: Station;
  readonly isForbidden: boolean;
  /** The colour of a limit that binds or is missed. */
  readonly alarm?: string;
}

export interface NodeLook extends Point {
  readonly key: string;
  readonly shape: 'circle' | 'square' | 'diamond';
  /** Without one, it is no part of the design. */
  readonly fill?: string;
  readonly takes: boolean;
  readonly station?: Station;
  readonly alarm?: string;
  readonly name: string;
  readonly value: string;
}

const MOST_ALARMS = 12;
/** In a larger network, a pipe has one colour. */
const FINE_EDGES = 900;
const LONGEST_LABEL = 28;
const shorten = (text: string): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);

export const pipeWidth = (weight: number): number => 2.5 + 6 * weight;
export const palette = computed(() => PALETTES[theme.value]);
export const geometry = computed(() => layLines(survey.value));
export const scales = computed(() => (report.value?.pipes.length ? presentReport(report.value).scales() : undefined));
/** A grid's angles tell a planner less than what is built. */
export const coloursBy = computed(() => colouring.value ?? (survey.value.isGrid ? 'size' : 'level'));

/** For nodes and for edges: the colour of what is at fault, missed or binding there. */
const alarms = computed(() => {
  const { shortfall, binding } = palette.value;
  const found = { node: new Map<string, string>(), edge: new Map<string, string>() };
  function raise(node: string | undefined, edge: string | undefined, colour: string): void {
    if (node !== undefined) found.node.set(node, colour);
    else if (edge !== undefined) found.edge.set(edge, colour);
  }
  const { shortfalls, status, sink, loadings } = report.value ?? {};
  const limits = shortfalls ?? limitsShown.value.slice(0, MOST_ALARMS);
  for (const { node, corridor } of limits) raise(node, corridor, shortfalls ? shortfall : binding);
  if (status === 'infeasible' && !loadings) raise(sink, undefined, shortfall);
  for (const { key } of nodesUnderSuction.value) raise(key, undefined, shortfall);
  for (const { place } of faults.value) raise(place.node, place.edge, shortfall);
  return found;
});

/** By how much each node falls short at worst. */
const misses = computed(() => {
  const mildestFirst = report.value?.shortfalls?.toReversed() ?? [];
  const textOf = ({ margin, unit }: ReportLimit): string =>
    `misses by ${formatNumber(Number((-margin).toPrecision(3)))} ${unit}`;
  return new Map(mildestFirst.map((limit) => [limit.node, textOf(limit)]));
});

function stationOf({ element, kind }: ReportPipe): Station | undefined {
  return element && { element, colour: kind === 'new' ? palette.value.new : palette.value.ink };
}

function pipeLook({ edge }: Line, pipes: readonly ReportPipe[]): PipeLook | undefined {
  if (scales.value === undefined) return undefined;
  const { weight, sizeColour, levelColour, levelFigure } = scales.value;
  const fresh = pipes.filter(({ kind }) => kind === 'new');
  const main = greatest(fresh.length > 0 ? fresh : pipes, weight) ?? pipes[0];
  const levelAt = (key: string, other: string): number => {
    const [node, next] = [builtNodes.value.get(key), builtNodes.value.get(other)];
    // A reservoir's surface has no pressure, which says nothing of its pipe.
    return (node?.held && report.value?.medium === 'water' ? next : node)?.[levelFigure] ?? NaN;
  };
  const [start, end] = [levelAt(edge.source, edge.target), levelAt(edge.target, edge.source)];
  const shares = geometry.value.lines.length > FINE_EDGES ? [0.5] : [0, 0.25, 0.5, 0.75, 1];
  const own = main.kind === 'new' ? sizeColour(main) : palette.value[main.kind];
  const beside = pipes.filter(({ stretch }) => !stretch?.[0]);
  const count = fresh.filter(({ size }) => size === main.size).length;
  return {
    colours: coloursBy.value === 'size' ? [own] : shares.map((share) => levelColour(start + share * (end - start))),
    width: Math.min(12, pipeWidth(weight(main)) + 1.5 * (beside.length - 1)),
    isNew: fresh.length > 0,
    direction: Math.sign(
      sum(beside, ({ from, to, flow }) => (from === edge.source || to === edge.target ? flow : -flow)),
    ),
    caption: count > 1 ? `${count} × ${main.size ?? 'new'}` : main.element ? '' : (main.size ?? ''),
  };
}

/** The stations that planning adds at a node, such as a source's pump, by the nearest node that the map has. */
function addedStations({ pipes }: DesignReport, edges: ReadonlySet<string>): Map<string, Station | undefined> {
  const added = pipes.filter(({ element, corridor }) => element && !edges.has(corridor));
  return new Map(added.flatMap((pipe) => [pipe.from, pipe.to].map((key) => [key, stationOf(pipe)])));
}

function nodeLook(
  node: SurveyNode,
  ends: readonly unknown[],
  stations: ReadonlyMap<string, Station | undefined>,
): NodeLook {
  const { key, x, y, label = key, cells, supplies } = node;
  const built = builtNodes.value.get(key);
  const level = scales.value && built?.[scales.value.levelFigure];
  const unit = scales.value && report.value?.units[scales.value.levelFigure];
  const isSurface = built?.held && report.value?.medium === 'water';
  const isSource = key === ends[0] || (ends.length === 0 && supplies);
  const plain = isSource ? palette.value.supply : built && palette.value.page;
  return {
    ...{ key, x, y, name: shorten(label), station: stations.get(key), alarm: alarms.value.node.get(key) },
    shape: isSource ? 'square' : key === ends[1] ? 'diamond' : 'circle',
    fill: built && coloursBy.value === 'level' && !isSurface ? scales.value?.levelColour(level) : plain,
    takes: key === ends[1] || Number(cells.demand) > 0,
    value:
      level === undefined || isSurface || coloursBy.value === 'size'
        ? (misses.value.get(key) ?? '')
        : `${formatNumber(Number(level.toPrecision(3)))} ${unit ?? ''}`.trim(),
  };
}

/** The source and the sink, as the answer has found them if the work names them by a point. */
const terminals = computed(() => {
  const current = work.value;
  if (current.kind === 'instance') return JSON.stringify([current.source, current.sink]);
  const named = report.value && !report.value.loadings ? report.value : current.study;
  return JSON.stringify(current.pair ? [named.source, named.sink] : []);
});

export const scene = computed(() => {
  const { nodes, lines } = geometry.value;
  const edges = lines.map((line): EdgeLook => {
    const { key, element, cells } = line.edge;
    const pipes = pipesByEdge.value.get(key);
    const idle = element && { element, colour: palette.value.muted };
    return {
      ...line,
      pipe: pipes && pipeLook(line, pipes),
      station: pipes ? stationOf(pipes[0]) : idle,
      isForbidden: cells.action === 'omit',
      alarm: alarms.value.edge.get(key),
    };
  });
  const stations = report.value ? addedStations(report.value, new Set(lines.map(({ edge }) => edge.key))) : new Map();
  const ends = JSON.parse(terminals.value) as unknown[];
  return { edges, nodes: nodes.map((node) => nodeLook(node, ends, stations as Map<string, Station>)) };
});

export type Scene = typeof scene.value;
