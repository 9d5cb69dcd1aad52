export type { CostCurve, CostCurvePoint } from './plots/cost-curve.js';
export { writeCostCurveSvg } from './plots/curve-svg.js';
export { writeCostCurveText } from './plots/curve-text.js';
export { FIGURE_TITLES, reportTables, type ReportColumn, type ReportTable } from './tables.js';
export type { Basemap } from './writers/map/basemap.js';
export {
  REPORT_FORMATS,
  reportFormatOf,
  writeReport,
  type ReportFormat,
  type WriteReportOptions,
} from './writers/write-report.js';
