export { readEdgeTable, type EdgeTableOptions } from './instance-files/edge-table.js';
export { importGraph, readGraphJson, writeGraphJson } from './instance-files/graph-json.js';
export { readInstanceFile } from './instance-files/instance-file.js';
export type { ModelForm } from './models/design-program.js';
export { writeModel, type ModelFormat, type ModelOptions } from './models/write-model.js';
export { readEpanet } from './networks/epanet/read-epanet.js';
export { simulateWater } from './networks/epanet/simulate-water.js';
export type { EpanetFlowUnit } from './networks/epanet/units.js';
export { waterGraph } from './networks/epanet/water-graph.js';
export type {
  ActiveElement,
  PressureSwitch,
  WaterNetwork,
  WaterNode,
  WaterPipe,
} from './networks/epanet/water-network.js';
export { writeEpanet } from './networks/epanet/write-epanet.js';
export type {
  GasFitting,
  GasNetwork,
  GasNode,
  GasPipe,
  GasQuality,
  GasScenario,
  Nomination,
} from './networks/gaslib/gas-network.js';
export { readGasLib } from './networks/gaslib/read-gaslib.js';
export { readGasLibScenario } from './networks/gaslib/read-scenario.js';
export { simulateGas, type GasFlowOptions } from './networks/gaslib/simulate-gas.js';
export { readGexf } from './networks/graph-xml/read-gexf.js';
export { readGraphMl } from './networks/graph-xml/read-graphml.js';
export type { Branch, Bus, PowerNetwork } from './networks/matpower/power-network.js';
export { readMatpower } from './networks/matpower/read-matpower.js';
export { simulatePower } from './networks/matpower/simulate-power.js';
export type {
  ConvergedNetworkFlow,
  NetworkFlow,
  NetworkNodeState,
  PressureViolation,
} from './networks/simulation/network-flow.js';
export { simulateGraph, type GraphFlowOptions } from './networks/simulation/simulate-graph.js';
export type { Corridor, CorridorNetwork, ExistingPipe, Position, Site } from './planning/network/network.js';
export { readCorridors } from './planning/network/read-corridors.js';
export { buildPlan, preparePlan, type Plan } from './planning/plan/build-plan.js';
export { readCatalogue, type Catalogue, type CatalogueSize } from './planning/plan/catalogue.js';
export { reportDesign } from './planning/report/report-design.js';
export { reportPlan } from './planning/report/report-plan.js';
export type {
  BillLine,
  NodeFigure,
  PipeFigure,
  ProfilePoint,
  DesignReport,
  ReportNode,
  ReportPipe,
} from './planning/report/report.js';
export { checkStudy, readStudy } from './planning/study/read-study.js';
export { studyFiles } from './planning/study/study-files.js';
export { MEDIUM_NAMES, type MediumName, type PricedSize, type Study } from './planning/study/study.js';
export type { Basemap } from './planning/writers/map/basemap.js';
export {
  REPORT_FORMATS,
  writeReport,
  type ReportFormat,
  type WriteReportOptions,
} from './planning/writers/write-report.js';
export type { CostCurve, CostCurvePoint } from './plots/cost-curve.js';
export { writeCostCurveSvg } from './plots/curve-svg.js';
export { planAxis, type PlanAxis } from './plots/plan-axis.js';
export { readKnapsack, type KnapsackFile } from './problems/knapsack.js';
export { readSteinerProblem } from './problems/steiner.js';
export { readRouteNetwork, type RouteNetwork, type RouteOptions } from './routes/route-network.js';
export { decodeText, unpackFile, type DecodeOptions } from './text/decode.js';
export { type InputFile } from './text/input-file.js';
export { stringifyJson } from './text/json.js';

// For the command line and the playground only: left out of the published types, and free to change.
/** @internal */
export { distanceBetween } from './planning/network/geometry.js';
/** @internal */
export { FIGURE_TITLES, reportTables, type ReportColumn, type ReportTable } from './planning/report/tables.js';
/** @internal */
export { formatDigits, formatNumber } from './planning/units/format.js';
/** @internal */
export { splitQuantity, type WrittenQuantity } from './planning/units/quantity.js';
/** @internal */
export { reportFormatOf } from './planning/writers/write-report.js';
/** @internal */
export { writeCostCurveText } from './plots/curve-text.js';
/** @internal */
export { parseDecimal } from './text/decimal.js';
/** @internal */
export { detectUtf16 } from './text/decode.js';
/** @internal */
export { fileExtension, isZip } from './text/input-file.js';
/** @internal */
export { parseJson } from './text/json.js';
/** @internal */
export { requireReadableSize } from './text/limits.js';
