import type { DesignReport, NodeFigure, PipeFigure } from '@pbnd/planning';
import {
  titleOf,
  formatFigure,
  headingOf,
  levelFigure,
  nodeFigures,
  pipeFigures,
  potentialFigure,
  sizeFigure,
  type Figure,
} from './figures.js';
import { limitTables } from './limit-tables.js';
import { inCriticalLoading } from './loadings.js';
import { mapScales, type MapScales } from './map-scales.js';
import { profileChart, type ProfileChart } from './profile.js';
import { profileTable, reportTables, type ReportTable, type ReportTables } from './tables.js';

/** What to show of a report and what to call it, whether on a terminal, on a page or in a file. */
export interface Presentation {
  /** The figures that its pipes and nodes have, in the order in which to show them. */
  readonly pipeFigures: readonly PipeFigure[];
  readonly nodeFigures: readonly NodeFigure[];
  /** How large a pipe is: its diameter, cross-section or conductance. */
  readonly sizeFigure: PipeFigure;
  /** What a gauge at a node shows. */
  readonly levelFigure: NodeFigure;
  /** What drives the flow. For water that is the head. */
  readonly potentialFigure: NodeFigure;
  /** Such as "Pressure". */
  readonly title: (figure: Figure) => string;
  /** Such as "Pressure (bar)". */
  readonly heading: (figure: Figure) => string;
  /** Such as "38.5 bar". */
  readonly format: (figure: Figure, value: number | undefined) => string;
  /** A row for each of the report's bill lines, pipes and nodes, in their order. */
  readonly tables: () => ReportTables;
  /** Undefined without a design. */
  readonly profile: () => ProfileChart | undefined;
  /** The profile of a whole network as a table, in the loading that comes nearest a least pressure. */
  readonly profileTable: () => ReportTable | undefined;
  /** Of a whole network: its shortfalls, the limits that bind, and its loadings, as far as it has any. */
  readonly limitTables: () => ReportTable[];
  /** The colours of its maps by size and by pressure. */
  readonly scales: () => MapScales;
}

/**
 * A report as text and plain data, for a program that shows it in its own way. The call itself takes constant time.
 *
 * @example
 * const { format, levelFigure } = presentReport(report);
 * for (const node of report.nodes) console.log(node.key, format(levelFigure, node[levelFigure]));
 */
export function presentReport(report: DesignReport): Presentation {
  return {
    pipeFigures: pipeFigures(report),
    nodeFigures: nodeFigures(report),
    sizeFigure: sizeFigure(report),
    levelFigure: levelFigure(report),
    potentialFigure: potentialFigure(report),
    title: (figure) => titleOf(report, figure),
    heading: (figure) => headingOf(report, figure),
    format: (figure, value) => formatFigure(report, figure, value),
    tables: () => reportTables(report),
    profile: () => profileChart(report),
    profileTable: () => profileTable(inCriticalLoading(report)),
    limitTables: () => limitTables(report),
    scales: () => mapScales(report),
  };
}
