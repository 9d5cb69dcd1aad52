import { InputError, quote, withPlace } from '@pbnd/graph';
import { openFile, previewSheets, readTable, type InputFile, type SheetPreview } from '@pbnd/network-files';
import { findStudyFile, matchStudyFile, type StudyFile } from '../study/study-files.js';
import type { NetworkStudy } from '../study/network-study.js';
import { Columns } from './columns.js';
import { pointLayerWarnings, readPointLayers } from './from-shapefile.js';
import { NOUNS, pointTable } from './geojson-features.js';
import { openNestedCells } from './nested.js';
import {
  checkColumnMap,
  knownHeadersOf,
  rolesOf,
  TABLE_KINDS,
  type ColumnMap,
  type Role,
  type TableKind,
} from './roles.js';
import { isRemark, liftUnitRow } from './table-rows.js';
import { warnOfUnused } from './unused.js';

/** Whether a sheet has the columns that make it a table of this kind. */
export function holds({ table }: SheetPreview, kind: TableKind, mapped: ColumnMap): boolean {
  const columns = new Columns(liftUnitRow(table), mapped);
  const has = (...roles: Role[]): boolean => roles.some((role) => columns.offers(role));
  const hasEnds = has('from') && has('to');
  if (kind === 'corridors' || hasEnds) return kind === 'corridors' && hasEnds;
  if (kind === 'catalogue') return has('size', 'bore', 'outerDiameter') && has('price');
  return has('node') && has('elevation', 'latitude', 'x', 'demand');
}

/** Finds a study's tables. Those that it does not name are looked for among the sheets of its workbook of corridors. */
export class StudyTables {
  readonly mapped: ColumnMap;
  private readonly study: NetworkStudy;
  private readonly files: readonly InputFile[];
  private readonly mostRows: number;
  private readonly previews = new Map<string, SheetPreview[]>();

  constructor(study: NetworkStudy, files: readonly InputFile[], mostRows = Infinity) {
    this.mostRows = mostRows;
    this.study = study;
    this.files = files;
    this.mapped = checkColumnMap(study.columns);
  }

  has(kind: TableKind): boolean {
    return this.locate(kind) !== undefined;
  }

  /** Reads a table that the study has; errors name the file. */
  read<T>(kind: TableKind, read: (columns: Columns) => T): T {
    const file = this.locate(kind);
    if (file === undefined) throw new Error(`the study has no table of ${kind}`);
    const { bytes, sheet } = file;
    const options = { knownHeaders: knownHeadersOf([kind], this.mapped), sheet, mostRows: this.mostRows, isRemark };
    const hasOthers = sheet !== undefined && this.sheetsOf(file).length > 1;
    return withPlace({ file: hasOthers ? `${file.name}#${sheet}` : file.name }, () => {
      const opened = kind === 'nodes' ? openFile(file) : undefined;
      const readPoints = (document: unknown): T => read(new Columns(pointTable(document), this.mapped, NOUNS));
      if (opened?.kind === 'geojson') return readPoints(opened.json());
      if (opened?.kind === 'shapefile') return readPointLayers(file, readPoints);
      const table = openNestedCells(liftUnitRow(readTable(bytes, options)));
      if (table.rows.length > 0) return read(new Columns(table, this.mapped));
      throw new InputError('the table has no rows under its header', { line: table.headerLine });
    });
  }

  /** Where a table was found, if the study does not say. */
  assumptions(kind: 'nodes' | 'catalogue'): string[] {
    const sheet = this.study[kind] === undefined ? this.locate(kind)?.sheet : undefined;
    const what = kind === 'nodes' ? 'Nodes' : 'Prices';
    return sheet === undefined ? [] : [`${what} are read from the sheet ${quote(sheet)}.`];
  }

  /** On the sheets that nothing reads in this table's workbook. Each workbook is spoken of for its first table. */
  warnings(kind: TableKind): string[] {
    const located = TABLE_KINDS.map((other) =>
      other === kind || this.isGiven(other) ? this.locate(other) : undefined,
    );
    const file = located[TABLE_KINDS.indexOf(kind)];
    const sharing = located.filter((other) => other?.name === file?.name);
    if (file === undefined || sharing[0] !== file) return [];
    if (kind === 'nodes' && file.shapefiles) return pointLayerWarnings(file);
    const parts = this.sheetsOf(file).map(({ name }) => ({
      name,
      used: sharing.some((other) => other?.sheet?.toLowerCase() === name.toLowerCase()),
    }));
    return warnOfUnused('sheet', parts, () => `to read one, name it as in ${quote('book.xlsx#Sheet')}`);
  }

  /** A caller may read one table without handing over the files of the others. */
  private isGiven(kind: TableKind): boolean {
    const reference = this.study[kind] ?? this.study.corridors;
    return typeof reference === 'string' && matchStudyFile(reference, this.files) !== undefined;
  }

  private locate(kind: TableKind): StudyFile | undefined {
    const named = this.study[kind];
    if (named === undefined ? !this.isGiven(kind) : typeof named !== 'string') return undefined;
    const file = findStudyFile(typeof named === 'string' ? named : (this.study.corridors ?? ''), this.files);
    if (named !== undefined && file.sheet !== undefined) return file;
    const visible = this.sheetsOf(file).filter(({ hidden }) => !hidden);
    const fitting = visible.filter((sheet) => holds(sheet, kind, this.mapped));
    if (named === undefined) return fitting.length > 0 ? { ...file, sheet: fitting[0].name } : undefined;
    return { ...file, sheet: this.fullest(fitting.length > 0 ? fitting : visible, kind) };
  }

  /** The first of the sheets with the most columns that this kind of table has. */
  private fullest(sheets: readonly SheetPreview[], kind: TableKind): string | undefined {
    const counts = sheets.map(({ table }) => {
      const columns = new Columns(table, this.mapped);
      return rolesOf(kind).filter((role) => columns.offers(role)).length;
    });
    return sheets.at(counts.indexOf(Math.max(...counts)))?.name;
  }

  private sheetsOf({ name, bytes }: InputFile): SheetPreview[] {
    const sheets =
      this.previews.get(name) ??
      (openFile({ name, bytes }).kind === 'table'
        ? withPlace({ file: name }, () =>
            previewSheets(bytes, { knownHeaders: knownHeadersOf(TABLE_KINDS, this.mapped) }),
          )
        : []);
    this.previews.set(name, sheets);
    return sheets;
  }
}
