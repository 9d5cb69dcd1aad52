import { stringifyJson } from '@pbnd/network-files';
import type { DesignReport, Position } from '@pbnd/planning';
import Papa from 'papaparse';
import { FIGURE_TITLES, levelFigure, nodeNames, pipeFigures, titleWithUnit } from '../tables.js';

/** Without it, Excel reads UTF-8 as a code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Text that a spreadsheet would take for a formula; it gets an apostrophe in front. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/u;

/** The candidates that were not built are the input, so they are left out. */
export function writeJson(report: DesignReport): string {
  return `${stringifyJson({ ...report, backdrop: undefined }, 2)}\n`;
}

/** A row for each pipe, with the state at its two ends. */
export function writeCsv(report: DesignReport): string {
  const { units } = report;
  const [figures, level, nameOf] = [pipeFigures(report), levelFigure(report), nodeNames(report)];
  const levels = new Map(report.nodes.map((node) => [node.key, node[level]]));
  const fields = [
    ...[report.medium ? 'Corridor' : 'Key', 'Name', 'From', 'To', 'Kind', 'Size'],
    ...figures.map((figure) => titleWithUnit(FIGURE_TITLES[figure], units[figure])),
    ...['in', 'out'].map((end) => titleWithUnit(`${FIGURE_TITLES[level]} ${end}`, units[level])),
  ];
  const data = report.pipes.map((pipe) => [
    ...[pipe.corridor, pipe.name, nameOf(pipe.from), nameOf(pipe.to), pipe.kind, pipe.size],
    ...figures.map((figure) => pipe[figure]),
    ...[levels.get(pipe.from), levels.get(pipe.to)],
  ]);
  return `${BYTE_ORDER_MARK}${Papa.unparse([fields, ...data], { escapeFormulae: FORMULA })}\r\n`;
}

/** A line for each pipe and a point for each node, in the input's coordinates; without them, no geometry. */
export function writeGeoJson(report: DesignReport): string {
  const { title, status, cost, lowerBound, gap, units } = report;
  const positions = new Map(report.nodes.map(({ key, position }) => [key, position]));
  const feature = (type: string, coordinates: Position | readonly Position[] | undefined, properties: object): string =>
    stringifyJson({ type: 'Feature', geometry: coordinates ? { type, coordinates } : null, properties });
  const lines = report.pipes.map(({ route, ...properties }) => {
    const [from, to] = [positions.get(properties.from), positions.get(properties.to)];
    return feature('LineString', route ?? (from && to && [from, to]), properties);
  });
  const points = report.nodes.map(({ position, ...properties }) => {
    const kind = properties.key === report.source ? 'source' : properties.key === report.sink ? 'sink' : 'junction';
    return feature('Point', position, { ...properties, nearestTo: undefined, kind });
  });
  const members = stringifyJson({
    type: 'FeatureCollection',
    name: title,
    pbnd: { version: 1, status, cost, lowerBound, gap, units },
  });
  return `${members.slice(0, -1)},"features":[\n${lines.concat(points).join(',\n')}\n]}\n`;
}
