export { distanceBetween } from './network/geometry.js';
export type { Corridor, CorridorNetwork, ExistingPipe, Position, Site } from './network/network.js';
export { readNetwork } from './network/read-network.js';
export { buildPlan, preparePlan, type Plan } from './plan/build-plan.js';
export { readCatalogue, type Catalogue, type CatalogueSize } from './plan/catalogue.js';
export { reportDesign } from './report/report-design.js';
export { reportPlan } from './report/report-plan.js';
export type {
  BillLine,
  NodeFigure,
  PipeFigure,
  ProfilePoint,
  Report,
  ReportNode,
  ReportPipe,
} from './report/report.js';
export { FIGURE_TITLES, reportTables, type ReportColumn, type ReportTable } from './report/tables.js';
export { checkStudy, readStudy } from './study/read-study.js';
export { studyFiles } from './study/study-files.js';
export { MEDIUM_NAMES, type MediumName, type PricedSize, type Study } from './study/study.js';
export { formatNumber } from './units/format.js';
export { splitQuantity, type WrittenQuantity } from './units/quantity.js';
export type { Basemap } from './writers/map/basemap.js';
export {
  REPORT_FORMATS,
  reportFormatOf,
  writeReport,
  type ReportFormat,
  type WriteReportOptions,
} from './writers/write-report.js';
