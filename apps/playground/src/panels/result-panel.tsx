import { formatBound, formatGap } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import type { JSX } from 'preact';
import type { Answer } from '../engine/answer.js';
import { edit } from '../state/history.js';
import { answer, fault, progress, solve, solving, stop } from '../state/solving.js';
import { Facts, type Fact } from '../ui/facts.js';
import { asSentence, formatNumber, formatSeconds } from '../ui/format.js';
import { METHOD_NAMES, type Work } from '../work/work.js';

const STATUS_NAMES = {
  solving: 'Solving…',
  optimal: 'Optimal',
  approximate: 'Within the gap',
  stopped: 'Stopped',
  infeasible: 'Infeasible',
  incomplete: 'Needs input',
};

function currentStatus(): keyof typeof STATUS_NAMES {
  if (solving.value) return 'solving';
  return fault.value === undefined ? (answer.value?.result.status ?? 'stopped') : 'incomplete';
}

function Figures({ shown: { report, result } }: { readonly shown: Answer }): JSX.Element | null {
  const { cost, lowerBound, gap, seconds } = (solving.value ? progress.value : undefined) ?? report;
  if (cost === undefined || cost === Infinity || lowerBound === undefined || gap === undefined) return null;
  const facts: Fact[] = [
    ['Lower bound', `${formatBound(lowerBound)} ${report.units.cost ?? ''}`.trim()],
    ['Proven gap', formatGap(gap)],
    ['Method', METHOD_NAMES[result.method as Work['method']]],
    ['Time', formatSeconds(seconds)],
  ];
  return (
    <>
      <p class="cost">
        <span class="unseen">Cost </span>
        <b>{formatNumber(cost)}</b> {report.units.cost || 'total cost'}
      </p>
      <div class="proof" title="The share of the cost that is proven unavoidable">
        <div style={{ width: `${100 / (1 + gap)}%` }} />
      </div>
      <Facts facts={facts} />
      <p class="muted">{result.methodReason}</p>
    </>
  );
}

function Remarks({ shown: { report, remedies, conclusion } }: { readonly shown: Answer }): JSX.Element {
  return (
    <>
      {report.reason !== undefined && <p>{asSentence(report.reason)}</p>}
      {remedies.map(({ label, terms }) => (
        <button key={label} type="button" disabled={solving.value} onClick={() => edit((work) => ({ ...work, terms }))}>
          {label}
        </button>
      ))}
      {conclusion !== undefined && <p class="conclusion">{conclusion}</p>}
      {report.warnings.map((warning) => (
        <p key={warning} class="warning">
          {asSentence(warning)}
        </p>
      ))}
      {report.assumptions.length > 0 && (
        <details>
          <summary>What the model assumes</summary>
          <ul>
            {report.assumptions.map((assumption) => (
              <li key={assumption}>{asSentence(assumption)}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

function NoDesignYet(): JSX.Element {
  const bound = progress.value?.lowerBound ?? 0;
  return (
    <p class="muted">
      {solving.value ? 'Looking for a first design.' : 'No design had been found yet.'}
      {bound > 0 && ` None costs less than ${formatBound(bound)}.`}
    </p>
  );
}

/** The result in a few words, for narrow screens on which the panel scrolls out of sight. */
export function Ticker(): JSX.Element {
  const status = currentStatus();
  const report = answer.value?.report;
  return (
    <p class={`ticker status ${status}`} aria-hidden="true">
      {STATUS_NAMES[status]}
      {report?.cost !== undefined && ` · ${presentReport(report).format('cost', report.cost)}`}
    </p>
  );
}

export function ResultPanel(): JSX.Element {
  const status = currentStatus();
  const shown = answer.value;
  const isLong = status === 'solving' || status === 'stopped';
  return (
    <section class="panel stack result" aria-label="Result" aria-busy={solving.value}>
      <div class="heading-row">
        <h2>Result</h2>
        <span class={`status ${status}`} role="status">
          {STATUS_NAMES[status]}
        </span>
        {isLong && (
          <button type="button" class="primary" onClick={solving.value ? stop : solve}>
            {solving.value ? 'Stop' : 'Solve again'}
          </button>
        )}
      </div>
      {fault.value !== undefined && <p role="alert">{asSentence(fault.value)}</p>}
      {shown && <Figures shown={shown} />}
      {shown ? <Remarks shown={shown} /> : fault.value === undefined && <NoDesignYet />}
    </section>
  );
}
