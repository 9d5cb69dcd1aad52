import type { JSX } from 'preact';
import { Ticker } from '../panels/result-panel.js';
import { edit, work } from '../state/history.js';
import { formatNumber } from '../ui/format.js';
import { NodeField } from '../ui/node-field.js';
import { NumberField } from '../ui/number-field.js';
import { SelectField } from '../ui/select-field.js';
import { Slider } from '../ui/slider.js';
import { TextField } from '../ui/text-field.js';
import { setTerminal } from '../work/edits.js';
import { METHOD_NAMES, type Work } from '../work/work.js';
import { DialControl } from './dial-control.js';
import { MediumField, PlanOptions } from './plan-options.js';

const PERCENT = 0.01;
const GAP_RANGE = { low: 1e-6, high: 0.5, logarithmic: true };
const DIALS = { plan: ['demand', 'inlet', 'outlet'], model: ['demand', 'potentialBound', 'exponent'] } as const;

const set = (fields: Partial<Work>, gesture?: string): void => edit((current) => ({ ...current, ...fields }), gesture);

function SolverSettings({ epsilon, method }: Work): JSX.Element {
  return (
    <section class="panel stack">
      <h2>Solver</h2>
      <div>
        <NumberField
          label="Gap ε"
          unit="%"
          scale={PERCENT}
          rule="nonNegative"
          value={epsilon}
          onCommit={(value) => set({ epsilon: value })}
        />
        <Slider
          label="Gap ε"
          value={Math.max(epsilon, GAP_RANGE.low)}
          valueText={`${formatNumber(epsilon / PERCENT)} %`}
          range={GAP_RANGE}
          onInput={(value) => set({ epsilon: value }, 'epsilon')}
        />
      </div>
      <SelectField label="Method" value={method} options={METHOD_NAMES} onChange={(value) => set({ method: value })} />
    </section>
  );
}

export function SettingsPanel(): JSX.Element {
  const { terms, title } = work.value;
  const terminal = (role: 'source' | 'sink', label: string): JSX.Element => (
    <NodeField
      label={label}
      node={work.value[role]}
      onCommit={(key) => edit((current) => setTerminal(current, role, key))}
    />
  );
  return (
    <div class="settings" role="region" aria-label="Settings">
      <section class="panel stack">
        <h2>Question</h2>
        <TextField label="Title" value={title} onCommit={(text) => set({ title: text || title, note: undefined })} />
        {terms.kind === 'plan' && <MediumField terms={terms} />}
        {terminal('source', 'Source')}
        {terminal('sink', 'Sink')}
        {DIALS[terms.kind].map((dial) => (
          <DialControl key={dial} terms={terms} dial={dial} />
        ))}
        {terms.kind === 'model' && (
          <p class="muted">The exponent is 1 for direct current, 1.852 for water, 2 for gas.</p>
        )}
      </section>
      {terms.kind === 'plan' && <PlanOptions terms={terms} />}
      <SolverSettings {...work.value} />
      <Ticker />
    </div>
  );
}
