import type { Attributes } from '@pbnd/graph';
import { readRouteNetwork, type InputFile } from '@pbnd/network-files';
import { openGraph } from './open-graph.js';
import type { Opened } from './opened.js';

const TABLES = ['csv', 'tsv'];
const NUMBERS_FIRST = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*\d[\d. \t]*\n/;
const DIMACS_OR_TNTP = /^[ \t]*(?:p[ \t]+sp\s|<NUMBER OF )/im;
const GLANCE = 4096;

/** Whether this is one of the formats that only `pbnd rsp` reads. */
export function isRouteFile(extension: string, text: string): boolean {
  const start = text.slice(0, GLANCE);
  return !TABLES.includes(extension) && (NUMBERS_FIRST.test(start) || DIMACS_OR_TNTP.test(start));
}

/** A second file holds the resources of a DIMACS pair. */
export function openRoutes(file: InputFile, files: readonly InputFile[]): Opened {
  const resourceFile = files.length === 2 ? files.find((other) => other !== file) : undefined;
  const { graph, cost, resource } = readRouteNetwork(file, { resourceFile });
  if (graph.hasAttribute('target')) graph.setAttribute('sink', graph.getAttribute('target'));
  graph.updateEachEdgeAttributes((_, edge: Attributes) => ({ cost: edge[cost], resource: edge[resource] }));
  return { ...openGraph(graph, file.name), readsAll: files.length <= 2 };
}
