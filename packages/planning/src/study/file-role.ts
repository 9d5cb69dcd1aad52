import { InputError } from '@pbnd/graph';
import { previewSheets, readTable, type OpenedFile } from '@pbnd/network-files';
import { knownHeadersOf, TABLE_KINDS, type TableKind } from '../network/roles.js';
import { holds } from '../network/study-tables.js';
import { impliedMedium } from './implied-medium.js';

function roleOfTable({ bytes }: OpenedFile): TableKind | undefined {
  const options = { knownHeaders: knownHeadersOf(TABLE_KINDS, {}) };
  const sheets = previewSheets(bytes, options).filter(({ hidden }) => !hidden);
  const tables = sheets.length > 0 ? sheets : [{ name: '', hidden: false, table: readTable(bytes, options) }];
  return (['corridors', 'catalogue', 'nodes'] as const).find((kind) => tables.some((sheet) => holds(sheet, kind, {})));
}

function hasLines(file: OpenedFile): boolean {
  return file.kind === 'geojson' ? /"(Multi)?LineString"/u.test(file.text()) : true;
}

/** The setting of a study under which a file belongs, as far as its kind and its headers tell. */
export function impliedRole(file: OpenedFile): 'corridors' | 'nodes' | 'catalogue' | undefined {
  if (file.kind === 'gaslib-scenario') return 'nodes';
  if (file.kind === 'geojson' || file.kind === 'shapefile') return hasLines(file) ? 'corridors' : 'nodes';
  if (file.kind !== 'table') return impliedMedium(file) && 'corridors';
  try {
    return roleOfTable(file);
  } catch (error) {
    // What is wrong with the table is told when it is read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
