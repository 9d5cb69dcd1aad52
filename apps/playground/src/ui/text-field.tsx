import type { JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';

export interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  /** Takes the text when the user leaves the field or presses Enter. If it throws, the message is shown. */
  readonly onCommit: (text: string) => void;
  readonly placeholder?: string;
  readonly unit?: string;
  /** For a field in a table, whose column names it. */
  readonly bare?: boolean;
  readonly suggestions?: (text: string) => readonly string[];
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { label, value, onCommit, placeholder, unit, bare = false, suggestions } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();

  function reset(): void {
    setDraft(undefined);
    setError(undefined);
  }
  useLayoutEffect(reset, [value]);

  function commit(text: string): void {
    try {
      if (text !== value) onCommit(text.trim());
      reset();
    } catch (thrown) {
      setError(thrown instanceof Error ? thrown.message : String(thrown));
    }
  }

  return (
    <div class={bare ? 'field bare' : 'field'}>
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
        aria-describedby={error && `${id}-error`}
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
      {error !== undefined && (
        <p id={`${id}-error`} class="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}
