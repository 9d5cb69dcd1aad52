import { formatNumber, type DesignReport, type NodeFigure, type PipeFigure } from '@pbnd/planning';
import { FIGURE_TITLES } from '@pbnd/reports';

type Figure = PipeFigure | NodeFigure;

const present = <Name extends Figure>({ units }: DesignReport, names: readonly Name[]): Name[] =>
  names.filter((name) => units[name] !== undefined);

/** The figure that an edge's width shows. */
export const sizeFigure = (report: DesignReport): PipeFigure =>
  present(report, ['diameter', 'crossSection']).at(0) ?? 'conductance';

/** What a gauge at a node shows. */
export const levelFigure = (report: DesignReport): NodeFigure =>
  present(report, ['pressure', 'voltage']).at(0) ?? 'potential';

/** What drives the flow, and a node's colour shows. For water that is the head, which includes the height. */
export const potentialFigure = (report: DesignReport): NodeFigure =>
  present(report, ['head']).at(0) ?? levelFigure(report);

export const pipeFigures = (report: DesignReport): PipeFigure[] =>
  present(report, [sizeFigure(report), 'length', 'flow', 'velocity', 'currentDensity', 'cost']);

export const nodeFigures = (report: DesignReport): NodeFigure[] => present(report, [levelFigure(report), 'head']);

export function formatFigure(report: DesignReport, figure: Figure, value: number | undefined): string {
  return value === undefined ? '–' : `${formatNumber(value)} ${report.units[figure] ?? ''}`.trim();
}

export function figureHeading(report: DesignReport, figure: Figure): string {
  const unit = report.units[figure];
  return unit ? `${FIGURE_TITLES[figure]} (${unit})` : FIGURE_TITLES[figure];
}
