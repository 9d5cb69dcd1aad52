import { withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readGexf } from '../networks/graph-xml/read-gexf.js';
import { readGraphMl } from '../networks/graph-xml/read-graphml.js';
import { openFile, type OpenedFile } from '../opening/open-file.js';
import { wrongKindOfFile } from '../opening/wrong-kind.js';
import type { InputFile } from '../text/input-file.js';
import { readEdgeTable, type EdgeTableOptions } from './edge-table.js';
import { readGraphJson } from './graph-json.js';

export function readOpenedInstance(file: OpenedFile, options: EdgeTableOptions): AbstractGraph {
  switch (file.kind) {
    case 'table':
      return readEdgeTable(file.bytes, options);
    case 'gexf':
      return readGexf(file.text());
    case 'graphml':
      return readGraphMl(file.text());
    case 'graph-json':
    case 'json':
    case 'json-lines':
      return readGraphJson(file.text());
    default:
      throw wrongKindOfFile(file);
  }
}

/** A graph from graphology JSON, GraphML, GEXF, or a CSV or .xlsx edge table, any of them perhaps gzipped. */
export function readInstanceFile(file: InputFile, options: EdgeTableOptions = {}): AbstractGraph {
  return withPlace({ file: file.name }, () => readOpenedInstance(openFile(file), options));
}
