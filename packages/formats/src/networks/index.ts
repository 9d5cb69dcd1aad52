export { readEpanet } from './epanet/read-epanet.js';
export type { EpanetFlowUnit } from './epanet/units.js';
export type { ActiveElement, PressureSwitch, WaterNetwork, WaterNode, WaterPipe } from './epanet/water-network.js';
export type {
  GasFitting,
  GasNetwork,
  GasNode,
  GasPipe,
  GasQuality,
  GasScenario,
  Nomination,
} from './gaslib/gas-network.js';
export { readGasLib } from './gaslib/read-gaslib.js';
export { readGasLibScenario } from './gaslib/read-scenario.js';
export type { Branch, Bus, PowerNetwork } from './matpower/power-network.js';
export { readMatpower } from './matpower/read-matpower.js';
export { simulateWater } from './epanet/simulate-water.js';
export { waterGraph } from './epanet/water-graph.js';
export { writeEpanet } from './epanet/write-epanet.js';
export { simulateGas, type GasFlowOptions } from './gaslib/simulate-gas.js';
export { simulatePower } from './matpower/simulate-power.js';
export type {
  ConvergedNetworkFlow,
  NetworkFlow,
  NetworkNodeState,
  PressureViolation,
} from './simulation/network-flow.js';
export { simulateGraph, type GraphFlowOptions } from './simulation/simulate-graph.js';
export { readGexf } from './graph-xml/read-gexf.js';
export { readGraphMl } from './graph-xml/read-graphml.js';
