export { Dijkstra, type DijkstraOptions } from './dijkstra.js';
export {
  prepare,
  shortestPath,
  shortestPathTree,
  type PreparedGraph,
  type ShortestPath,
  type TreeNode,
  type TreeOptions,
  type WeightOptions,
} from './shortest-path.js';
