export {
  answerStudy,
  type AnswerOptions,
  type AnyResult,
  type StudyAnswer,
  type StudyProgress,
} from './answer/answer-study.js';
export { inLoading } from './answer/in-loading.js';
export { reportDesign } from './answer/report-design.js';
export { reportPlan } from './answer/report-plan.js';
export type {
  BillLine,
  DesignReport,
  LoadingState,
  NodeFigure,
  PipeFigure,
  ProfilePoint,
  ReportLimit,
  ReportLoading,
  ReportNode,
  ReportPipe,
  Work,
} from './answer/report.js';
export type { CorridorEdit, EditedCell, SiteEdit, StudyEdits } from './edits/edits.js';
export { listNetwork, type NetworkListing } from './edits/list-network.js';
export { distanceBetween, EARTH_RADIUS } from './network/geometry.js';
export type {
  Candidate,
  Circuits,
  Corridor,
  CorridorNetwork,
  EdgeLaw,
  ElementKind,
  ExistingPipe,
  Loading,
  Position,
  Site,
  SiteLoad,
  Station,
} from './network/network.js';
export type { PlanOptions } from './network/memory.js';
export { readCorridors } from './network/read-corridors.js';
export type { Plan } from './plan/build-plan.js';
export { readCatalogue, type Catalogue, type CatalogueSize } from './plan/catalogue.js';
export { planAxis, type PlanAxis } from './plan/plan-axis.js';
export { buildPlan, preparePlan } from './plan/prepare-plan.js';
export { impliedRole } from './study/file-role.js';
export { withFileSettings } from './study/file-settings.js';
export { impliedMedium } from './study/implied-medium.js';
export {
  BUILD_ACTIONS,
  type BuildAction,
  type NetworkStudy,
  type Selection,
  type StudyLoading,
} from './study/network-study.js';
export { checkNetworkStudy, checkStudy, readNetworkStudy, readStudy } from './study/read-study.js';
export { studyFiles } from './study/study-files.js';
export { MEDIUM_NAMES, type MediumName, type PricedSize, type Study } from './study/study.js';
export { decimalsFor, formatBound, formatDigits, formatGap, formatNumber, formatQuantity } from './units/format.js';
export { splitQuantity, type WrittenQuantity } from './units/quantity.js';
export { findUnit } from './units/units.js';
export type { NetworkPlan } from './whole/network-plan.js';
