import type { BuildAction } from '@pbnd/planning';
import type { ComponentChildren, JSX } from 'preact';
import { set } from '../state/actions.js';
import { edit, work } from '../state/history.js';
import { faults, survey } from '../state/surveying.js';
import { Fold } from '../ui/fold.js';
import { NumberField } from '../ui/number-field.js';
import { SelectField } from '../ui/select-field.js';
import { TextField } from '../ui/text-field.js';
import { levelNoun } from '../work/dials.js';
import { changeMedium, changeQuestion, merge } from '../work/settings.js';
import { isWhole, MEDIUM_LABELS, METHOD_NAMES, type InstanceWork, type StudyWork, type Work } from '../work/work.js';
import { FIELD_GROUPS, fieldsFor } from './fields.js';
import { remarkOn, SettingField } from './setting-field.js';

const PERCENT = 0.01;
const QUESTIONS = { whole: 'Every demand', pair: 'One source, one sink' };
const BUILDS = {
  '': 'As the files say',
  size: 'Size anew',
  keep: 'Keep',
  parallel: 'Add beside',
  replace: 'May replace',
  'parallel replace reline': 'Add, replace or reline',
};

const change = (fields: Partial<Pick<Work, 'epsilon' | 'method'>>): void => edit((now) => ({ ...now, ...fields }));

function Group({ title, children }: { readonly title: string; readonly children: ComponentChildren }): JSX.Element {
  return (
    <div class="stack" role="group" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

/** The rule for all existing pipes. A study's lists of single pipes stay. */
function BuildField({ current }: { readonly current: StudyWork }): JSX.Element {
  const entries = Object.entries(current.study.build ?? {});
  const value = entries.flatMap(([action, which]) => (which === 'all' ? action : [])).join(' ');
  function choose(actions: string): void {
    const forAll = actions.split(' ').flatMap((action) => (action ? [[action as BuildAction, 'all'] as const] : []));
    const build = [...forAll, ...entries.filter(([, which]) => which !== 'all')];
    set({ build: build.length > 0 ? Object.fromEntries(build) : undefined });
  }
  return <SelectField label="Existing pipes" value={value} options={{ [value]: value, ...BUILDS }} onChange={choose} />;
}

function UnitFields({ current }: { readonly current: StudyWork }): JSX.Element {
  const { units = {} } = current.study;
  const labels = {
    length: 'Lengths in',
    flow: 'Flows in',
    pressure: levelNoun(current) === 'voltage' ? 'Voltages in' : 'Pressures in',
  };
  return (
    <Group title="Units">
      {(['length', 'flow', 'pressure'] as const).map((name) => (
        <TextField
          key={name}
          label={labels[name]}
          value={units[name] ?? ''}
          placeholder={survey.value.units?.[name]}
          fault={faults.value.find(({ place }) => place.field === `units.${name}`)?.reason}
          onCommit={(unit) => set({ units: merge(units, { [name]: unit || undefined }) })}
        />
      ))}
    </Group>
  );
}

function StudySettings({ current }: { readonly current: StudyWork }): JSX.Element {
  const { medium } = current.study;
  const hasExisting = !current.pair && survey.value.edges.some(({ cells, takesSizes }) => takesSizes && cells.existing);
  return (
    <>
      {medium !== undefined && !survey.value.mediumIsFixed && (
        <SelectField
          label="Medium"
          value={medium}
          options={MEDIUM_LABELS}
          onChange={(next) => edit(() => changeMedium(current, next))}
        />
      )}
      <SelectField
        label="Design for"
        value={current.pair ? 'pair' : 'whole'}
        options={QUESTIONS}
        onChange={(kind) => edit(() => changeQuestion(current, kind === 'pair'))}
      />
      {Object.entries(FIELD_GROUPS).map(([title, all]) => {
        const fields = fieldsFor(all, current, survey.value);
        return (
          fields.length > 0 && (
            <Group key={title} title={title}>
              {title === 'What may be built' && hasExisting && <BuildField current={current} />}
              {fields.map((field) => (
                <SettingField key={field.name} field={field} work={current} />
              ))}
            </Group>
          )
        );
      })}
      {(!current.pair || current.study.units) && <UnitFields current={current} />}
    </>
  );
}

/** An instance's x and y may be degrees, which nothing in its file says. */
function GlobeSwitch({ current }: { readonly current: InstanceWork }): JSX.Element | null {
  const { nodes, geographic } = current;
  if (!geographic && nodes.some(({ x, y }) => Math.abs(x) > 180 || Math.abs(y) > 90)) return null;
  return (
    <label class="input-row">
      <input
        type="checkbox"
        checked={geographic}
        onChange={() => edit(() => ({ ...current, geographic: !geographic }))}
      />
      x and y are longitude and latitude
    </label>
  );
}

export function MoreSettings(): JSX.Element {
  const current = work.value;
  const own =
    current.kind === 'study' ? Object.values(FIELD_GROUPS).flatMap((all) => fieldsFor(all, current, survey.value)) : [];
  const isAtFault = [...own.map(({ name }) => name), 'units'].some((name) =>
    Object.values(remarkOn(name)).some(Boolean),
  );
  return (
    <Fold title="More settings" opens={isAtFault}>
      {current.kind === 'study' ? <StudySettings current={current} /> : <GlobeSwitch current={current} />}
      <Group title="Solver">
        <NumberField
          label="Gap to prove"
          unit="%"
          scale={PERCENT}
          rule="nonNegative"
          placeholder={isWhole(current) ? '1, then try for 0' : '1'}
          value={current.epsilon}
          onCommit={(epsilon) => change({ epsilon })}
          onClear={() => change({ epsilon: undefined })}
        />
        {!isWhole(current) && (
          <SelectField
            label="Method"
            value={current.method}
            options={METHOD_NAMES}
            onChange={(method) => change({ method })}
          />
        )}
      </Group>
    </Fold>
  );
}
