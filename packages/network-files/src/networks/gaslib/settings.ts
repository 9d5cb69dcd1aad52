import { closestName, InputError, quote, requireNumber } from '@pbnd/graph';
import { nameByKind } from '../simulation/name-list.js';
import type { SetFitting } from './gas-graph.js';
import type { GasFitting } from './gas-network.js';
import { BAR } from './quantities.js';

/** An absolute outlet pressure in bar, or the outlet's pressure over the inlet's. `open` is a bypass. */
export type GasSetting = { readonly outletPressure: number } | { readonly ratio: number } | 'open' | 'closed';

function applySetting(fitting: GasFitting, setting: GasSetting): SetFitting {
  const bypassed = { ...fitting, outletPressure: undefined, pressureRatio: undefined };
  if (setting === 'open' || setting === 'closed') return { ...bypassed, isClosed: setting === 'closed' };
  const place = { edge: fitting.key };
  if (fitting.kind !== 'compressorStation' && fitting.kind !== 'controlValve') {
    throw new InputError(`is a ${fitting.kind}; only a compressorStation or a controlValve has a set point`, place);
  }
  if ('ratio' in setting)
    return { ...bypassed, pressureRatio: requireNumber(setting.ratio, 'positive', { ...place, field: 'ratio' }) };
  const bar = requireNumber(setting.outletPressure, 'positive', { ...place, field: 'outlet pressure' });
  return { ...bypassed, outletPressure: bar * BAR };
}

/** The fittings with the caller's settings in place of the file's. */
export function applySettings(
  fittings: readonly GasFitting[],
  settings: ReadonlyMap<string, GasSetting> = new Map(),
): SetFitting[] {
  const keys = fittings.map(({ key }) => key);
  const stray = [...settings.keys()].find((key) => !keys.includes(key));
  if (stray !== undefined) {
    const near = closestName(stray, keys);
    throw new InputError(
      `there is no compressor or valve ${quote(stray)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`,
    );
  }
  return fittings.map((given) => {
    const setting = settings.get(given.key);
    const fitting = setting === undefined ? given : applySetting(given, setting);
    const { key, kind, pressureRatio = 1 } = fitting;
    if (kind === 'compressorStation' ? pressureRatio >= 1 : pressureRatio <= 1) return fitting;
    const limit = `${pressureRatio < 1 ? 'at least' : 'at most'} 1 for a ${kind}`;
    throw new InputError(`must be ${limit}, not ${pressureRatio}`, { edge: key, field: 'ratio' });
  });
}

export function hasSetPoint({ outletPressure, pressureRatio }: SetFitting): boolean {
  return (outletPressure ?? pressureRatio) !== undefined;
}

/** Whether it is open and loses nothing. */
export function isBypass(fitting: SetFitting): boolean {
  return !fitting.isClosed && !hasSetPoint(fitting) && (fitting.dragFactor ?? fitting.pressureLoss) === undefined;
}

/** An error on a set point, with the valves to close if open ones join the two ends of its element. */
export function explainBypass(error: InputError, fittings: readonly SetFitting[]): InputError {
  const element = fittings.find((fitting) => fitting.key === error.place.edge && hasSetPoint(fitting));
  if (element === undefined || error.place.field !== undefined) return error;
  const bypasses = fittings.filter(isBypass);
  const routes = new Map<string, SetFitting[]>([[element.from, []]]);
  for (const [node, route] of routes) {
    for (const bypass of bypasses) {
      const next = bypass.from === node ? bypass.to : bypass.from;
      if ((bypass.from === node || bypass.to === node) && !routes.has(next)) routes.set(next, [...route, bypass]);
    }
  }
  const route = routes.get(element.to);
  if (route === undefined) return error;
  const valves = route.filter(({ kind }) => kind !== 'shortPipe');
  const names = nameByKind(valves.length > 0 ? valves : route);
  return new InputError(`cannot hold its set point: it is bypassed; close that route, through ${names}`, error.place);
}
