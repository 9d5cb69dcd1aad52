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
