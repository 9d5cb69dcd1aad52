import { formatBound, formatGap } from '@pbnd/planning';
import { writeCostCurveText, type CostCurve } from '@pbnd/reports';
import { formatTable, safeText, TABLE_DIGITS, type Cell } from '../io/terminal-text.js';
import type { Duty, Point, Subject } from './subject.js';

function valueAt({ axisValue }: Subject, duty: Duty): number {
  return 'factor' in duty ? duty.factor : 'value' in duty ? duty.value : (axisValue?.(duty) ?? NaN);
}

export function costCurve(subject: Subject, points: readonly Point[]): CostCurve {
  const { title, valueName, units } = subject;
  return {
    title,
    valueTitle: units?.value ? `${valueName} (${units.value})` : valueName,
    costTitle: units?.cost ? `Cost (${units.cost})` : 'Cost',
    points: points.map((point) => ({ value: valueAt(subject, point), cost: point.cost, lowerBound: point.lowerBound })),
  };
}

/** For a study, `value` is in the user's unit, and the bound and the demand are those of its instance. */
export function frontierJson(subject: Subject, points: readonly Point[], withDesigns: boolean): object {
  const { units } = subject;
  return {
    units,
    points: points.map(({ result, ...point }) => ({
      ...point,
      status: result.status,
      ...(units && { value: valueAt(subject, point) }),
      ...(withDesigns && { result }),
    })),
  };
}

export function frontierText(subject: Subject, points: readonly Point[]): string[] {
  const curve = costCurve(subject, points);
  const rows = points.map(({ result }, index): Cell[] => {
    const { value, cost, lowerBound } = curve.points[index];
    const bound = lowerBound < Infinity ? { figure: formatBound(lowerBound, TABLE_DIGITS) } : '–';
    if (result.edges) return [value, cost, bound, result.edges.length, formatGap(result.gap), result.status];
    return [value, '–', bound, '–', '–', result.status];
  });
  const table = formatTable([curve.valueTitle, curve.costTitle, 'Lower bound', 'Edges', 'Gap', 'Status'], rows);
  const plot = curve.points.some(({ cost }) => cost < Infinity) ? [...writeCostCurveText(curve).map(safeText), ''] : [];
  return [safeText(curve.title), '', ...plot, ...table, ...(subject.note === undefined ? [] : ['', subject.note])];
}
