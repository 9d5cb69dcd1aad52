import { formatBound, formatGap } from '@pbnd/planning';
import type { JSX } from 'preact';
import type { Answer } from '../engine/answer.js';
import { edit } from '../state/history.js';
import { chooseFiles } from '../state/opening.js';
import { project } from '../state/project.js';
import { view } from '../state/selection.js';
import { nodesUnderSuction } from '../state/shown.js';
import {
  activity,
  answer,
  currentAnswer,
  design,
  isStale,
  refusedTexts,
  solve,
  stop,
  trace,
} from '../state/solving.js';
import { faults, isSurveying, survey } from '../state/surveying.js';
import { Facts } from '../ui/facts.js';
import { Fold } from '../ui/fold.js';
import { asSentence, formatNumber, formatSeconds } from '../ui/format.js';
import { turnDial } from '../work/dials.js';
import { Comparison } from './comparison.js';
import { FaultNote } from './fault-note.js';
import { ProgressChart } from './progress-chart.js';

const STATUS_NAMES = {
  solving: 'Solving…',
  stopping: 'Stopping…',
  optimal: 'Optimal',
  approximate: 'Within the gap',
  stopped: 'Stopped',
  infeasible: 'No design exists',
  incomplete: 'Needs input',
  doubtful: 'Pressure below zero',
};

function currentStatus(): keyof typeof STATUS_NAMES {
  if (refusedTexts.value > 0) return 'incomplete';
  if (activity.value) return activity.value;
  if (currentAnswer.value === undefined) return faults.value.length > 0 ? 'incomplete' : 'stopped';
  return nodesUnderSuction.value.length > 0 ? 'doubtful' : currentAnswer.value.report.status;
}

function Figures(): JSX.Element | null {
  const report = answer.value?.report;
  const live = activity.value && !isStale.value ? trace.value.at(-1) : undefined;
  const { cost = Infinity, lowerBound = 0, gap = Infinity, seconds = 0 } = live ?? report ?? {};
  if (cost === Infinity) {
    if (report?.status === 'infeasible' || faults.value.length > 0) return null;
    const bound = lowerBound > 0 ? ` None costs less than ${formatBound(lowerBound)}.` : '';
    return (
      <p class="muted">{(activity.value ? 'Looking for a first design.' : 'No design had been found yet.') + bound}</p>
    );
  }
  const points = live ? trace.value : [...(design.value?.trace ?? []), { cost, lowerBound, gap, seconds }];
  return (
    <div class={isStale.value ? 'figures stack stale' : 'figures stack'}>
      <p class="cost">
        <span class="unseen">Cost </span>
        <b>{formatNumber(cost)}</b> {report?.units.cost} {isStale.value && <mark>Out of date</mark>}
      </p>
      <Facts
        tiles
        facts={[
          ['Lower bound', formatGap(gap) === formatGap(0) ? formatNumber(cost) : formatBound(lowerBound)],
          ['Proven gap', formatGap(gap)],
          ['Time', formatSeconds(seconds)],
        ]}
      />
      <ProgressChart points={points} />
    </div>
  );
}

function Remarks({ shown: { report, remedies, conclusion } }: { readonly shown: Answer }): JSX.Element {
  const ofFiles = new Set(survey.value.warnings);
  const isIllustrative = survey.value.prices?.illustrative && survey.value.edges.some(({ takesSizes }) => takesSizes);
  return (
    <>
      {report.reason !== undefined && <p>{asSentence(report.reason)}</p>}
      {report.remedies?.map((remedy) => (
        <p key={remedy} class="conclusion">
          {asSentence(remedy)}
        </p>
      ))}
      {report.shortfalls?.length ? (
        <button type="button" onClick={() => (view.value = 'limits')}>
          List what falls short
        </button>
      ) : null}
      {remedies.map(({ label, dial, value }) => (
        <button key={label} type="button" onClick={() => edit((work) => turnDial(work, dial, value))}>
          {label}
        </button>
      ))}
      {conclusion !== undefined && <p class="conclusion">{conclusion}</p>}
      {isIllustrative && project.value.example === undefined && (
        <p class="warning">
          These prices are only an illustration.{' '}
          <button type="button" class="link" onClick={chooseFiles}>
            Add your price list
          </button>
        </p>
      )}
      {report.warnings
        .filter((warning) => !ofFiles.has(warning))
        .map((warning) => (
          <p key={warning} class="warning">
            {asSentence(warning)}
          </p>
        ))}
    </>
  );
}

export function ResultPanel(): JSX.Element {
  const status = currentStatus();
  const fault = activity.value ? undefined : faults.value.at(0);
  const isBusy = activity.value !== undefined || isSurveying.value;
  return (
    <section class="panel stack result" aria-label="Result" aria-busy={isBusy}>
      <div class="heading-row">
        <p>
          <span class={`status ${status}`} role="status">
            {STATUS_NAMES[status]}
          </span>
        </p>
        {(status === 'solving' || status === 'stopped') && (
          <button type="button" class="primary" onClick={status === 'solving' ? stop : solve}>
            {status === 'solving' ? 'Stop' : 'Solve again'}
          </button>
        )}
      </div>
      {fault && <FaultNote fault={fault} />}
      <Figures />
      <Comparison />
      {currentAnswer.value && <Remarks shown={currentAnswer.value} />}
    </section>
  );
}

export function SummaryPanel(): JSX.Element | null {
  if (currentAnswer.value === undefined) return null;
  const { report, methodReason } = currentAnswer.value;
  return (
    <Fold title="Summary and assumptions">
      <Facts facts={report.summary.map(({ label, value }) => [label, value])} />
      <ul class="remarks">
        {[methodReason, ...report.assumptions].map((remark) => (
          <li key={remark}>{asSentence(remark)}</li>
        ))}
      </ul>
    </Fold>
  );
}
