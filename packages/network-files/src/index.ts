export { readEdgeTable, type EdgeTableOptions } from './instance-files/edge-table.js';
export { importGraph, readGraphJson, writeGraphJson } from './instance-files/graph-json.js';
export { readInstanceFile } from './instance-files/instance-file.js';
export type { ModelForm } from './models/design-program.js';
export { writeModel, writeNetworkModel, type ModelFormat, type ModelOptions } from './models/write-model.js';
export { readEpanet } from './networks/epanet/read-epanet.js';
export { simulateEpanet, simulateEpanetPeriod, type TimedFlow } from './networks/epanet/simulate-epanet.js';
export { simulateWater } from './networks/epanet/simulate-water.js';
export { epanetUnits, type EpanetFlowUnit, type EpanetUnits } from './networks/epanet/units.js';
export { waterGraph } from './networks/epanet/water-graph.js';
export type {
  ActiveElement,
  PressureSwitch,
  WaterNetwork,
  WaterNode,
  WaterPipe,
  WaterPump,
  WaterValve,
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
export { applyNomination } from './networks/gaslib/nominate.js';
export { readGasLib } from './networks/gaslib/read-gaslib.js';
export { readGasLibScenario } from './networks/gaslib/read-scenario.js';
export type { GasSetting } from './networks/gaslib/settings.js';
export { simulateGas, type GasFlowOptions } from './networks/gaslib/simulate-gas.js';
export { readGexf } from './networks/graph-xml/read-gexf.js';
export { readGraphMl } from './networks/graph-xml/read-graphml.js';
export { readJalTantra } from './networks/jaltantra/read-jaltantra.js';
export type { VillageScheme } from './networks/jaltantra/village-scheme.js';
export type { MatgasLink, MatgasNetwork } from './networks/matgas/matgas-network.js';
export { readMatgas } from './networks/matgas/read-matgas.js';
export type { Branch, Bus, PowerNetwork } from './networks/matpower/power-network.js';
export { readGridExpansion, type GridExpansion } from './networks/matpower/read-expansion.js';
export { readMatpower } from './networks/matpower/read-matpower.js';
export { simulatePower } from './networks/matpower/simulate-power.js';
export type { Shapefiles, ShapeLayer } from './networks/shapefile/read-shapefiles.js';
export type {
  ConvergedNetworkFlow,
  NetworkFlow,
  NetworkNodeState,
  PressureViolation,
} from './networks/simulation/network-flow.js';
export { simulateGraph, type GraphFlowOptions } from './networks/simulation/simulate-graph.js';
export type { FileKind } from './opening/file-kind.js';
export { loadFile } from './opening/load-file.js';
export { openFile, type OpenedFile } from './opening/open-file.js';
export { wrongKindOfFile } from './opening/wrong-kind.js';
export { readKnapsack, type KnapsackFile } from './problems/knapsack.js';
export { readSteinerProblem } from './problems/steiner.js';
export { readRouteNetwork, type RouteNetwork, type RouteOptions } from './routes/route-network.js';
export { numberReadings } from './tables/cell-numbers.js';
export { lookalikeWarnings } from './tables/lookalikes.js';
export { previewSheets, readTable, type SheetPreview, type TableOptions } from './tables/read-table.js';
export { headerKey, type TableRow } from './tables/rows.js';
export { Table } from './tables/table.js';
export { parseDecimal } from './text/decimal.js';
export { decodeText, unpackFile, type DecodeOptions } from './text/decode.js';
export { encodeLike } from './text/encode.js';
export { fileExtension, type InputFile } from './text/input-file.js';
export { parseJson, stringifyJson } from './text/json.js';
export { requireReadableSize } from './text/limits.js';
export { splitLines, type FileLine } from './text/lines.js';
