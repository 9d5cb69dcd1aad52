import { simulateEpanetPeriod, type NetworkFlow, type NetworkNodeState } from '@pbnd/network-files';
import { safeText, type Cell } from '../io/terminal-text.js';
import { section, withUnit } from './flow-report.js';

interface Step {
  /** Seconds since the start. */
  readonly time: number;
  /** Among the junctions that draw water. */
  readonly lowest?: { readonly key: string; readonly pressure: number };
  /** Reservoirs too. */
  readonly tanks: readonly { readonly key: string; readonly level: number }[];
}

/** What an EPANET model does over time. */
export interface Period extends Pick<NetworkFlow, 'status' | 'engine' | 'units' | 'notes'> {
  readonly steps: readonly Step[];
}

function clockText(seconds: number): string {
  const rest = [Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, '0'));
  return [Math.floor(seconds / 3600), ...rest].join(':');
}

function summarise(time: number, nodes: readonly NetworkNodeState[]): Step {
  let lowest: Step['lowest'];
  for (const { key, pressure, balance, level } of nodes) {
    if (level !== undefined || balance >= 0 || typeof pressure !== 'number') continue;
    if (pressure < (lowest?.pressure ?? Infinity)) lowest = { key, pressure };
  }
  return { time, lowest, tanks: nodes.flatMap(({ key, level }) => (level === undefined ? [] : { key, level })) };
}

export async function simulatePeriod(text: string): Promise<Period> {
  const steps: Step[] = [];
  const firstTimes = new Map<string, number>();
  let last: NetworkFlow | undefined;
  for await (const state of simulateEpanetPeriod(text)) {
    last = state;
    for (const note of state.notes) if (!firstTimes.has(note)) firstTimes.set(note, state.time);
    if (state.status === 'converged') steps.push(summarise(state.time, state.nodes));
  }
  const warnings = Array.from(firstTimes, ([note, time]) => `${note}, first at ${clockText(time)}`);
  const notes = ["EPANET's engine computed this", ...warnings];
  return { status: last?.status ?? 'not-converged', engine: 'EPANET', units: last?.units, notes, steps };
}

export function periodReport({ status, units, notes, steps }: Period, all: boolean): string[] {
  const isShown = (_: unknown, index: number): boolean => steps.some((step) => step.tanks[index].level !== 0);
  const shown = steps.at(0)?.tanks.map(isShown) ?? [];
  const tanks = (steps.at(0)?.tanks ?? [])
    .filter((_, index) => shown[index])
    .map(({ key }) => withUnit(`Level of ${key}`, units?.potential));
  const rows = steps.map(({ time, lowest, tanks: levels }): Cell[] => {
    return [
      clockText(time),
      lowest?.pressure ?? NaN,
      lowest?.key ?? '',
      ...levels.filter((_, index) => shown[index]).map(({ level }) => level),
    ];
  });
  return [
    status === 'converged' ? 'Converged at every step' : 'Not converged; the run ends there',
    '',
    ...notes.map((note) => `Note: ${safeText(note)}.`),
    ...section(['Time', withUnit('Lowest pressure', units?.pressure), 'At', ...tanks], rows, all),
  ];
}
