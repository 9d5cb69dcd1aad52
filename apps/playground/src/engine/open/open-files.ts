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
} from '@pbnd/network-files';
import { baseName, type Work } from '../../work/work.js';
import { readSaved } from '../saved/read-saved.js';
import { openRoutes } from './open-routes.js';
import { openResult } from './open-result.js';
import { openGraph } from './open-graph.js';
import { openPlanFiles, openStudy } from './open-study.js';
import type { DroppedFile, Opened } from './opened.js';

export interface OpenInput {
  readonly files: readonly InputFile[];
  /** Which instance of a JSON Lines file. */
  readonly index: number;
  readonly current: Work;
  /** Whether that is an example that the user has not changed. */
  readonly isExample?: boolean;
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
  file: DroppedFile,
  files: readonly DroppedFile[],
  { index, current, isExample = false }: OpenInput,
  onWarning: (message: string) => void,
): Opened | Promise<Opened> {
  const { name } = file;
  switch (file.kind) {
    case 'study':
      return openStudy(
        file,
        files.filter((other) => other !== file),
        current,
      );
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
    case 'graph-json':
    case 'json':
    case 'graphml':
    case 'gexf':
      return openGraph(readInstanceFile(file, { onWarning }), name);
    default:
      if (file.kind === 'table' && isEdgeTable(file)) return openGraph(readInstanceFile(file, { onWarning }), name);
      return openPlanFiles(files, current, isExample);
  }
}

/** Opens one file, a study with its files, or the files of a plan, which may belong to the open one. */
export async function openFiles(input: OpenInput): Promise<Opened> {
  const remarks: string[] = [];
  const onWarning = (message: string): void => void remarks.push(`${message}.`);
  const onGuess = (message: string, about?: string): void =>
    onWarning(about === 'encoding' ? `${message}; if that is wrong, save it as UTF-8` : message);
  const loaded = await Promise.all(input.files.map((file) => loadFile({ ...file, name: baseName(file.name) })));
  const files = loaded.map((file) => ({ ...openFile(unpackFile(file, { onWarning: onGuess })), packed: file.bytes }));
  const main = LEADING_KINDS.map((kind) => files.find((file) => file.kind === kind)).find(Boolean) ?? files[0];
  let opened: Opened;
  try {
    opened = await openMain(main, files, input, onWarning);
  } catch (error) {
    return withPlace({ file: main.name }, () => {
      throw error;
    });
  }
  if (files.length > 1 && !opened.readsAll) remarks.push(`Only ${main.name} was opened.`);
  if (opened.remark !== undefined) remarks.push(opened.remark);
  return remarks.length > 0 ? { ...opened, remark: remarks.join(' ') } : opened;
}
