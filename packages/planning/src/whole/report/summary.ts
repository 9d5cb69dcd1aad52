import type { BillLine, DesignReport, ReportLimit, ReportPipe, Work } from '../../answer/report.js';
import { countOf, formatQuantity } from '../../units/format.js';
import type { NetworkFigures } from './figures.js';

const WORK_TITLES: Readonly<Record<Work, string>> = {
  new: 'New',
  parallel: 'Laid beside',
  replace: 'Replaced',
  reline: 'Relined',
  keep: 'Kept',
};
const MOST_PUMPS = 3;

/** What is built, and the limit that is tightest. */
export function designSummary(
  figures: NetworkFigures,
  { bill, pipes, limit }: { bill: readonly BillLine[]; pipes: readonly ReportPipe[]; limit: ReportLimit | undefined },
  hasLoadings: boolean,
): DesignReport['summary'] {
  const { scales, terms } = figures;
  const noun = terms.network.grid ? 'circuit' : terms.medium.noun;
  const totals = Object.entries(WORK_TITLES).flatMap(([work, label]) => {
    const lines = bill.filter((line) => line.work === work);
    const total = (figure: 'length' | 'count', element?: string): number =>
      lines.reduce((sum, line) => sum + (line.element === element ? (line[figure] ?? 0) : 0), 0);
    const length = total('length') > 0 ? `${formatQuantity(total('length'), scales.length.symbol)} in ` : '';
    const items = [...new Set(lines.map(({ element }) => element))].map(
      (element) => (element ? '' : length) + countOf(total('count', element), element ?? noun),
    );
    return lines.length > 0 ? { label, value: items.join('; ') } : [];
  });
  const pumps = pipes
    .filter(({ lift }) => lift !== undefined)
    .slice(0, MOST_PUMPS)
    .map(({ name, corridor, lift = 0, flow, power = 0 }) => ({
      label: 'Pump',
      value: `${name ?? corridor}: ${formatQuantity(flow, terms.flowScale.symbol)} by ${formatQuantity(lift, scales.height.symbol)}, ${formatQuantity(power, 'kW')}`,
    }));
  const tightest = limit ? [{ label: 'Tightest', value: limit.text + (hasLoadings ? ` (${limit.loading})` : '') }] : [];
  return [...totals, ...pumps, ...tightest];
}
