import { closestName, InputError, withPlace } from '@pbnd/graph';
import { reduceKnapsack, reduceSteinerTree } from '@pbnd/instances';
import {
  loadFile,
  openFile,
  readEdgeTable,
  readGraphJson,
  readInstanceFile,
  readKnapsack,
  readSteinerProblem,
  unpackFile,
  type FileKind,
  type InputFile,
  type OpenedFile,
} from '@pbnd/network-files';
import { checkStudy, preparePlan, studyFiles } from '@pbnd/planning';
import type { Work } from '../../work/work.js';
import { fromPlan } from '../plan.js';
import { readSaved } from '../read-saved.js';
import { openCorridors } from './open-corridors.js';
import { openRoutes } from './open-routes.js';
import { openResult } from './open-result.js';
import { openGraph } from './open-graph.js';
import type { Opened } from './opened.js';

export interface OpenInput {
  readonly files: readonly InputFile[];
  /** Which instance of a JSON Lines file. */
  readonly index: number;
  readonly current: Work;
}

/** Of several files, the first of these kinds says what is opened. */
const LEADING_KINDS: readonly FileKind[] = ['study', 'saved-work', 'graph-json', 'json'];
const COST_COLUMNS = ['fixedCost', 'variableCost', 'maxConductance'];
/** These count only as they are spelt: a table of corridors may well have a column `size` or `source`. */
const OTHER_COLUMNS = ['sizes', 'conductance', 'resource'];

function openLine(text: string, name: string, index: number): Opened {
  const lines = text.split('\n').flatMap((content, at) => (content.trim() === '' ? [] : { content, number: at + 1 }));
  const line = lines.at(index);
  if (line === undefined) throw new InputError('the file is empty');
  const opened = withPlace({ line: line.number }, () =>
    openGraph(readGraphJson(line.content, line.number), `${name}, line ${line.number}`),
  );
  if (lines.length === 1) return opened;
  return { ...opened, count: lines.length, remark: `This is instance ${index + 1} of ${lines.length} in ${name}.` };
}

function openStudy(value: unknown, name: string, files: readonly InputFile[]): Opened {
  const study = checkStudy(value);
  const needed = studyFiles(study);
  if (files.length === 1)
    throw new InputError(`open this study together with ${new Intl.ListFormat('en').format(needed)}`);
  return { work: fromPlan(preparePlan(study, files), name), readsAll: true };
}

function isUnitFree(header: string): boolean {
  const name = header.replace(/\s*[([].*$/, '');
  return OTHER_COLUMNS.includes(name.toLowerCase()) || closestName(name, COST_COLUMNS) !== undefined;
}

/** Whether a table has a column of figures without units, or one meant to be. */
function isEdgeTable({ bytes }: InputFile): boolean {
  try {
    return readEdgeTable(bytes, { numberColumns: {} }).someEdge((_, edge) => Object.keys(edge).some(isUnitFree));
  } catch {
    return false;
  }
}

function openMain(
  file: OpenedFile,
  files: readonly OpenedFile[],
  { index, current }: OpenInput,
  onWarning: (message: string) => void,
): Opened {
  const { name } = file;
  switch (file.kind) {
    case 'study':
      return openStudy(file.json(), name, files);
    case 'saved-work':
      return { work: readSaved(file.json()) };
    case 'result':
      return openResult(file.json(), name, current);
    case 'json-lines':
      return openLine(file.text(), name, index);
    case 'steiner':
      return openGraph(reduceSteinerTree(readSteinerProblem(file.text())), name);
    case 'knapsack':
      return openGraph(reduceKnapsack(readKnapsack(file.text())), name);
    case 'dimacs':
    case 'tntp':
    case 'edge-list':
    case 'or-library':
      return openRoutes(file, files);
    case 'geojson':
    case 'shapefile':
    case 'epanet':
    case 'gaslib':
    case 'matpower':
      return openCorridors(files, current);
    default:
      if (file.kind === 'table' && !isEdgeTable(file)) return openCorridors(files, current);
      return openGraph(readInstanceFile(file, { onWarning }), name);
  }
}

/** Opens one file, or a study with its tables, or corridors with their tables of nodes and prices. */
export function openFiles(input: OpenInput): Opened {
  const remarks: string[] = [];
  const onWarning = (message: string): void => void remarks.push(`${message}.`);
  const files = input.files
    .map((file) =>
      openFile(
        unpackFile(file, {
          onWarning: (message, about) =>
            onWarning(about === 'encoding' ? `${message}; if that is wrong, save it as UTF-8` : message),
        }),
      ),
    )
    // A GasLib scenario belongs to a simulation; a design has one source and one sink.
    .filter(({ kind }) => kind !== 'gaslib-scenario');
  if (files.length === 0) throw new InputError('a scenario has no network; open its .net file');
  const main = LEADING_KINDS.map((kind) => files.find((file) => file.kind === kind)).find(Boolean) ?? files[0];
  const opened = withPlace({ file: main.name }, () => openMain(main, files, input, onWarning));
  if (files.length > 1 && !opened.readsAll) remarks.push(`Only ${main.name} was opened.`);
  if (opened.remark !== undefined) remarks.push(opened.remark);
  return remarks.length > 0 ? { ...opened, remark: remarks.join(' ') } : opened;
}

/** As `openFiles`, after fetching the readers that only some files need. */
export async function loadAndOpenFiles(input: OpenInput): Promise<Opened> {
  return openFiles({ ...input, files: await Promise.all(input.files.map(loadFile)) });
}
