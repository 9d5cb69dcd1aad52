import { InputError } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readNumber } from '../networks/read-number.js';
import { countAt, readStatements, requireForm, type Statement } from '../problems/statements.js';
import { addArc, createNumberedGraph, requireArcCount } from './numbered-graph.js';

/** Files agree on the meaning of these columns, whatever they call them; they differ in the later ones. */
const FIXED_COLUMNS = ['from', 'to', 'capacity', 'length', 'free_flow_time', 'b', 'power'];
const USUAL_COLUMNS = [...FIXED_COLUMNS, 'speed', 'toll', 'link_type'];
const FEWEST_COLUMNS = 5;

interface Sections {
  readonly metadata: Map<string, Statement>;
  /** The last comment before the links. */
  header: readonly string[];
  readonly links: Statement[];
}

function splitSections(text: string): Sections {
  const sections: Sections = { metadata: new Map(), header: [], links: [] };
  for (const { line, words } of readStatements(text.replaceAll(';', ' '))) {
    if (words[0].startsWith('<')) {
      const [name, value = ''] = words.join(' ').slice(1).split('>');
      sections.metadata.set(name.trim().toUpperCase(), { line, words: [value.trim()] });
    } else if (!words[0].startsWith('~')) sections.links.push({ line, words });
    else if (sections.links.length === 0) sections.header = words.join(' ').slice(1).trim().toLowerCase().split(' ');
  }
  return sections;
}

function requireMetadata({ metadata }: Sections, name: string): Statement {
  const statement = metadata.get(name);
  if (!statement) throw new InputError(`the line "<${name}> …" is missing; is this a TNTP network file?`);
  return statement;
}

function nameColumns({ header, links }: Sections): string[] {
  const count = Math.max(links.at(0)?.words.length ?? 0, FEWEST_COLUMNS);
  // Older headers have spaces inside their names, and the usual columns.
  const names = header.length === count ? [...FIXED_COLUMNS, ...header.slice(FIXED_COLUMNS.length)] : USUAL_COLUMNS;
  return Array.from({ length: count }, (_, column) => names.at(column) ?? `column_${column + 1}`);
}

/**
 * Reads a network of the Transportation Networks for Research collection. Each column is an edge attribute. Zones,
 * the nodes below the first thru node, get the attribute `passThrough: false`.
 */
export function readTntp(text: string): AbstractGraph {
  const sections = splitSections(text);
  const graph = createNumberedGraph(requireMetadata(sections, 'NUMBER OF NODES'), 0);
  const firstThru = countAt(requireMetadata(sections, 'FIRST THRU NODE'), 0, 'first thru node', graph.order + 1);
  for (let zone = 1; zone < firstThru; zone++) graph.setNodeAttribute(zone, 'passThrough', false);

  const columns = nameColumns(sections);
  const form = columns.join(' ');
  for (const link of sections.links) {
    requireForm(link, form);
    const values = columns.slice(2).map((field, index): [string, number] => {
      const word = link.words[index + 2];
      return [field, /^inf$/i.test(word) ? Infinity : readNumber(word, 'finite', { line: link.line, field })];
    });
    addArc(graph, link, 0, Object.fromEntries(values));
  }
  requireArcCount(requireMetadata(sections, 'NUMBER OF LINKS'), 0, graph.size);
  return graph;
}
