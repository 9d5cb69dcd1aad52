export * from './verify/index.js';
export * from './frontier/index.js';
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
export { methodNames } from './choose-method.js';
export type { MethodName } from './method.js';
export type { DesignOptions, DesignProgress } from './options.js';
export { solveDesign } from './solve-design.js';
