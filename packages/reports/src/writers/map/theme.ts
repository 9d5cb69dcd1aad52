import { formatQuantity, type DesignReport, type ReportNode, type ReportPipe } from '@pbnd/planning';
import { levelFigure } from '../../figures.js';
import type { LabelLine } from '../labels.js';
import { COLOURS, shorten } from '../markup.js';

export interface NodeMark {
  /** 0 for none. */
  readonly radius: number;
  readonly fill: string;
  readonly outline: number;
  readonly square?: boolean;
  /** The colour of a ring around it. */
  readonly ring?: string;
  /** A `key` node is always labelled, a `named` one before the pipes, any other after them. */
  readonly rank: 'key' | 'named' | 'other';
  /** The two lines of its label; either may be empty. */
  readonly name: string;
  readonly value: string;
}

export interface PipeMark {
  readonly colour: string;
  readonly width: number;
  readonly dotted?: boolean;
  /** The colour of a band along it. */
  readonly band?: string;
}

export type LegendEntry = readonly [symbol: string, text: string];

/** Colours that run from the least to the greatest of a figure. */
export interface Ramp {
  readonly title: string;
  readonly range: readonly [number, number];
  readonly colour: (value: number) => string;
}

/** What the lines, dots and labels of a map stand for. Where they go is the same for all maps. */
export interface MapTheme {
  readonly name: string;
  /** A gap keeps crossing pipes apart; a halo or a dark outline sets all off from the ground. */
  readonly edging?: 'gap' | 'halo' | 'outline';
  readonly hasArrows: boolean;
  readonly pipe: (pipe: ReportPipe) => PipeMark;
  readonly node: (node: ReportNode) => NodeMark;
  /** For the pipes that share a course. */
  readonly pipeLabel: (pipes: readonly ReportPipe[]) => LabelLine[];
  /** For a pump, compressor or valve; undefined if it gets no symbol. */
  readonly stationLabel?: (station: ReportPipe) => LabelLine[] | undefined;
  readonly ramp?: Ramp;
  readonly legend: readonly LegendEntry[];
  readonly note: string;
}

export const LONGEST_LABEL = 32;

export function pipeLine(text: string, fill: string): LabelLine[] {
  return text ? [{ text: shorten(text, LONGEST_LABEL), size: 10.5, style: { fill, 'font-weight': 600 } }] : [];
}

/** A line for the new pipes and one for the reused, such as "2 × DN 900". */
export function sizeLines(
  pipes: readonly ReportPipe[],
  nameOf: (pipe: ReportPipe) => string,
  ofNew = COLOURS.new,
): LabelLine[] {
  return (['new', 'reused'] as const).flatMap((kind) => {
    const counts = new Map<string, number>();
    for (const size of pipes.filter((pipe) => pipe.kind === kind).map(nameOf)) {
      if (size !== '') counts.set(size, (counts.get(size) ?? 0) + 1);
    }
    const sizes = [...counts].map(([size, count]) => (count > 1 ? `${count} × ${size}` : size));
    return pipeLine(sizes.join(' + '), kind === 'new' ? ofNew : COLOURS.reused);
  });
}

export function levelText(report: DesignReport, node: ReportNode): string {
  const figure = levelFigure(report);
  const value = node[figure];
  if (value === undefined) return '';
  return formatQuantity(figure === 'pressure' ? Number(value.toPrecision(3)) : value, report.units[figure]);
}

/** A code such as INET_N_427 tells a reader nothing. */
export function hasRealName({ key, name }: ReportNode): boolean {
  return name !== undefined || !/\d/u.test(key);
}
