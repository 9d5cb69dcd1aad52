import { figure } from './table.js';

/** JSON has no infinity, so a missing design is null, and so is the bound of a question without any. */
export interface Standing {
  readonly cost: number | null;
  readonly lowerBound: number | null;
}

/** What one run had reported by each of some seconds. */
export class Moments {
  readonly standings: Standing[];
  private readonly seconds: readonly number[];

  constructor(seconds: readonly number[]) {
    this.seconds = seconds;
    this.standings = seconds.map(() => ({ cost: null, lowerBound: 0 }));
  }

  /** The last moment is the run's time limit, so it takes whatever comes last. */
  note({ cost, lowerBound, seconds }: Standing & { readonly seconds: number }): void {
    this.seconds.forEach((moment, index) => {
      if (seconds > moment && index + 1 < this.seconds.length) return;
      this.standings[index] = { cost: cost === Infinity ? null : cost, lowerBound };
    });
  }
}

export function money(cost: number | null | undefined): string {
  return cost?.toLocaleString('en', { maximumSignificantDigits: 7 }) ?? '–';
}

export function gapText({ cost, lowerBound }: Standing): string {
  if (cost === null) return 'no design';
  if (cost > 0 && (lowerBound ?? 0) <= 0) return 'no bound';
  const percent = cost === 0 ? 0 : 100 * Math.max(0, cost / (lowerBound ?? 0) - 1);
  return percent > 0 && percent < 0.001 ? '< 0.001 %' : `${figure(percent)} %`;
}

export function standingText(standing: Standing): string {
  const { cost, lowerBound } = standing;
  if (cost !== null) return `${money(cost)} (${gapText(standing)})`;
  if (lowerBound === null) return 'infeasible';
  return lowerBound > 0 ? `no design, bound ${money(lowerBound)}` : 'no design';
}
