export { InputError } from '@pbnd/graph';
export type {
  EdgeBehaviour,
  EdgeLimits,
  EdgeMode,
  NetworkAttributes,
  NetworkEdgeAttributes,
  NetworkNodeAttributes,
  NetworkScenario,
  NetworkSize,
} from './attributes.js';
export { designNetwork } from './design-network.js';
export { formulateNetwork } from './formulate/formulate-network.js';
export { serveNetworkJob } from './jobs/serve-network-job.js';
export type { JobOptions, JobPort, NetworkOptions, NetworkProgress, StartJob } from './options.js';
export type {
  ChosenEdge,
  InfeasibleNetwork,
  NetworkDesign,
  NetworkResult,
  ScenarioState,
  Shortfall,
} from './result.js';
export type { NetworkFault, NetworkVerification } from './verify/faults.js';
export { verifyNetworkDesign } from './verify/verify-network-design.js';
