import type { DesignReport, NodeFigure, ReportPipe } from '@pbnd/planning';
import { interpolateInferno, interpolateViridis } from 'd3-scale-chromatic';
import { MAP_COLOURS } from './colours.js';
import { formatFigure, levelFigure, sizeFigure } from './figures.js';
import { rangeOf } from './writers/markup.js';

/** New pipes of one size or, where there are many sizes, of a few neighbouring ones. */
export interface SizeClass {
  readonly label: string;
  readonly colour: string;
  /** As `MapScales.weight` gives it for the largest of them. */
  readonly weight: number;
}

/** The colours and widths of a design's maps, and what their legends need. */
export interface MapScales {
  /** From small to large. */
  readonly sizes: readonly SizeClass[];
  /** A new pipe has the colour of its size, any other that of its kind. */
  readonly sizeColour: (pipe: ReportPipe) => string;
  /** For a line's width: from 0 for the smallest pipe to 1 for the largest. */
  readonly weight: (pipe: ReportPipe) => number;
  /** Pressure, voltage or potential, and its range over all loadings, but for the 2 % at each end. */
  readonly levelFigure: NodeFigure;
  readonly levels: readonly [low: number, high: number];
  /** From dark violet at the low end to lime at the high one; grey where the level is not known. */
  readonly levelColour: (level: number | undefined) => string;
}

const MOST_CLASSES = 10;
const OUTLIERS = 0.02;
/** The part of the ramp from amber to dark violet; its ends are too pale and too like ink. */
const [SMALLEST_SHADE, LARGEST_SHADE] = [0.8, 0.18];
/** Among many blue pipes it ends at crimson, as violet would pass for one of those. */
const LARGEST_WARM_SHADE = 0.44;

/** Pure yellow would vanish on pale land. */
function levelShade(share: number): string {
  return interpolateViridis(0.92 * Math.min(1, share));
}

/** For a line's load in per cent: dark where it is full, as a node is where its pressure is low. */
export function loadColour(percent: number | undefined): string {
  return percent === undefined ? MAP_COLOURS.unused : levelShade(1 - percent / 100);
}

function levelRange(report: DesignReport, figure: NodeFigure): [number, number] {
  // A reservoir's surface has no pressure, which would stretch the scale for nothing.
  const counts = (node: { readonly held?: boolean }): boolean => !(node.held && report.medium === 'water');
  const states = [report.nodes, ...(report.loadings ?? []).map(({ state }) => state?.nodes ?? [])];
  const levels = states.flatMap((nodes) => nodes.filter(counts).map((node) => node[figure] ?? NaN));
  const known = Float64Array.from(levels.filter(Number.isFinite)).sort();
  // So would a few nodes on either side of a pump.
  const outliers = Math.floor(OUTLIERS * known.length);
  return known.length > 0 ? [known[outliers], known[known.length - 1 - outliers]] : [0, 0];
}

function meanConductances({ pipes }: DesignReport): Map<string | undefined, number> {
  const sums = new Map<string, readonly [total: number, count: number]>();
  for (const { size, conductance } of pipes) {
    if (size === undefined || conductance === undefined) continue;
    const [total, count] = sums.get(size) ?? [0, 0];
    sums.set(size, [total + conductance, count + 1]);
  }
  return new Map([...sums].map(([size, [total, count]]) => [size, total / count]));
}

export function mapScales(report: DesignReport): MapScales {
  const [size, level] = [sizeFigure(report), levelFigure(report)];
  // Pipes of one size differ in conductance by their lengths, so there the name of the size counts.
  const typical = size === 'conductance' ? meanConductances(report) : undefined;
  const bulkOf = (pipe: ReportPipe): number => (pipe.element ? NaN : (typical?.get(pipe.size) ?? pipe[size] ?? NaN));
  const [least, most] = rangeOf(report.pipes.map(bulkOf).filter(Number.isFinite));
  // A conductance grows with about the 2.5th power of a bore.
  const girth = (bulk: number): number => (size === 'conductance' ? bulk ** 0.4 : bulk);
  const weightOf = (bulk: number): number =>
    bulk === Infinity
      ? 1
      : most > least && bulk > 0
        ? (girth(bulk) - girth(least)) / (girth(most) - girth(least))
        : 0.4;

  const names = new Map<number, Set<string>>();
  for (const pipe of report.pipes) {
    const bulk = bulkOf(pipe);
    if (pipe.kind !== 'new' || Number.isNaN(bulk)) continue;
    names.set(bulk, (names.get(bulk) ?? new Set<string>()).add(pipe.size ?? formatFigure(report, size, bulk)));
  }
  const bulks = [...names.keys()].sort((a, b) => a - b);
  const nameOf = (bulk: number): string => {
    const [first, ...others] = names.get(bulk) ?? [];
    return others.length > 0 ? formatFigure(report, size, bulk) : first;
  };
  const count = Math.min(MOST_CLASSES, bulks.length);
  const reused = report.pipes.filter(({ kind, element }) => kind === 'reused' && !element);
  const darkest = reused.length > report.pipes.length / 10 ? LARGEST_WARM_SHADE : LARGEST_SHADE;
  const colours = new Map<number, string>();
  const sizes = Array.from({ length: count }, (_, at): SizeClass => {
    const members = bulks.slice(Math.floor((at * bulks.length) / count), Math.floor(((at + 1) * bulks.length) / count));
    const shade = SMALLEST_SHADE + (at / (count - 1)) * (darkest - SMALLEST_SHADE);
    const colour = count > 1 ? interpolateInferno(shade) : MAP_COLOURS.new;
    for (const bulk of members) colours.set(bulk, colour);
    const [first, last] = [members[0], members[members.length - 1]];
    const label = first === last ? nameOf(first) : `${nameOf(first)} to ${nameOf(last)}`;
    return { label, colour, weight: weightOf(last) };
  });

  const [low, high] = levelRange(report, level);
  return {
    sizes,
    sizeColour: (pipe) => (pipe.kind === 'new' ? colours.get(bulkOf(pipe)) : undefined) ?? MAP_COLOURS[pipe.kind],
    weight: (pipe) => (pipe.kind === 'connection' || pipe.element ? 0 : weightOf(bulkOf(pipe))),
    levelFigure: level,
    levels: [low, high],
    levelColour: (value = NaN) =>
      Number.isFinite(value) ? levelShade(high > low ? (value - low) / (high - low) : 0.5) : MAP_COLOURS.unused,
  };
}
