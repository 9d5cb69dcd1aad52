import { InputError, quote, requireNumber, type NumberRule, type Place } from '@pbnd/graph';
import { filledCells, headerKey, type TableRow } from '../../tables/rows.js';
import type { Table } from '../../tables/table.js';
import { cellPlace, labelOf, numberIn } from './blocks.js';

/** Rows of a label and, further right, a value. */
export class Settings {
  private readonly read = new Set<TableRow>();

  constructor(
    private readonly rows: readonly TableRow[],
    private readonly sheet: Table,
  ) {}

  text(label: string): string | undefined {
    const found = this.find(label);
    return found && this.sheet.text(found.row, found.column);
  }

  place(label: string): Place {
    const found = this.find(label);
    if (found) return cellPlace(found.row, found.column, label);
    return { line: this.labelled(label).at(0)?.line, field: label };
  }

  number(label: string, rule: NumberRule): number {
    return this.optional(label, rule) ?? requireNumber(undefined, rule, this.place(label));
  }

  optional(label: string, rule: NumberRule): number | undefined {
    const found = this.find(label);
    return found && numberIn(this.sheet, found.row, found.column, rule, this.place(label));
  }

  /** The labels with a value that nothing has asked for. */
  unread(): string[] {
    return this.rows.filter((row) => filledCells(row) > 1 && !this.read.has(row)).map(labelOf);
  }

  private labelled(label: string): TableRow[] {
    return this.rows.filter((row) => headerKey(labelOf(row)) === headerKey(label));
  }

  private find(label: string): { row: TableRow; column: number } | undefined {
    const rows = this.labelled(label);
    if (rows.length > 1) throw new InputError(`${quote(label)} is set twice`, { line: rows[1].line });
    const row = rows.at(0);
    const columns = row?.cells.flatMap((cell, at) => (cell === '' ? [] : at)).slice(1) ?? [];
    if (row === undefined || columns.length === 0) return undefined;
    if (columns.length > 1) throw new InputError('a setting has one value', cellPlace(row, columns[1], label));
    this.read.add(row);
    return { row, column: columns[0] };
  }
}
