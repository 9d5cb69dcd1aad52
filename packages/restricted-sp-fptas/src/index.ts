export { InputError } from '@pbnd/graph';
export { paretoFront, prepare, restrictedShortestPath } from './restricted-shortest-path.js';
export type {
  Algorithm,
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
  Status,
} from './types.js';
