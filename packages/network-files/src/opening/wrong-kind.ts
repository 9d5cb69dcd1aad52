import { InputError } from '@pbnd/graph';
import type { FileKind } from './file-kind.js';
import type { OpenedFile } from './open-file.js';

const physical = (what: string): string =>
  `${what}, which describes pipes or lines in physical units; use pbnd plan to design on it`;
const INSTANCE = 'an instance without units; use pbnd solve on it';
const ROUTES = 'a routing problem; use pbnd rsp on it';

const WHAT_IT_IS: Readonly<Record<FileKind, string>> = {
  table: 'a table',
  study: 'a study; use pbnd plan on it',
  'graph-json': INSTANCE,
  json: 'JSON, but neither GeoJSON nor a study or an instance',
  'json-lines': 'a list of instances; use pbnd solve on it',
  graphml: INSTANCE,
  gexf: INSTANCE,
  result: 'a result, which has no network of its own; use pbnd verify on it',
  report: 'the report of a plan; open its study or its work file',
  'saved-work': 'work saved by the playground; open it there',
  geojson: physical('GeoJSON'),
  shapefile: physical('a zipped shapefile'),
  'other-gis':
    'a GIS file that is not read; zip a .shp with its .dbf and .prj, or export the layer as GeoJSON in WGS 84',
  epanet: physical('an EPANET model'),
  gaslib: physical('a GasLib network'),
  'gaslib-scenario': 'a scenario: give the .net file before it',
  matpower: physical('a MATPOWER case'),
  matgas: physical('a matgas file'),
  jaltantra: physical('a JalTantra workbook'),
  dimacs: ROUTES,
  tntp: ROUTES,
  'edge-list': ROUTES,
  'or-library': ROUTES,
  steiner: 'a Steiner tree problem; use pbnd generate steiner on it',
  knapsack: 'a knapsack problem; use pbnd generate knapsack on it',
};

/** The error for a file of a kind that the caller has no use for. It says what the file is, and what takes it. */
export function wrongKindOfFile({ name, kind }: Pick<OpenedFile, 'name' | 'kind'>): InputError {
  return new InputError(`this is ${WHAT_IT_IS[kind]}`, { file: name }, { fault: 'wrong-kind-of-file', kind });
}
