import { sum } from 'd3-array';
import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from '../ui/use-size.js';
import type { Row } from '../work/survey.js';
import { headingOf, type Column, type Sheet } from './sheet.js';

/** A row and a column. The row after the last adds one. */
export type Cursor = readonly [number, number];

interface GridProps {
  readonly sheet: Sheet;
  readonly rows: readonly Row[];
  readonly cursor: Cursor;
  readonly selected?: string;
  readonly onMove: (cursor: Cursor) => void;
  readonly onType: (text: string) => void;
  readonly onPaste: (text: string) => void;
  readonly onSort: (column: Column) => void;
}

const ROW_PIXELS = 28;
const HEAD_PIXELS = 40;
const SPARE_ROWS = 4;
const MOVES = new Map<string, Cursor>([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
  ['PageUp', [-8, 0]],
  ['PageDown', [8, 0]],
  ['Home', [0, -Infinity]],
  ['End', [0, Infinity]],
]);

/** Room for a name or a number, and for the heading on two lines. */
const widthOf = (column: Column): number => Math.max(column.numeric ? 84 : 88, 30 + 3.8 * headingOf(column).length);

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));

/** A table that is edited as a spreadsheet is. It draws only the rows in sight. */
export function Grid({ sheet, rows, cursor, selected, onMove, onType, onPaste, onSort }: GridProps): JSX.Element {
  const { columns } = sheet;
  const [id, box] = [useId(), useRef<HTMLDivElement>(null)];
  const editor = useRef<HTMLInputElement>(null);
  const { height } = useSize(box);
  const [top, setTop] = useState(0);
  const [draft, setDraft] = useState<string>();
  const [isOpen, hadFocus] = [useRef(false), useRef(false)];
  const [row, column] = [rows.at(cursor[0]), columns[cursor[1]]];
  const text = row ? sheet.text(row, column) : '';

  const move = ([down, across]: Cursor): void =>
    onMove([clamp(cursor[0] + down, rows.length), clamp(cursor[1] + across, columns.length - 1)]);

  function open(start: string): void {
    isOpen.current = !column.result;
    if (isOpen.current) setDraft(start);
  }

  function close(keeps: boolean): void {
    const typed = editor.current?.value.trim();
    if (!isOpen.current) return;
    isOpen.current = false;
    setDraft(undefined);
    if (keeps && typed !== undefined && typed !== text) onType(typed);
  }

  function handleEditorKey(event: KeyboardEvent): void {
    const step = { Enter: [1, 0] as const, Tab: [0, event.shiftKey ? -1 : 1] as const, Escape: [0, 0] as const };
    if (!(event.key in step)) return;
    event.preventDefault();
    close(event.key !== 'Escape');
    box.current?.focus();
    const [down, across] = step[event.key as keyof typeof step];
    // The row just added is not among `rows` yet.
    onMove([
      Math.min(cursor[0] + down, rows.length + Number(!row && !!draft)),
      clamp(cursor[1] + across, columns.length - 1),
    ]);
  }

  function handleKey(event: KeyboardEvent): void {
    const [step, isChord] = [MOVES.get(event.key), event.ctrlKey || event.metaKey];
    if (isOpen.current) return handleEditorKey(event);
    if (step)
      move(!isChord ? step : step[0] === 0 && Number.isFinite(step[1]) ? step : [(step[0] || step[1]) * Infinity, 0]);
    else if (event.key === 'Enter' || event.key === 'F2') open(text);
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      if (text !== '' && !column.result) onType('');
    } else if (event.key.length === 1 && !isChord) open(event.key);
    else return;
    event.preventDefault();
  }

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const start = cursor[0] * ROW_PIXELS;
    element.scrollTop = Math.min(
      start,
      Math.max(element.scrollTop, start + ROW_PIXELS + HEAD_PIXELS - element.clientHeight),
    );
    const { offsetLeft, offsetWidth } = element.querySelectorAll<HTMLElement>('[role=columnheader]')[cursor[1]];
    element.scrollLeft = Math.min(
      offsetLeft,
      Math.max(element.scrollLeft, offsetLeft + offsetWidth - element.clientWidth),
    );
    setTop(element.scrollTop);
  }, [cursor[0], cursor[1]]);
  useLayoutEffect(() => editor.current?.focus(), [draft === undefined]);
  // Browsers send these to the document while nothing that takes text has the focus.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const listen = (name: 'paste' | 'copy', handle: (data: DataTransfer) => void): void => {
      const listener = (event: ClipboardEvent): void => {
        // Several cells do not go into the one that is being edited.
        if (isOpen.current && /[\t\n]/.test(event.clipboardData?.getData('text/plain').trim() ?? '')) {
          close(false);
          box.current?.focus();
        }
        if (document.activeElement !== box.current || !event.clipboardData) return;
        event.preventDefault();
        handle(event.clipboardData);
      };
      document.addEventListener(name, listener, { signal: listening.signal });
    };
    listen('paste', (data) => onPaste(data.getData('text/plain')));
    listen('copy', (data) => data.setData('text/plain', text));
    return () => listening.abort();
  });

  function renderCell(own: Row | undefined, at: Cursor): JSX.Element {
    const shown = columns[at[1]];
    const [isActive, fault] = [at[0] === cursor[0] && at[1] === cursor[1], own && sheet.fault(own, shown)];
    const content = own ? sheet.text(own, shown) : at[1] === 0 ? `New ${sheet.noun}` : '';
    return (
      <div
        key={shown.id}
        id={isActive ? id : undefined}
        role="gridcell"
        class={[shown.numeric && own && 'number', isActive && 'active'].filter(Boolean).join(' ')}
        title={fault ?? content}
        aria-readonly={shown.result !== undefined}
        aria-invalid={fault !== undefined}
        onClick={() => (isActive && hadFocus.current ? draft === undefined && open(text) : onMove(at))}
      >
        {isActive && draft !== undefined ? (
          <input
            ref={editor}
            aria-label={headingOf(shown)}
            list={`${id}-options`}
            value={draft}
            onInput={(event) => setDraft(event.currentTarget.value)}
            onBlur={() => close(true)}
          />
        ) : (
          content
        )}
      </div>
    );
  }

  const widths = columns.map(widthOf);
  const first = Math.max(0, Math.floor(top / ROW_PIXELS) - SPARE_ROWS);
  const count = Math.min(rows.length + 1 - first, Math.ceil(height / ROW_PIXELS) + 2 * SPARE_ROWS);
  const inSight = new Set([...Array.from({ length: count }, (_, offset) => first + offset), cursor[0]]);
  return (
    <div
      ref={box}
      class="grid"
      role="grid"
      tabIndex={0}
      aria-label={sheet.label}
      aria-rowcount={rows.length + 2}
      aria-activedescendant={id}
      style={{
        '--columns': widths.map((width) => `minmax(${width}px, ${width}fr)`).join(' '),
        '--width': `${sum(widths)}px`,
      }}
      onScroll={(event) => setTop(event.currentTarget.scrollTop)}
      onKeyDown={handleKey}
      onPointerDown={() => (hadFocus.current = document.activeElement === box.current)}
    >
      <div role="row" class="head">
        {columns.map((own) => (
          <div key={own.id} role="columnheader" class={own.numeric ? 'number' : ''} onClick={() => onSort(own)}>
            {own.title} <small>{own.unit}</small>
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: `${(rows.length + 1) * ROW_PIXELS}px` }}>
        {[...inSight]
          .sort((a, b) => a - b)
          .map((at) => (
            <div
              key={at}
              role="row"
              class={at === rows.length ? 'new' : ''}
              aria-rowindex={at + 2}
              aria-selected={selected !== undefined && rows.at(at)?.key === selected}
              style={{ top: `${at * ROW_PIXELS}px` }}
            >
              {columns.map((_, place) => renderCell(rows.at(at), [at, place]))}
            </div>
          ))}
      </div>
      <datalist id={`${id}-options`}>
        {column.options?.map((option) => (
          <option key={option} value={option} />
        ))}
      </datalist>
    </div>
  );
}
