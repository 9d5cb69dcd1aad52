export { InputError } from '@pbnd/graph';
export { paretoFront, prepare, restrictedShortestPath } from './restricted-shortest-path.js';
export type {
  PathAlgorithm,
  FoundPath,
  Front,
  FrontOptions,
  FrontResult,
  GraphOptions,
  NoPath,
  Path,
  PathResult,
  PreparedGraph,
  QueryOptions,
  PathStatus,
} from './types.js';
