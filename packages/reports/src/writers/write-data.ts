import { stringifyJson } from '@pbnd/network-files';
import type { DesignReport, Position } from '@pbnd/planning';
import Papa from 'papaparse';
import { FIGURE_TITLES, headingOf, levelFigure, nodeNames, pipeFigures, titleWithUnit } from '../figures.js';

/** Without it, Excel reads UTF-8 as a code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/**
 * Where a spreadsheet could see a formula begin. One that splits at semicolons or tabs does not honour quotation marks
 * that follow a comma, so for it a cell also begins after each of those, and after a line break.
 */
const BEFORE_FORMULA = /(?<=^|[;|\t\r\n])(?=[ "\p{Zs}]*[=+\-@＝＋－＠])|^(?=[\t\r])/gu;
const OTHER_DELIMITER = /[;|\t]/u;

/** An apostrophe in front keeps a formula text. */
function asText(cell: string | number | undefined): string | number | undefined {
  return typeof cell === 'string' ? cell.replace(BEFORE_FORMULA, "'") : cell;
}

/** The candidates that were not built are the input, so they are left out. */
export function writeJson(report: DesignReport): string {
  return `${stringifyJson({ ...report, backdrop: undefined, model: undefined }, 2)}\n`;
}

/** A row for each pipe, with the state at its two ends. */
export function writeCsv(report: DesignReport): string {
  const { units } = report;
  const [figures, level, nameOf] = [pipeFigures(report), levelFigure(report), nodeNames(report)];
  const levels = new Map(report.nodes.map((node) => [node.key, node[level]]));
  const fields = [
    ...[report.medium ? 'Corridor' : 'Key', 'Name', 'From', 'To', 'Kind', 'Size'],
    ...figures.map((figure) => headingOf(report, figure)),
    ...['in', 'out'].map((end) => titleWithUnit(`${FIGURE_TITLES[level]} ${end}`, units[level])),
  ];
  const data = report.pipes.map((pipe) => [
    ...[pipe.corridor, pipe.name, nameOf(pipe.from), nameOf(pipe.to), pipe.kind, pipe.size],
    ...figures.map((figure) => pipe[figure]),
    ...[levels.get(pipe.from), levels.get(pipe.to)],
  ]);
  const rows = [fields, ...data].map((row) => row.map(asText));
  const quotes = (cell: unknown): boolean =>
    typeof cell === 'string' && (cell.startsWith("'") || OTHER_DELIMITER.test(cell));
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { quotes })}\r\n`;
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
    // Without the member, coordinates mean longitude and latitude; null says that their system is not known.
    crs: report.crs ?? (report.geographic || !report.nodes.some(({ position }) => position) ? undefined : null),
    pbnd: { version: 1, status, cost, lowerBound, gap, units },
  });
  return `${members.slice(0, -1)},"features":[\n${lines.concat(points).join(',\n')}\n]}\n`;
}
