import type { JSX } from 'preact';

interface SegmentsProps<Value extends string> {
  readonly label: string;
  readonly value: Value | undefined;
  /** The wording of each value. */
  readonly options: Readonly<Record<Value, string>>;
  readonly onChange: (value: Value) => void;
}

/** A choice among a few, all in sight. */
export function Segments<Value extends string>({ label, value, options, onChange }: SegmentsProps<Value>): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {Object.entries<string>(options).map(([name, wording]) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === value}
          onClick={() => name !== value && onChange(name as Value)}
        >
          {wording}
        </button>
      ))}
    </div>
  );
}
