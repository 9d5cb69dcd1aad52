export { answerStudy, type AnswerOptions, type StudyAnswer, type StudyProgress } from './answer/answer-study.js';
export { reportDesign } from './answer/report-design.js';
export { reportPlan } from './answer/report-plan.js';
export type {
  BillLine,
  DesignReport,
  NodeFigure,
  PipeFigure,
  ProfilePoint,
  ReportNode,
  ReportPipe,
} from './answer/report.js';
export { distanceBetween, EARTH_RADIUS } from './network/geometry.js';
export type { Corridor, CorridorNetwork, ExistingPipe, Position, Site } from './network/network.js';
export { readCorridors } from './network/read-corridors.js';
export { buildPlan, preparePlan, type Plan } from './plan/build-plan.js';
export { readCatalogue, type Catalogue, type CatalogueSize } from './plan/catalogue.js';
export { planAxis, type PlanAxis } from './plan/plan-axis.js';
export { checkStudy, readStudy } from './study/read-study.js';
export { studyFiles } from './study/study-files.js';
export { MEDIUM_NAMES, type MediumName, type PricedSize, type Study } from './study/study.js';
export { decimalsFor, formatBound, formatDigits, formatGap, formatNumber, formatQuantity } from './units/format.js';
export { splitQuantity, type WrittenQuantity } from './units/quantity.js';
export { findUnit } from './units/units.js';
