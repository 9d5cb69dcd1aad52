export { InputError } from '@pbnd/graph';
export type {
  BoundOnly,
  BuiltEdge,
  CandidateAttributes,
  Design,
  DesignAttributes,
  DesignResult,
  Infeasible,
  NodePotential,
  Size,
} from '@pbnd/graph';
export { METHOD_NAMES } from './choose-method.js';
export { assembleFrontier, type Frontier, type FrontierPoint, type FrontierSample } from './frontier/assemble.js';
export { frontierDuties, type FrontierDuty, type FrontierRange } from './frontier/duties.js';
export { traceFrontier, type FrontierOptions } from './frontier/trace.js';
export type { MethodName } from './method.js';
export type { DesignOptions, DesignProgress } from './options.js';
export { solveDesign } from './solve-design.js';
export type { DesignFault, DesignFaultKind, Verification } from './verify/verification.js';
export { verifyDesign } from './verify/verify-design.js';
