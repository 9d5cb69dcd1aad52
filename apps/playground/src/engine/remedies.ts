import type { DesignResult } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import { roundTo } from '../ui/format.js';
import { dialLabel, readDial, turnDial, type Dial } from '../work/dials.js';
import type { Terms } from '../work/work.js';
import type { Remedy } from './answer.js';

/** A bound met to the last digit needs everything built, and a gas's compressibility shifts with its pressure. */
const MARGIN = 0.02;

function remedy(terms: Terms, dial: Dial, verb: string, value: number): Remedy[] {
  if (!(value > 0 && value < Infinity)) return [];
  const amount = `${value} ${readDial(terms, dial).unit}`.trim();
  const label = `${verb} the ${dialLabel(terms, dial).toLowerCase()} to ${amount}`;
  return [{ label, terms: turnDial(terms, dial, value) }];
}

/** The bound and the demand that would work, rounded to the side on which they do. */
export function findRemedies(terms: Terms, result: DesignResult, report: DesignReport): Remedy[] {
  if (result.status !== 'infeasible') return [];
  const { leastInlet = Infinity, outlet = 0, greatestDemand = 0 } = report;
  const looser =
    terms.kind === 'plan'
      ? remedy(terms, 'inlet', 'Raise', roundTo(leastInlet + MARGIN * Math.abs(leastInlet - outlet), 3, Math.ceil))
      : remedy(terms, 'potentialBound', 'Raise', roundTo(result.leastPotentialDrop, 3, Math.ceil));
  return [...looser, ...remedy(terms, 'demand', 'Lower', roundTo(greatestDemand, 3, Math.floor))];
}
