import { InputError, withPlace } from '@pbnd/graph';
import type { Medium } from '../media/medium.js';
import { plainMedium, type Measures } from '../media/measures.js';
import type { CorridorNetwork, Site, SiteLoad } from '../network/network.js';
import type { NetworkStudy } from '../study/network-study.js';
import { splitQuantity, type WrittenQuantity } from '../units/quantity.js';
import { findUnit, type Scale } from '../units/units.js';

/** A setting in SI, or undefined if it is not given. */
export function setting<T>(
  field: string,
  text: string | undefined,
  convert: (written: WrittenQuantity) => T,
): T | undefined {
  return text === undefined ? undefined : withPlace({ field }, () => convert(splitQuantity(text)));
}

export function missing(field: string, reason: string): InputError {
  return new InputError(`missing; ${reason}`, { field }, { fault: 'missing-value' });
}

/** The physics of a whole network, and the limits that hold wherever a row says nothing. */
export interface Terms {
  readonly study: NetworkStudy;
  readonly network: CorridorNetwork;
  readonly sites: ReadonlyMap<string, Site>;
  readonly measures: Measures;
  readonly medium: Medium;
  readonly minPressure?: number;
  readonly maxPressure?: number;
  readonly maxVelocity?: number;
  readonly maxLoss?: number;
  /** The lowest least pressure anywhere. */
  readonly lowest: number;
  /** Turns a site's flow into the instance's. */
  readonly flowFactor: number;
  /** From the report's units to the instance's flow, and to a pressure in SI. */
  readonly flowScale: Scale;
  readonly pressureScale: Scale;
  /** Undefined for water at a node without an elevation, if others have one. */
  elevation(key: string): number | undefined;
}

export const USUAL_UNITS = {
  hydrogen: ['kg/s', 'bar'],
  'natural-gas': ['kg/s', 'bar'],
  water: ['L/s', 'm'],
  dc: ['MW', 'kV'],
};

function extremes(values: readonly (number | undefined)[]): [least: number, most: number] {
  const known = values.filter((value) => value !== undefined);
  return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function readTerms(study: NetworkStudy, network: CorridorNetwork, measures: Measures): Terms {
  const { grid = false, loadings = [] } = network;
  const limits = {
    minPressure: setting('minPressure', study.minPressure, measures.pressure),
    maxPressure: setting('maxPressure', study.maxPressure, measures.pressure),
    maxVelocity: setting('maxVelocity', study.maxVelocity, measures.velocity),
    maxLoss: setting('maxLoss', study.maxLoss, measures.loss),
  };
  const stray = grid && Object.entries(limits).find(([, value]) => value !== undefined);
  if (stray) throw new InputError('does not apply to a grid, which is limited by its flows', { field: stray[0] });
  if ((limits.minPressure ?? -Infinity) > (limits.maxPressure ?? Infinity)) {
    throw new InputError('is above the greatest pressure', { field: 'minPressure' });
  }
  const loads: SiteLoad[] = [limits, ...network.sites, ...loadings.flatMap(({ sites }) => sites)];
  const eased = (['firePressure', 'outagePressure'] as const).map((field) =>
    setting(field, study[field], measures.pressure),
  );
  const own = (study.loadings ?? []).map(({ minPressure }) => setting('loadings', minPressure, measures.pressure));
  const [lowest] = extremes([...loads.map(({ minPressure }) => minPressure), ...eased, ...own]);
  const [, highest] = extremes(loads.map(({ pressure, maxPressure }) => pressure ?? maxPressure));
  const level = study.medium === 'dc' ? 'voltage' : 'pressure';
  if (!grid && lowest === Infinity) throw missing('minPressure', `give the least ${level} that the nodes need`);
  if (!grid && highest === -Infinity && loads.some((load) => load.supply ?? load.maxSupply ?? load.minSupply)) {
    throw missing('maxPressure', `no node is held at a ${level}, so give the greatest that a supply can reach`);
  }
  const takesPower = study.medium === 'dc' && findUnit(measures.flowUnit ?? 'MW')?.kind === 'power';
  if (takesPower && !grid && lowest <= 0) throw new InputError('must be above 0', { field: 'minPressure' });
  const levels = { inlet: Math.max(highest, lowest, 1), outlet: Math.max(lowest, 0), gas: network.gas };
  const medium = grid ? plainMedium(study) : plainMedium(study, levels);
  const flowFactor = grid ? 1e-6 : takesPower ? 1 / lowest : 1;
  const [flowUnit, pressureUnit] = USUAL_UNITS[study.medium];
  const flow = measures.flowScale(measures.flowUnit ?? flowUnit);
  const sites = new Map(network.sites.map((site) => [site.key, site]));
  const ground = medium.feelsHeight && network.sites.some(({ elevation }) => elevation !== undefined) ? undefined : 0;
  return {
    ...{ study, network, sites, measures, medium, ...limits, lowest, flowFactor },
    flowScale: { symbol: flow.symbol, factor: flow.factor * flowFactor },
    pressureScale: grid
      ? { symbol: '°', factor: Math.PI / 180 }
      : measures.pressureScale(measures.pressureUnit ?? pressureUnit),
    elevation: (key) => sites.get(key)?.elevation ?? ground,
  };
}
