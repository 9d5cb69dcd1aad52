import { splitQuantity } from '@pbnd/planning';
import type { JSX } from 'preact';
import { editTerms } from '../state/actions.js';
import { NumberField } from '../ui/number-field.js';
import { Slider } from '../ui/slider.js';
import { TextField } from '../ui/text-field.js';
import { dialLabel, readDial, turnDial, type Dial } from '../work/dials.js';
import type { Terms } from '../work/work.js';
import { useRange } from './use-range.js';

export function DialControl({ terms, dial }: { readonly terms: Terms; readonly dial: Dial }): JSX.Element {
  const label = dialLabel(terms, dial);
  const { value, unit } = readDial(terms, dial);
  const text = `${value} ${unit}`.trim();
  const range = useRange(terms, dial);

  function commitQuantity(typed: string): void {
    const quantity = splitQuantity(typed);
    editTerms((current) => turnDial(current, dial, quantity.value, quantity.unit || unit));
  }

  return (
    <div>
      {terms.kind === 'plan' ? (
        <TextField label={label} value={text} onCommit={commitQuantity} />
      ) : (
        <NumberField
          label={label}
          value={value}
          rule={dial === 'exponent' ? 'atLeastOne' : 'positive'}
          onCommit={(typed) => editTerms((current) => turnDial(current, dial, typed))}
        />
      )}
      <Slider
        label={label}
        value={value}
        valueText={text}
        range={range}
        onInput={(moved) => editTerms((current) => turnDial(current, dial, moved), dial)}
      />
    </div>
  );
}
