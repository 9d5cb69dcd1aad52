import { closestName, InputError, withPlace, type Attributes } from '@pbnd/graph';
import { reduceKnapsack, reduceSteinerTree } from '@pbnd/instances';
import {
  decodeText,
  fileExtension,
  importGraph,
  isZip,
  parseJson,
  readEdgeTable,
  readGraphJson,
  readInstanceFile,
  readKnapsack,
  readSteinerProblem,
  unpackFile,
  type InputFile,
} from '@pbnd/network-files';
import { checkStudy, preparePlan, studyFiles } from '@pbnd/planning';
import type { Work } from '../../work/work.js';
import { fromPlan } from '../plan.js';
import { isSaved, readSaved } from '../read-saved.js';
import { openCorridors } from './open-corridors.js';
import { isRouteFile, openRoutes } from './open-routes.js';
import { openResult } from './open-result.js';
import { openGraph } from './open-graph.js';
import type { Opened } from './opened.js';

export interface OpenInput {
  readonly files: readonly InputFile[];
  /** Which instance of a JSON Lines file. */
  readonly index: number;
  readonly current: Work;
}

const CORRIDOR_FORMATS = ['geojson', 'inp', 'm', 'net'];
const COST_COLUMNS = ['fixedCost', 'variableCost', 'maxConductance'];
/** These count only as they are spelt: a table of corridors may well have a column `size` or `source`. */
const OTHER_COLUMNS = ['sizes', 'conductance', 'resource'];
/** Two lines of two numbers each. */
const KNAPSACK_START = /^\s*(\d[\d.]*[ \t]+[\d.]+[ \t]*(\n\s*|$)){2}/;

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

function openJson(value: unknown, name: string, { files, current }: OpenInput): Opened {
  const fields = Object(value) as Attributes;
  if (isSaved(value)) return { work: readSaved(value) };
  if ('status' in fields && 'method' in fields) return openResult(fields, name, current);
  if ('medium' in fields) return openStudy(value, name, files);
  if (typeof fields.type === 'string') return openCorridors(files, current);
  return openGraph(importGraph(value), name);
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

function openFile(file: InputFile, input: OpenInput, onWarning: (message: string) => void): Opened {
  const { name } = file;
  const extension = fileExtension(name);
  if (CORRIDOR_FORMATS.includes(extension)) return openCorridors(input.files, input.current);
  const text = isZip(file.bytes) ? '' : decodeText(file.bytes);
  if (extension === 'jsonl' || extension === 'ndjson') return openLine(text, name, input.index);
  if (extension === 'json' || /^\s*[{[]/.test(text)) return openJson(parseJson(text), name, input);
  if (extension === 'stp') return openGraph(reduceSteinerTree(readSteinerProblem(text)), name);
  if (KNAPSACK_START.test(text)) return openGraph(reduceKnapsack(readKnapsack(text)), name);
  if (isRouteFile(extension, text)) return openRoutes(file, input.files);
  if (!/^\s*</.test(text) && !isEdgeTable(file)) return openCorridors(input.files, input.current);
  return openGraph(readInstanceFile(file, { onWarning }), name);
}

/** Opens one file, or a study with its tables, or corridors with their tables of nodes and prices. */
export function openFiles({ files: given, ...rest }: OpenInput): Opened {
  const remarks: string[] = [];
  const onWarning = (message: string): void => void remarks.push(`${message}.`);
  // A GasLib scenario belongs to a simulation; a design has one source and one sink.
  const files = given
    .filter(({ name }) => fileExtension(name) !== 'scn')
    .map((file) =>
      unpackFile(file, { onWarning: (message) => onWarning(`${message}; if that is wrong, save it as UTF-8`) }),
    );
  if (files.length === 0) throw new InputError('a scenario has no network; open its .net file');
  const main = files.find(({ name }) => fileExtension(name) === 'json') ?? files[0];
  const opened = withPlace({ file: main.name }, () => openFile(main, { ...rest, files }, onWarning));
  if (files.length > 1 && !opened.readsAll) remarks.push(`Only ${main.name} was opened.`);
  if (opened.remark !== undefined) remarks.push(opened.remark);
  return remarks.length > 0 ? { ...opened, remark: remarks.join(' ') } : opened;
}
