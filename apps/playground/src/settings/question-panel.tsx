import type { JSX } from 'preact';
import { edit, work } from '../state/history.js';
import { survey } from '../state/surveying.js';
import { NodeField } from '../ui/node-field.js';
import { Segments } from '../ui/segments.js';
import { setTerminal } from '../work/edits.js';
import { changeMedium } from '../work/settings.js';
import { MEDIUM_LABELS, type StudyWork, type Work } from '../work/work.js';
import { DialControl } from './dial-control.js';
import { fieldsFor, LEADING_FIELDS } from './fields.js';
import { remarkOn, SettingField } from './setting-field.js';

const DIALS = { study: ['demand', 'inlet', 'outlet'], instance: ['demand', 'potentialBound', 'exponent'] } as const;

function PairFields({ current }: { readonly current: Work }): JSX.Element {
  const ends = current.kind === 'study' ? current.study : current;
  const terminal = (role: 'source' | 'sink', label: string): JSX.Element => (
    <NodeField
      {...remarkOn(role)}
      label={label}
      node={ends[role]}
      takesPoints={current.kind === 'study'}
      onCommit={(key) => edit((now) => setTerminal(now, role, key))}
    />
  );
  return (
    <>
      {terminal('source', 'Source')}
      {terminal('sink', 'Sink')}
      {DIALS[current.kind].map((dial) => (
        <DialControl key={dial} work={current} dial={dial} />
      ))}
    </>
  );
}

function StudyQuestion({ current }: { readonly current: StudyWork }): JSX.Element {
  const { medium } = current.study;
  if (medium === undefined) {
    return (
      <div class="request stack">
        <p>What does this network carry?</p>
        <Segments
          label="Medium"
          value={medium}
          options={MEDIUM_LABELS}
          onChange={(next) => edit(() => changeMedium(current, next))}
        />
      </div>
    );
  }
  return (
    <>
      {current.pair && <PairFields current={current} />}
      {fieldsFor(LEADING_FIELDS, current, survey.value).map((field) => (
        <SettingField key={field.name} field={field} work={current} />
      ))}
    </>
  );
}

/** Only what must be answered. The rest is under `MoreSettings`. */
export function QuestionPanel(): JSX.Element {
  const current = work.value;
  return (
    <section class="panel stack question" aria-label="Question">
      {current.kind === 'study' ? <StudyQuestion current={current} /> : <PairFields current={current} />}
    </section>
  );
}
