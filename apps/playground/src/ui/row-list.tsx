import type { ComponentChildren, JSX } from 'preact';
import { IconButton } from './icon.js';

interface RowListProps<Row> {
  readonly headings: readonly [string, string];
  readonly rows: readonly Row[];
  readonly onChange: (rows: Row[]) => void;
  readonly children: (row: Row, change: (fields: Partial<Row>) => void, number: number) => ComponentChildren;
}

/** An editable list of sizes with two fields each. It keeps at least one. */
export function RowList<Row extends object>({ headings, rows, onChange, children }: RowListProps<Row>): JSX.Element {
  return (
    <>
      <div class="size-row muted" aria-hidden="true">
        <span>{headings[0]}</span>
        <span>{headings[1]}</span>
      </div>
      {rows.map((row, index) => (
        <div key={index} class="size-row">
          {children(row, (fields) => onChange(rows.with(index, { ...row, ...fields })), index + 1)}
          <IconButton
            icon="close"
            label={`Remove size ${index + 1}`}
            disabled={rows.length === 1}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <button type="button" class="link" onClick={() => onChange([...rows, ...rows.slice(-1)])}>
        Add a size
      </button>
    </>
  );
}
