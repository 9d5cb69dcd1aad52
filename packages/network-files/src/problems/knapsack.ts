import { InputError } from '@pbnd/graph';
import { amountAt, countAt, readStatements, requireForm, type Statement } from './statements.js';

export interface KnapsackFile {
  readonly capacity: number;
  readonly items: readonly { readonly profit: number; readonly weight: number }[];
}

function isSelection({ words }: Statement, count: number): boolean {
  return words.length === count && words.every((word) => word === '0' || word === '1');
}

/**
 * Reads a 0/1 knapsack: a line `count capacity`, then a line `profit weight` for each item. A last line of zeros and
 * ones, the known optimum in Pisinger's files, is ignored.
 */
export function readKnapsack(text: string): KnapsackFile {
  const statements = readStatements(text);
  const header = statements.at(0);
  if (!header) throw new InputError('the file is empty; a knapsack begins with "count capacity"');
  requireForm(header, 'count capacity');
  const count = countAt(header, 0, 'count');
  const capacity = amountAt(header, 1, 'capacity');
  const rows = statements.slice(1);
  if (rows.length > 0 && rows.length !== count && isSelection(rows[rows.length - 1], count)) rows.pop();
  const items = rows.map((row) => {
    requireForm(row, 'profit weight');
    return { profit: amountAt(row, 0, 'profit'), weight: amountAt(row, 1, 'weight') };
  });
  if (items.length !== count) {
    throw new InputError(`${count} items are announced, but ${items.length} follow`, { line: header.line });
  }
  return { capacity, items };
}
