import { createGraph, InputError, quote } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { parseDecimal } from '../text/decimal.js';
import { amountAt, countAt, readStatements, requireForm, type Statement } from './statements.js';

const MOST_NODES = 5_000_000;
/** Sections that do not change the problem. */
const REMARKS = ['comment', 'comments', 'coordinates', 'presolve', 'solutions', 'tree'];
const SUPPORTED = 'only the plain, undirected Steiner tree problem is supported';

function keyword({ words }: Statement, index = 0): string {
  return words.at(index)?.toLowerCase() ?? '';
}

function splitSections(statements: readonly Statement[]): Map<string, Statement[]> {
  const sections = new Map<string, Statement[]>();
  let open: Statement[] | undefined;
  for (const statement of statements) {
    const { line, words } = statement;
    const name = keyword(statement, 1);
    if (keyword(statement) === 'section') {
      if (sections.has(name)) throw new InputError(`the section ${quote(words[1])} is repeated`, { line });
      if (name !== 'graph' && name !== 'terminals' && !REMARKS.includes(name)) {
        throw new InputError(`unexpected section ${quote(words.slice(1).join(' '))}: ${SUPPORTED}`, { line });
      }
      sections.set(name, (open = []));
    } else if (keyword(statement) === 'end') open = undefined;
    else open?.push(statement);
  }
  if (open) throw new InputError('the file ends inside a section; is it cut short?');
  return sections;
}

function requireSection(sections: Map<string, Statement[]>, name: string, keywords: readonly string[]): Statement[] {
  const section = sections.get(name.toLowerCase());
  if (!section) throw new InputError(`there is no "SECTION ${name}"; is this a file in the STP format?`);
  const stranger = section.find((statement) => !keywords.includes(keyword(statement)));
  if (stranger) throw new InputError(`unexpected ${quote(stranger.words[0])}: ${SUPPORTED}`, { line: stranger.line });
  return section;
}

function announcedCount(section: readonly Statement[], name: string, most?: number): number {
  const statement = section.find((other) => keyword(other) === name.toLowerCase());
  if (!statement) throw new InputError(`the line "${name} count" is missing`);
  requireForm(statement, `${name} count`);
  return countAt(statement, 1, name, most);
}

/** The lines of the given form, of which there must be as many as the line `name` announces. */
function listed(section: readonly Statement[], name: string, form: string): Statement[] {
  const entries = section.filter((statement) => keyword(statement) === form[0].toLowerCase());
  for (const entry of entries) requireForm(entry, form);
  const count = announcedCount(section, name);
  if (count !== entries.length)
    throw new InputError(`${count} are announced, but ${entries.length} follow`, { field: name });
  return entries;
}

function nodeAt(graph: AbstractGraph, statement: Statement, index: number): string {
  const key = String(countAt(statement, index, 'node'));
  if (graph.hasNode(key)) return key;
  throw new InputError(`there is no node ${key}; they count from 1 to ${graph.order}`, { line: statement.line });
}

function placeNode(graph: AbstractGraph, statement: Statement): void {
  const [x, y] = statement.words.slice(2).map(parseDecimal);
  if (keyword(statement) !== 'dd' || x === undefined || y === undefined) return;
  graph.mergeNodeAttributes(nodeAt(graph, statement, 1), { x, y });
}

/**
 * Reads a Steiner tree problem in SteinLib's STP format: an undirected graph with the attribute `terminals`, whose
 * edges have a `cost`. Nodes keep their numbers, and edges are numbered from 1.
 */
export function readSteinerProblem(text: string): AbstractGraph {
  const sections = splitSections(readStatements(text));
  const network = requireSection(sections, 'Graph', ['nodes', 'edges', 'e']);
  const terminals = requireSection(sections, 'Terminals', ['terminals', 't']);
  const nodeCount = announcedCount(network, 'Nodes', MOST_NODES);
  const graph = createGraph('undirected');
  for (let node = 1; node <= nodeCount; node++) graph.addNode(node);
  listed(network, 'Edges', 'E node node cost').forEach((edge, index) => {
    graph.addEdgeWithKey(index + 1, nodeAt(graph, edge, 1), nodeAt(graph, edge, 2), {
      cost: amountAt(edge, 3, 'cost'),
    });
  });
  for (const statement of sections.get('coordinates') ?? []) placeNode(graph, statement);
  const keys = listed(terminals, 'Terminals', 'T node').map((terminal) => nodeAt(graph, terminal, 1));
  return graph.setAttribute('terminals', keys);
}
