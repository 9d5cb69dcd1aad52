import { InputError, withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readGexf } from '../networks/graph-xml/read-gexf.js';
import { readGraphMl } from '../networks/graph-xml/read-graphml.js';
import { decodeText } from '../text/decode.js';
import { gunzipIfPacked } from '../text/gunzip.js';
import { fileExtension, isZip, type InputFile } from '../text/input-file.js';
import { readEdgeTable, type EdgeTableOptions } from './edge-table.js';
import { readGraphJson } from './graph-json.js';

const PHYSICAL_EXTENSIONS = ['inp', 'm', 'net', 'geojson'];
const TABLE_EXTENSIONS = ['csv', 'tsv'];
const JSON_EXTENSIONS = ['json', 'jsonl', 'ndjson'];

function readContent(extension: string, bytes: Uint8Array, options: EdgeTableOptions): AbstractGraph {
  if (PHYSICAL_EXTENSIONS.includes(extension)) {
    throw new InputError(
      `a .${extension} file describes pipes or lines in physical units; use pbnd plan to design on it`,
    );
  }
  if (isZip(bytes)) return readEdgeTable(bytes, options);
  const text = decodeText(bytes);
  if (TABLE_EXTENSIONS.includes(extension)) return readEdgeTable(text, options);
  if (extension === 'gexf' || (extension !== 'graphml' && /^\s*</.test(text) && text.includes('<gexf'))) {
    return readGexf(text);
  }
  if (extension === 'graphml' || /^\s*</.test(text)) return readGraphMl(text);
  if (JSON_EXTENSIONS.includes(extension) || /^\s*[{[]/.test(text)) return readGraphJson(text);
  return readEdgeTable(text, options);
}

/** A graph from graphology JSON, GraphML, GEXF, or a CSV or .xlsx edge table, any of them perhaps gzipped. */
export function readInstanceFile({ name, bytes }: InputFile, options: EdgeTableOptions = {}): AbstractGraph {
  return withPlace({ file: name }, () => readContent(fileExtension(name), gunzipIfPacked(bytes), options));
}
