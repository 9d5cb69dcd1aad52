import { formatNumber } from '@pbnd/planning';
import type { Axis } from '../writers/markup.js';
import { costAxis, sortedPoints, valueAxis, type CostCurve } from './cost-curve.js';

const COLUMNS = 61;
const USUAL_ROWS = 14;

/** From row 0 at the top to the row of cost 0, with the ticks a whole number of rows apart. */
function rowAxis(curve: CostCurve): Axis {
  const { ticks, place } = costAxis(curve, 0, 1);
  const rowsToATick = Math.max(1, Math.round(USUAL_ROWS * place(ticks[1])));
  const height = rowsToATick / place(ticks[1]);
  return { ticks, place: (cost) => Math.ceil(height) - height * place(cost) };
}

function plotMarks(curve: CostCurve, across: Axis, up: Axis): string[][] {
  const cells = Array.from({ length: up.place(0) + 1 }, () => new Array<string>(COLUMNS).fill(' '));
  const points = sortedPoints(curve);
  const dots = points
    .filter(({ cost }) => cost < Infinity)
    .map(({ value, cost }) => ({ column: Math.round(across.place(value)), row: up.place(cost) }));
  dots.slice(1).forEach((end, index) => {
    const start = dots[index];
    for (let column = start.column + 1; column < end.column; column++) {
      const share = (column - start.column) / (end.column - start.column);
      cells[Math.round(start.row + share * (end.row - start.row))][column] = '·';
    }
  });
  for (const { column, row } of dots) cells[Math.round(row)][column] = '●';
  for (const { value, lowerBound } of points) {
    if (lowerBound === Infinity) cells[0][Math.round(across.place(value))] = '×';
  }
  return cells;
}

/** The value axis and its labels, of which those that would touch are left out. */
function plotValueAxis(across: Axis, margin: number): [rule: string, labels: string] {
  const rule = new Array<string>(COLUMNS).fill('─');
  let labels = '';
  for (const value of across.ticks) {
    const column = Math.round(across.place(value));
    const label = formatNumber(value);
    const start = margin + column - (label.length >> 1);
    if (start <= labels.length) continue;
    rule[column] = '┬';
    labels = labels.padEnd(start) + label;
  }
  return [`${'└'.padStart(margin)}${rule.join('')}`, labels];
}

/** The cost as lines of text for a terminal: ● is a design and × an infeasible point. */
export function writeCostCurveText(curve: CostCurve): string[] {
  const across = valueAxis(curve, 0, COLUMNS - 1);
  const up = rowAxis(curve);
  const labels = new Map(up.ticks.map((cost) => [Math.round(up.place(cost)), formatNumber(cost)]));
  const width = [...labels.values()].reduce((widest, label) => Math.max(widest, label.length), 0);
  const rows = plotMarks(curve, across, up).map((cells, row) => {
    return `${(labels.get(row) ?? '').padStart(width)} ${labels.has(row) ? '┤' : '│'}${cells.join('')}`.trimEnd();
  });
  const valueTitle = curve.valueTitle.padStart(width + 2 + ((COLUMNS + curve.valueTitle.length) >> 1));
  return [curve.costTitle, ...rows, ...plotValueAxis(across, width + 2), valueTitle];
}
