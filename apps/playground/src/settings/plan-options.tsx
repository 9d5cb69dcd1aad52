import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { editTerms } from '../state/actions.js';
import { edit } from '../state/history.js';
import { RowList } from '../ui/row-list.js';
import { SelectField } from '../ui/select-field.js';
import { TextField } from '../ui/text-field.js';
import { changeSettings } from '../work/dials.js';
import { changeMedium, MEDIUM_LABELS } from '../work/media.js';
import { illustrativePrices } from '../work/study.js';
import type { PlanSettings, PlanTerms } from '../work/work.js';

interface Props {
  readonly terms: PlanTerms;
}

const SIZINGS = { catalogue: 'Price list', continuous: 'Any size' };
const PARALLELS = { 0: 'none', 1: '1', 2: 'up to 2', 3: 'up to 3', 4: 'up to 4', 5: 'up to 5', 6: 'up to 6' };
const REUSES = ['none', 'free', '20 %'];

const set = (change: Partial<PlanSettings>): void => editTerms((terms) => changeSettings(terms, change));

export function MediumField({ terms }: Props): JSX.Element {
  return (
    <SelectField
      label="Medium"
      value={terms.settings.medium}
      options={MEDIUM_LABELS}
      onChange={(medium) => edit((work) => changeMedium(work, terms, medium))}
    />
  );
}

function PriceList({ terms }: Props): JSX.Element {
  const { catalogue: own, medium } = terms.settings;
  const rows = useMemo(() => own ?? illustrativePrices(medium), [own, medium]);
  return (
    <details>
      <summary>Price list{own === undefined && ' (illustrative)'}</summary>
      <div class="stack">
        <RowList headings={['Size', 'Price']} rows={rows} onChange={(catalogue) => set({ catalogue })}>
          {(row, change, number) => (
            <>
              <TextField
                bare
                label={`Size ${number}`}
                value={row.size}
                onCommit={(size) => change({ size, label: undefined })}
              />
              <TextField bare label={`Price ${number}`} value={row.price} onCommit={(price) => change({ price })} />
            </>
          )}
        </RowList>
        {own !== undefined && (
          <button type="button" class="link" onClick={() => set({ catalogue: undefined })}>
            Use the illustrative list
          </button>
        )}
      </div>
    </details>
  );
}

export function PlanOptions({ terms }: Props): JSX.Element {
  const { medium, sizing = 'catalogue', parallel = 1, reuse = 'none', maxSize = '' } = terms.settings;
  return (
    <section class="panel stack">
      <h2>{medium === 'dc' ? 'Lines' : 'Pipes'}</h2>
      <SelectField label="Sizing" value={sizing} options={SIZINGS} onChange={(value) => set({ sizing: value })} />
      <SelectField<string>
        label="Side by side"
        value={String(parallel)}
        options={PARALLELS}
        onChange={(value) => set({ parallel: Number(value) })}
      />
      <TextField
        label="Largest size"
        value={maxSize}
        placeholder="any"
        onCommit={(text) => set({ maxSize: text || undefined })}
      />
      <TextField
        label="Price of reuse"
        value={reuse}
        suggestions={() => REUSES}
        onCommit={(text) => set({ reuse: text || undefined })}
      />
      <PriceList terms={terms} />
    </section>
  );
}
