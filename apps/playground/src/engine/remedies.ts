import type { DesignResult } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import { roundTo } from '../ui/format.js';
import { dialLabel, readDial, type Dial } from '../work/dials.js';
import type { Work } from '../work/work.js';
import type { Remedy } from './answer.js';

/** A bound met to the last digit needs everything built, and a gas's compressibility shifts with its pressure. */
const MARGIN = 0.02;

function remedy(work: Work, dial: Dial, verb: string, value: number): Remedy[] {
  if (!(value > 0 && value < Infinity)) return [];
  const amount = `${value} ${readDial(work, dial).unit}`.trim();
  return [{ label: `${verb} the ${dialLabel(work, dial).toLowerCase()} to ${amount}`, dial, value }];
}

/** The bound and the demand that would work, rounded to the side on which they do. */
export function findRemedies(work: Work, result: DesignResult, report: DesignReport): Remedy[] {
  if (result.status !== 'infeasible') return [];
  const { leastInlet = Infinity, outlet = 0, greatestDemand = 0 } = report;
  const looser =
    work.kind === 'study'
      ? remedy(work, 'inlet', 'Raise', roundTo(leastInlet + MARGIN * Math.abs(leastInlet - outlet), 3, Math.ceil))
      : remedy(work, 'potentialBound', 'Raise', roundTo(result.leastPotentialDrop, 3, Math.ceil));
  return [...looser, ...remedy(work, 'demand', 'Lower', roundTo(greatestDemand, 3, Math.floor))];
}
