import type { AbstractGraph, Attributes } from 'graphology-types';
import { readNetwork } from './network/read-network.js';
import { Router } from './router.js';
import { readSettings, type Settings } from './settings.js';
import type {
  FrontOptions,
  FrontResult,
  GraphOptions,
  NodeKey,
  PathResult,
  PreparedGraph,
  QueryOptions,
} from './types.js';

function readFrontSettings(options: FrontOptions = {}): Settings {
  return readSettings({ ...options, limit: options.limit ?? Infinity });
}

/** Reads, checks and contracts a graph once, in O(m log m), for many queries. */
export function prepare<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  options?: GraphOptions<NodeAttributes, EdgeAttributes>,
): PreparedGraph {
  const router = new Router(readNetwork(graph, options));
  return {
    query: (source, target, query) => router.best(source, target, readSettings(query)),
    paretoFront: (source, target, query) => router.front(source, target, readFrontSettings(query)),
  };
}

/**
 * The cheapest path whose resource is at most `limit`, with a proven lower bound. The problem is NP-hard.
 *
 * With epsilon 0 the path is optimal, and of least resource among the optimal ones; the time can be exponential.
 * With epsilon ε > 0 it costs at most 1 + ε times the bound, in O(m n (log log n + 1/ε)) on every graph (Lorenz and
 * Raz, "A simple efficient approximation scheme for the restricted shortest path problem", 2001).
 */
export function restrictedShortestPath<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  source: NodeKey,
  target: NodeKey,
  options: GraphOptions<NodeAttributes, EdgeAttributes> & QueryOptions,
): PathResult {
  const settings = readSettings(options);
  return new Router(readNetwork(graph, options)).best(source, target, settings);
}

/**
 * The trade-off between cost and resource: for every path, the front has one with no more resource and at most
 * 1 + ε times its cost. With ε > 0 the time is polynomial in the size of the input and 1/ε.
 */
export function paretoFront<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  source: NodeKey,
  target: NodeKey,
  options?: GraphOptions<NodeAttributes, EdgeAttributes> & FrontOptions,
): FrontResult {
  const settings = readFrontSettings(options);
  return new Router(readNetwork(graph, options)).front(source, target, settings);
}
