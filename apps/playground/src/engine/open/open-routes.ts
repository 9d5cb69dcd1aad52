import type { Attributes } from '@pbnd/graph';
import { readRouteNetwork, type InputFile } from '@pbnd/network-files';
import { openGraph } from './open-graph.js';
import type { Opened } from './opened.js';

/** A second file holds the resources of a DIMACS pair. */
export function openRoutes(file: InputFile, files: readonly InputFile[]): Opened {
  const resourceFile = files.length === 2 ? files.find((other) => other !== file) : undefined;
  const { graph, cost, resource } = readRouteNetwork(file, { resourceFile });
  if (graph.hasAttribute('target')) graph.setAttribute('sink', graph.getAttribute('target'));
  graph.updateEachEdgeAttributes((_, edge: Attributes) => ({ cost: edge[cost], resource: edge[resource] }));
  return { ...openGraph(graph, file.name), readsAll: files.length <= 2 };
}
