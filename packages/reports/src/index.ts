export { MAP_COLOURS } from './colours.js';
export type { Figure } from './figures.js';
export type { MapScales, SizeClass } from './map-scales.js';
export type { CostCurve, CostCurvePoint } from './plots/cost-curve.js';
export { writeCostCurveSvg } from './plots/curve-svg.js';
export { writeCostCurveText } from './plots/curve-text.js';
export { presentReport, type Presentation } from './present-report.js';
export type { ProfileChart } from './profile.js';
export { readWorldAtlas } from './read-world-atlas.js';
export type { ReportColumn, ReportTable, ReportTables } from './tables.js';
export type { Basemap } from './writers/map/basemap.js';
export {
  REPORT_FORMATS,
  reportFormatOf,
  reportPartOf,
  writeReport,
  type ReportFormat,
  type ReportPart,
  type WriteReportOptions,
} from './writers/write-report.js';
