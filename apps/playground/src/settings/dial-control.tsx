import type { JSX } from 'preact';
import { edit } from '../state/history.js';
import { NumberField } from '../ui/number-field.js';
import { Slider } from '../ui/slider.js';
import { dialLabel, readDial, turnDial, type Dial } from '../work/dials.js';
import type { Settings, Work } from '../work/work.js';
import { SettingField } from './setting-field.js';
import { useRange } from './use-range.js';

export function DialControl({ work, dial }: { readonly work: Work; readonly dial: Dial }): JSX.Element {
  const label = dialLabel(work, dial);
  const { value, unit } = readDial(work, dial);
  const range = useRange(work, dial);
  const usualUnit = unit || (dial === 'demand' ? 'flow' : 'pressure');
  return (
    <div>
      {work.kind === 'study' ? (
        <SettingField work={work} field={{ name: dial as keyof Settings, label, unit: usualUnit }} />
      ) : (
        <NumberField
          label={label}
          value={value}
          rule={dial === 'exponent' ? 'atLeastOne' : 'positive'}
          onCommit={(typed) => edit((current) => turnDial(current, dial, typed))}
        />
      )}
      {Number.isFinite(value) && (
        <Slider
          label={label}
          value={value}
          valueText={`${value} ${unit}`.trim()}
          range={range}
          onInput={(moved) => edit((current) => turnDial(current, dial, moved), dial)}
        />
      )}
    </div>
  );
}
