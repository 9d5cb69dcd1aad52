import type { JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { refusedTexts } from '../state/solving.js';
import { asSentence } from './format.js';

export interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  /** Takes the text when the user leaves the field or presses Enter. If it throws, the message is shown. */
  readonly onCommit: (text: string) => void;
  /** What is wrong with the value. */
  readonly fault?: string;
  /** If the field must be filled: why, or an empty text. */
  readonly request?: string;
  readonly placeholder?: string;
  readonly unit?: string;
  /** For a field in a table, whose column names it. */
  readonly bare?: boolean;
  readonly suggestions?: (text: string) => readonly string[];
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { label, value, onCommit, placeholder, unit, bare = false, suggestions, request } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [refusal, setError] = useState<string>();
  const error = refusal ?? props.fault;
  const remark = error ?? request;

  function reset(): void {
    setDraft(undefined);
    setError(undefined);
  }
  useLayoutEffect(reset, [value]);
  useLayoutEffect(() => {
    if (refusal === undefined) return undefined;
    refusedTexts.value++;
    return () => {
      refusedTexts.value--;
    };
  }, [refusal]);

  // What the page asks for takes the keyboard, unless the user is at work elsewhere.
  useLayoutEffect(() => {
    const isIdle = document.activeElement === document.body || document.activeElement?.closest('.top-bar nav');
    if (request !== undefined && isIdle && matchMedia('(pointer: fine)').matches) document.getElementById(id)?.focus();
  }, [request]);

  function commit(text: string): void {
    try {
      if (text !== value) onCommit(text.trim());
      reset();
    } catch (thrown) {
      setError(thrown instanceof Error ? thrown.message : String(thrown));
    }
  }

  return (
    <div class={bare ? 'field bare' : request === undefined ? 'field' : 'field request'}>
      <label for={id}>{unit ? `${label} (${unit})` : label}</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        spellcheck={false}
        list={suggestions && `${id}-list`}
        value={draft ?? value}
        placeholder={placeholder}
        aria-invalid={error !== undefined}
        aria-required={request !== undefined}
        aria-describedby={remark && `${id}-remark`}
        data-entered={draft === undefined}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Escape' && reset()}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions(draft ?? '').map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
      {remark && (
        <p id={`${id}-remark`} class={error ? 'field-error' : 'field-request'} role="alert">
          {asSentence(remark)}
        </p>
      )}
    </div>
  );
}
