import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { inspect } from '../state/actions.js';
import { selection } from '../state/selection.js';
import { formatCount } from '../ui/format.js';
import type { Item } from '../work/work.js';
import { pointingAt } from './pointing.js';

export interface Column<Row> {
  readonly heading: string;
  readonly text: (row: Row) => string;
  readonly numeric?: boolean;
}

interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  /** What a row stands for on the map; its first cell then selects that. */
  readonly item?: (row: Row) => Item;
}

const PAGE = 50;

export function Table<Row>({ label, rows, columns, item }: TableProps<Row>): JSX.Element {
  const [limit, setLimit] = useState(PAGE);

  function renderRow(row: Row, index: number): JSX.Element {
    const target = item?.(row);
    const isSelected =
      target !== undefined && selection.value?.kind === target.kind && selection.value.key === target.key;
    return (
      <tr
        key={index}
        class={isSelected ? 'selected' : ''}
        {...(target?.kind === 'edge' && pointingAt(() => [target.key]))}
      >
        {columns.map(({ heading, text, numeric }, column) => (
          <td key={heading} class={numeric ? 'number' : ''}>
            {column === 0 && target ? (
              <button type="button" class="link" onClick={() => inspect(target)}>
                {text(row)}
              </button>
            ) : (
              text(row)
            )}
          </td>
        ))}
      </tr>
    );
  }

  return (
    <div class="scroll">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ heading, numeric }) => (
              <th key={heading} scope="col" class={numeric ? 'number' : ''}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.slice(0, limit).map(renderRow)}</tbody>
      </table>
      {rows.length > limit && (
        <button type="button" class="link" onClick={() => setLimit(2 * limit)}>
          Show more of {formatCount(rows.length, 'row')}
        </button>
      )}
    </div>
  );
}
