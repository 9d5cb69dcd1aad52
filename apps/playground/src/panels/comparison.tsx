import type { DesignReport } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { rollup } from 'd3-array';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { work } from '../state/history.js';
import { currentAnswer, designBefore } from '../state/solving.js';
import { formatCount, formatNumber } from '../ui/format.js';
import { pointingAt } from '../views/pointing.js';
import { nounsOf } from '../work/work.js';

/** Less than this share of a cost is rounding. */
const NOISE = 1e-9;

function changedEdges(...reports: DesignReport[]): string[] {
  const [before, after] = reports.map(({ pipes }) =>
    rollup(
      pipes,
      (some) =>
        some
          .map(({ kind, size, conductance }) => `${kind} ${size ?? conductance?.toPrecision(4)}`)
          .sort()
          .join(),
      ({ corridor }) => corridor,
    ),
  );
  return [...new Set([...before.keys(), ...after.keys()])].filter((key) => before.get(key) !== after.get(key));
}

/** What the last change of the question costs. Pointing at it lights up what is built otherwise. */
export function Comparison(): JSX.Element | null {
  const [before, after] = [designBefore.value?.report, currentAnswer.value?.report];
  const changed = useMemo(() => (before && after ? changedEdges(before, after) : []), [before, after]);
  if (before?.cost === undefined || after?.cost === undefined || before.units.cost !== after.units.cost) return null;
  const rise = Math.abs(after.cost - before.cost) <= NOISE * before.cost ? 0 : after.cost - before.cost;
  const sign = rise > 0 ? '+' : '−';
  const share = before.cost > 0 ? ` (${sign}${formatNumber(Math.abs((100 * rise) / before.cost), 1)} %)` : '';
  // The cheapest designs of the two questions may then compare the other way round.
  const isOpen = rise > 0 ? (after.lowerBound ?? 0) <= before.cost : rise < 0 && (before.lowerBound ?? 0) <= after.cost;
  return (
    <p class="comparison" tabIndex={0} {...pointingAt(() => changed)}>
      <b>{rise === 0 ? 'The same cost' : `${sign}${presentReport(after).format('cost', Math.abs(rise))}${share}`}</b>{' '}
      {rise === 0 ? 'as' : 'against'} the design before{isOpen && ', which is within the gap'};{' '}
      {formatCount(changed.length, nounsOf(work.value).edge)} changed.
    </p>
  );
}
