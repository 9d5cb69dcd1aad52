import type { Row } from '../work/survey.js';
import type { Item } from '../work/work.js';

export interface Column {
  /** The name of its cells. `key` is the row's id. */
  readonly id: string;
  readonly title: string;
  /** A bare number is in this. */
  readonly unit?: string;
  readonly numeric?: boolean;
  readonly options?: readonly string[];
  /** For a column of the design, which cannot be edited. */
  readonly result?: (key: string) => string;
}

/** Texts for some cells of a row. Without a key, the row is new. */
export interface TextChange {
  readonly key?: string;
  readonly cells: Readonly<Record<string, string>>;
}

/** A table of the work, as the grid and the inspector edit it. */
export interface Sheet {
  readonly label: string;
  readonly noun: string;
  /** What its rows are on the map. */
  readonly kind?: Item['kind'];
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly text: (row: Row, column: Column) => string;
  readonly fault: (row: Row, column: Column) => string | undefined;
  /** One step of undo. It throws what it cannot take. `isList`: they are a whole table, with its header. */
  readonly write: (changes: readonly TextChange[], isList?: boolean) => void;
  readonly remove: (key: string) => void;
}

export const headingOf = ({ title, unit }: Column): string => (unit ? `${title} (${unit})` : title);

/** The text, with the unit if it is a bare number. */
export function withUnit(text: string, unit: string | undefined): string {
  return unit && /^[+\u2212-]?[\d.,][\d.,\s']*(e[+-]?\d+)?$/i.test(text) ? `${text} ${unit}` : text;
}

/** A cell as it is shown under a heading that has its unit. */
export function cellText(cell: unknown, unit: string | undefined): string {
  const text = typeof cell === 'string' || typeof cell === 'number' ? String(cell) : '';
  return unit && text.endsWith(` ${unit}`) ? text.slice(0, -unit.length - 1) : text;
}
