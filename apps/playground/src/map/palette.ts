import type { DesignReport, ReportNode, ReportPipe } from '@pbnd/planning';
import { MAP_COLOURS, presentReport } from '@pbnd/reports';
import { extent, max } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { Theme } from '../state/theme.js';

const LIGHT = {
  ...MAP_COLOURS,
  focus: '#c2185b',
  ink: '#17212b',
  muted: '#5b6875',
  page: '#fbfcfd',
};

export type Palette = typeof LIGHT;

/** The same hues, lighter. */
const DARK: Palette = {
  new: '#f58a54',
  reused: '#7fb2f0',
  connection: '#b4bfcb',
  unused: '#586676',
  focus: '#ff7ab0',
  ink: '#e8edf2',
  muted: '#98a5b3',
  page: '#11171e',
  sea: '#0a1c2e',
  border: '#33393f',
  supply: '#5fd0a0',
  binding: '#ff7ab0',
  shortfall: '#ff6b6b',
};

/** Blue against orange, and viridis for potentials, can be told apart with any colour vision. */
export const PALETTES: Readonly<Record<Theme, Palette>> = { light: LIGHT, dark: DARK };

/** In pixels. */
const THINNEST = 2.2;
const THICKEST = 7;

export interface MapScales {
  readonly levels: readonly [low: number, high: number];
  readonly colour: (node: Omit<ReportNode, 'key'>) => string;
  readonly width: (pipe: ReportPipe) => number;
}

export function createScales(report: DesignReport): MapScales {
  const { potentialFigure: level, sizeFigure: size } = presentReport(report);
  const [low = 0, high = 0] = extent(report.nodes, (node) => node[level]);
  const share = scaleLinear([low, high], [0, 1]);
  // An ideal connection is drawn as wide as the widest real one.
  const largest = max(report.pipes, (pipe) => (pipe[size] === Infinity ? undefined : pipe[size])) ?? 1;
  return {
    levels: [low, high],
    colour: (node) => interpolateViridis(share(node[level] ?? low)),
    width: (pipe) => Math.max(THINNEST, THICKEST * Math.min(1, (pipe[size] ?? 0) / largest)),
  };
}
