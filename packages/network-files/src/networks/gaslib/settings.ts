import { closestName, InputError, quote, requireNumber } from '@pbnd/graph';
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
