import { requireNumber, type NumberRule } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import type { JSX } from 'preact';
import { TextField, type TextFieldProps } from './text-field.js';

interface NumberFieldProps extends Pick<TextFieldProps, 'label' | 'unit' | 'bare' | 'placeholder'> {
  /** Whatever the work holds, which in a file not yet checked may be anything. */
  readonly value: unknown;
  readonly rule: NumberRule;
  /** The work holds the number shown times this. */
  readonly scale?: number;
  readonly onCommit: (value: number) => void;
  /** If given, the field may be left empty. */
  readonly onClear?: () => void;
}

const SHOWN_DIGITS = 10;

function show(value: unknown, scale: number): string {
  if (typeof value === 'number') return String(Number((value / scale).toPrecision(SHOWN_DIGITS)));
  return typeof value === 'string' ? value : '';
}

export function NumberField({ value, rule, scale = 1, onCommit, onClear, ...field }: NumberFieldProps): JSX.Element {
  function commit(text: string): void {
    if (text.includes(',')) throw new Error('use a decimal point, and no commas');
    if (text === '' && onClear) onClear();
    else onCommit(scale * requireNumber(parseDecimal(text) ?? text, rule, {}));
  }
  return <TextField {...field} value={show(value, scale)} onCommit={commit} />;
}
