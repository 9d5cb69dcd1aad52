import { isSchemeWorkbook } from '../networks/jaltantra/blocks.js';
import { holdsShapefile } from '../networks/shapefile/archive.js';
import { topLevelKeys } from './json-keys.js';

/** What a file holds. Later releases may add kinds. */
export type FileKind =
  /** Delimited text or a workbook; also any text that is nothing else. */
  | 'table'
  | 'study'
  /** A graph as graphology exports it. */
  | 'graph-json'
  /** JSON that is nothing else. */
  | 'json'
  | 'json-lines'
  | 'graphml'
  | 'gexf'
  /** What `solveDesign` returned. */
  | 'result'
  /** A `DesignReport`. */
  | 'report'
  /** Saved by the playground. */
  | 'saved-work'
  | 'geojson'
  /** A zip archive of shapefiles. */
  | 'shapefile'
  /** A GIS format that has no reader. */
  | 'other-gis'
  | 'epanet'
  | 'gaslib'
  | 'gaslib-scenario'
  | 'matpower'
  | 'matgas'
  /** A workbook of that program, or its sheet as CSV. */
  | 'jaltantra'
  | 'dimacs'
  | 'tntp'
  | 'edge-list'
  | 'or-library'
  | 'steiner'
  | 'knapsack';

/** The endings that leave no doubt. `.json`, `.xml` and `.net` each go by several kinds. */
const ENDINGS: Readonly<Partial<Record<FileKind, readonly string[]>>> = {
  table: ['csv', 'tsv', 'xlsx', 'xlsm'],
  'json-lines': ['jsonl', 'ndjson'],
  graphml: ['graphml'],
  gexf: ['gexf'],
  geojson: ['geojson'],
  'other-gis': ['shp', 'gpkg', 'kml', 'kmz'],
  epanet: ['inp'],
  'gaslib-scenario': ['scn'],
  matpower: ['m'],
  dimacs: ['gr'],
  tntp: ['tntp'],
  steiner: ['stp'],
};

/** Any of these makes a study, so that one with a setting missing or misspelt is still told so. */
const STUDY_KEYS = ['medium', 'corridors', 'inlet', 'outlet'];
const GLANCE = 1 << 16;
/** Two lines of two numbers each. */
const KNAPSACK_START = /^\s*(\d[\d.]*[ \t]+[\d.]+[ \t]*(\n\s*|$)){2}/;

export function kindByEnding(extension: string): FileKind | undefined {
  return (Object.keys(ENDINGS) as FileKind[]).find((kind) => ENDINGS[kind]?.includes(extension));
}

export function kindOfZip(bytes: Uint8Array): FileKind {
  if (holdsShapefile(bytes)) return 'shapefile';
  return isSchemeWorkbook(bytes) ? 'jaltantra' : 'table';
}

/** Two formats share the ending, or the look, of another. */
export function narrowKind(kind: FileKind, bytes: Uint8Array): FileKind {
  if (kind !== 'matpower' && kind !== 'table') return kind;
  // Only ASCII is looked for, so any encoding will do.
  const start = new TextDecoder().decode(bytes.subarray(0, GLANCE)).replaceAll('\0', '');
  if (/^[ \t]*mgc\.\w+[ \t]*=/m.test(start)) return 'matgas';
  return /^\W*Source Node ID\W/im.test(start) && /^\W*NODE DATA\W*$/im.test(start) ? 'jaltantra' : kind;
}

function kindOfJson(text: string): FileKind {
  const keys = topLevelKeys(text);
  if (keys.has('status') && keys.has('method')) return keys.has('pipes') ? 'report' : 'result';
  if (keys.has('edges')) return 'graph-json';
  if (keys.has('features') || keys.has('geometry') || keys.has('coordinates')) return 'geojson';
  if (STUDY_KEYS.some((key) => keys.has(key))) return 'study';
  if (keys.has('format')) return 'saved-work';
  return keys.has('type') ? 'geojson' : 'json';
}

function kindOfXml(text: string): FileKind {
  const root = /<(?:[\w.-]+:)?(graphml|gexf|boundaryValue|network)[\s>/]/.exec(text)?.[1];
  if (root === 'boundaryValue') return 'gaslib-scenario';
  if (root === 'network') return 'gaslib';
  return root === 'gexf' ? 'gexf' : 'graphml';
}

/** The formats of benchmark collections, which go by many endings. */
function kindOfNumbers(start: string): FileKind | undefined {
  if (/^[ \t]*p[ \t]+sp\s/m.test(start)) return 'dimacs';
  if (/^\s*33D32945/i.test(start)) return 'steiner';
  if (KNAPSACK_START.test(start)) return 'knapsack';
  const firstLine = /^[ \t]*([^#\s].*)/m.exec(start)?.[1].trim() ?? '';
  if (!/^\d[\d.\s]*$/.test(firstLine)) return undefined;
  return firstLine.split(/\s+/).length === 2 ? 'edge-list' : 'or-library';
}

export function kindByContent(text: string, extension: string): FileKind {
  const start = text.slice(0, GLANCE);
  if (extension === 'json' || /^\s*\{/.test(start)) return kindOfJson(text);
  if (/^[ \t]*<NUMBER OF /im.test(start)) return 'tntp';
  if (/^\s*</.test(start)) return kindOfXml(text);
  if (/^[ \t]*\[(JUNCTIONS|PIPES)\]/im.test(text)) return 'epanet';
  if (/^[ \t]*(\w+\.)?baseMVA[ \t]*=/m.test(text)) return 'matpower';
  if (/^\s*\[/.test(start)) return 'json';
  return kindOfNumbers(start) ?? (extension === 'net' ? 'gaslib' : 'table');
}
