import { nameList } from '../simulation/name-list.js';
import type { ConvergedNetworkFlow, PressureViolation } from '../simulation/network-flow.js';
import type { GasFitting, GasNetwork } from './gas-network.js';
import type { NominatedNode } from './nominate.js';
import { BAR, THOUSAND_CUBIC_METRES_AN_HOUR } from './quantities.js';

type State = Pick<ConvergedNetworkFlow, 'nodes' | 'edges'>;

/** In bar and 1000 m³/h. */
const TOLERANCE = 1e-7;

function isWithin(value: number, unit: number, least = -Infinity, most = Infinity): boolean {
  return value >= least / unit - TOLERANCE && value <= most / unit + TOLERANCE;
}

export function findViolations(nodes: readonly NominatedNode[], state: State): PressureViolation[] {
  return state.nodes.flatMap(({ key, potential, pressure = null }, index) => {
    const { minPressure, maxPressure } = nodes[index];
    if (potential === null || isWithin(pressure ?? NaN, BAR, minPressure, maxPressure)) return [];
    return { key, pressure, minPressure: minPressure / BAR, maxPressure: maxPressure / BAR };
  });
}

/** Notes on the limits on flows, and on the pressures around a station or a closed valve, that are broken. */
export function limitNotes({ pipes, fittings }: GasNetwork, nodes: readonly NominatedNode[], state: State): string[] {
  const pressures = new Map(state.nodes.map(({ key, pressure }) => [key, pressure]));
  const breaksPressureLimits = (fitting: GasFitting, index: number): boolean => {
    const { status } = state.edges[pipes.length + index];
    const [inlet, outlet] = [pressures.get(fitting.from), pressures.get(fitting.to)];
    if (typeof inlet !== 'number' || typeof outlet !== 'number') return false;
    if (status !== 'active')
      return fitting.kind === 'valve' && !isWithin(Math.abs(inlet - outlet), BAR, 0, fitting.maxPressureDrop);
    return !(
      isWithin(inlet, BAR, fitting.minInletPressure) &&
      isWithin(outlet, BAR, 0, fitting.maxOutletPressure) &&
      isWithin(inlet - outlet, BAR, fitting.minPressureDrop, fitting.maxPressureDrop)
    );
  };
  const unit = THOUSAND_CUBIC_METRES_AN_HOUR;
  const overloaded = [...pipes, ...fittings].filter(({ minFlow, maxFlow }, index) => {
    const { flow, status } = state.edges[index];
    return status !== 'closed' && !isWithin(flow, unit, minFlow, maxFlow);
  });
  const overdrawn = nodes.filter(({ kind, inflow, minFlow, maxFlow }) => {
    return !isWithin((kind === 'sink' ? -inflow : inflow) / unit, unit, minFlow, maxFlow);
  });
  const note = (what: string, kind: string, items: readonly { readonly key: string }[]): string[] =>
    items.length > 0
      ? [
          `${what} ${nameList(
            kind,
            items.map(({ key }) => key),
          )}`,
        ]
      : [];
  return [
    ...note('the flow is outside the flowMin and flowMax of', 'connection', overloaded),
    ...note('the nomination is outside the flowMin and flowMax of', 'node', overdrawn),
    ...note('the pressures at its ends break the limits of', 'connection', fittings.filter(breaksPressureLimits)),
  ];
}
