import { quote } from '@pbnd/graph';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { select, selection } from '../state/selection.js';
import { asSentence, formatCount } from '../ui/format.js';
import { IconButton } from '../ui/icon.js';
import type { Row } from '../work/survey.js';
import { copiedText, readPasted } from './clipboard.js';
import { Grid, type Cursor } from './grid.js';
import type { Column, Sheet } from './sheet.js';

interface Order {
  readonly id: string;
  readonly sign: number;
}

const collator = new Intl.Collator('en', { numeric: true });

function arrange(sheet: Sheet, search: string, order: Order | undefined): readonly Row[] {
  const wanted = search.trim().toLowerCase();
  const named = sheet.columns.filter(({ numeric }) => !numeric || !sheet.kind);
  const matches = (row: Row): boolean => named.some((column) => sheet.text(row, column).toLowerCase().includes(wanted));
  const rows = wanted === '' ? sheet.rows : sheet.rows.filter(matches);
  const column = sheet.columns.find(({ id }) => id === order?.id);
  if (!column || !order) return rows;
  const keyed = rows.map((row) => {
    const text = sheet.text(row, column);
    return { row, text, value: column.numeric ? parseFloat(text.replaceAll(',', '')) : NaN };
  });
  keyed.sort(
    (a, b) => Number(!a.text) - Number(!b.text) || order.sign * (a.value - b.value || collator.compare(a.text, b.text)),
  );
  return keyed.map(({ row }) => row);
}

/** A sheet with its search, its buttons and the message about the cell that the cursor is on. */
export function SheetView({
  sheet,
  children,
}: {
  readonly sheet: Sheet;
  readonly children?: ComponentChildren;
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<Order>();
  const [wanted, setCursor] = useState<Cursor>([0, 0]);
  const [message, setMessage] = useState<{ text: string; isFault?: boolean }>();
  const rows = useMemo(() => arrange(sheet, search, order), [sheet, search, order]);
  const cursor: Cursor = [Math.min(wanted[0], rows.length), Math.min(wanted[1], sheet.columns.length - 1)];
  const [row, column] = [rows.at(cursor[0]), sheet.columns[cursor[1]]];
  const selected = sheet.kind && selection.value?.kind === sheet.kind ? selection.value.key : undefined;

  useLayoutEffect(() => {
    const at = rows.findIndex(({ key }) => key === selected);
    // The selection may lag behind a user who types fast.
    if (at >= 0 && !document.activeElement?.closest('.grid')) setCursor(([, across]) => [at, across]);
  }, [selected]);

  function moveTo(next: Cursor): void {
    const key = rows.at(next[0])?.key;
    setCursor(next);
    if (next[0] !== cursor[0] + 1) setMessage(undefined);
    if (sheet.kind && key !== undefined) select({ kind: sheet.kind, key });
  }

  function attempt(action: () => string | undefined): void {
    try {
      const text = action();
      setMessage(text === undefined ? undefined : { text });
    } catch (error) {
      setMessage({ text: `Not changed: ${error instanceof Error ? error.message : String(error)}.`, isFault: true });
    }
  }

  function type(text: string): undefined {
    if (column.id !== 'key') sheet.write([{ key: row?.key, cells: { [column.id]: text } }]);
    else if (row) throw new Error(`an id stays as it is; give the ${sheet.noun} a name`);
    else if (sheet.rows.some(({ key }) => key === text)) throw new Error(`the id ${quote(text)} is taken`);
    else sheet.write([{ key: text, cells: {} }]);
  }

  function paste(text: string): string {
    const { changes, hasHeader, unused } = readPasted(text, sheet, rows, cursor);
    if (changes.length > 0) sheet.write(changes, hasHeader);
    const left = unused.length > 0 ? ` No column takes ${unused.map(quote).join(', ')}.` : '';
    return `Pasted ${formatCount(changes.length, 'changed row')}.${left}`;
  }

  function copy(): void {
    navigator.clipboard.writeText(copiedText(sheet, rows)).then(
      () => setMessage({ text: `Copied ${formatCount(rows.length, 'row')}.` }),
      () => setMessage({ text: 'The browser did not allow that.', isFault: true }),
    );
  }

  const sortBy = ({ id }: Column): void =>
    setOrder(order?.id !== id ? { id, sign: 1 } : order.sign > 0 ? { id, sign: -1 } : undefined);
  const fault = useMemo(() => {
    const faulty = (own: Row): string | undefined => {
      const found = sheet.columns.find((other) => sheet.fault(own, other));
      return (
        found && `${sheet.kind ? own.key : `Row ${Number(own.key) + 1}`}, ${found.title}: ${sheet.fault(own, found)}`
      );
    };
    const first = row && faulty(row) ? row : rows.find(faulty);
    return first && faulty(first);
  }, [sheet, row]);
  const said = fault !== undefined && !message?.isFault ? { text: asSentence(fault), isFault: true } : message;
  return (
    <div class="sheet">
      <div class="sheet-bar">
        <input
          type="search"
          aria-label={`Search the ${sheet.noun}s`}
          placeholder={`Search ${formatCount(sheet.rows.length, sheet.noun)}`}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <p role="status" class={said?.isFault ? 'field-error' : 'muted'}>
          {said?.text ?? children ?? (
            <span class="wide-only">Type into a cell, or paste cells from a spreadsheet.</span>
          )}
        </p>
        <IconButton icon="copy" label="Copy the table" onClick={copy} />
        <IconButton icon="trash" label="Delete the row" disabled={!row} onClick={() => row && sheet.remove(row.key)} />
      </div>
      <Grid
        {...{ sheet, rows, cursor, selected }}
        onMove={moveTo}
        onType={(text) => attempt(() => type(text))}
        onPaste={(text) => attempt(() => paste(text))}
        onSort={sortBy}
      />
    </div>
  );
}
