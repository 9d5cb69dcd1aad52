export {
  ConvergenceError,
  effectiveConductance,
  effectiveResistance,
  resistanceGradient,
} from './effective-resistance.js';
export type { Curve } from './elements/curves.js';
export { readEdgeElement, type ElementRules } from './elements/read-elements.js';
export type {
  Compressor,
  ConvergedFlow,
  Convergence,
  EdgeFlow,
  Emitter,
  FlowChanges,
  FlowEdgeAttributes,
  FlowNodeAttributes,
  FlowOptions,
  FlowResult,
  FlowWarning,
  KeyedValues,
  NodeState,
  NodeValues,
  PreparedFlow,
  PressureDriven,
  Pump,
  Regulator,
  ResistanceOptions,
  UnconvergedFlow,
} from './flow-types.js';
export { directCurrentConductance, type Conductor } from './laws/direct-current.js';
export { darcyFriction, TRANSITIONAL_REYNOLDS, type Friction } from './laws/friction.js';
export {
  compressibilityFactor,
  HYDROGEN,
  NATURAL_GAS,
  normalDensity,
  weymouthConductance,
  type Gas,
  type GasPipe,
  type GasState,
  type HeatingValues,
} from './laws/gas.js';
export type { Pipe } from './laws/pipe.js';
export {
  darcyWeisbachAttributes,
  HAZEN_WILLIAMS_EXPONENT,
  hazenWilliamsConductance,
  manningConductance,
  minorLoss,
  type WaterPipe,
} from './laws/water.js';
export type { PreparedLaplacian } from './linear/laplacian-types.js';
export { prepareLaplacian, type LinearSolver } from './linear/laplacian.js';
export { prepareFlow, solveFlow } from './solve-flow.js';
export { prepareUnitFlow, type PreparedUnitFlow, type UnitFlow } from './unit-flow.js';
