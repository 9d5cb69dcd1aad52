import { InputError } from '@pbnd/graph';
import type { EdgeMode } from '@pbnd/network-design';
import type { Corridor, Station } from '../network/network.js';
import { formatQuantity } from '../units/format.js';
import type { Actions } from './actions.js';
import { CONNECTION, type Choice, type Slot } from './choice.js';
import { WEIGHT, type Pumping } from './pumping.js';

const USUAL_STEPS = 200;
const MOST_STEPS = 5000;
const BYPASS: EdgeMode = { minGain: 0, maxGain: 0 };

export interface StationSettings {
  /** From the network's money to the plan's. */
  readonly rate: number;
  readonly pumping: Pumping;
  /** In the first loading, if no design can change it. */
  readonly flow?: number;
}

function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([5, 2].find((digit) => digit * power <= rough * (1 + 1e-9)) ?? 1);
}

/** Each lift, with the price of its pump and its energy. */
function liftChoices(station: Station, { rate, pumping }: StationSettings, flow: number): Choice[] {
  const { cost = 0, maxLift = pumping.maxLift } = station;
  const step = Math.min(pumping.liftStep ?? roundStep(maxLift / USUAL_STEPS), maxLift);
  const count = Math.ceil(maxLift / step - 1e-9);
  if (count > MOST_STEPS) throw new InputError(`gives more than ${MOST_STEPS} lifts`, { field: 'liftStep' });
  return Array.from({ length: count }, (_, at) => {
    const lift = Math.min(maxLift, Number(((at + 1) * step).toPrecision(12)));
    const power = (WEIGHT * flow * lift) / pumping.efficiency;
    const energyCost = power * pumping.energy;
    return {
      work: 'new',
      element: 'pump',
      parts: [{ label: formatQuantity(power / 1000, 'kW'), cost: cost * rate + power * pumping.capital + energyCost }],
      law: { conductance: Infinity, potentialOffset: -lift },
      pumping: { lift, power, energyCost },
    };
  });
}

function modesOf({ kind, maxLift, maxRatio }: Station, pumping: Pumping): EdgeMode[] {
  if (kind === 'pump') return [{ minFlow: 0, minGain: 0, maxGain: maxLift ?? pumping.maxLift }, BYPASS];
  if (kind === 'regulator')
    return [
      { minFlow: 0, maxGain: 0 },
      { minFlow: 0, maxFlow: 0 },
    ];
  if (maxRatio === undefined || maxRatio < 1) throw new InputError('a compressor needs a max ratio of at least 1');
  return [{ minFlow: 0, minRatio: 1, maxRatio: maxRatio ** 2 }, BYPASS];
}

/** A pump whose flow is known and whose power has a price is a choice of lift. Any other station is run as needed. */
export function stationSlot(corridor: Corridor, station: Station, actions: Actions, settings: StationSettings): Slot {
  const { rate, pumping, flow = 0 } = settings;
  const { kind, cost } = station;
  const required = !actions.has('omit');
  if (kind === 'pump' && flow > 0 && pumping.capital + pumping.energy > 0) {
    return { corridor, required, choices: [CONNECTION, ...liftChoices(station, settings, flow)] };
  }
  const built = { element: kind, parts: [{ cost: (cost ?? 0) * rate }], law: { modes: modesOf(station, pumping) } };
  const choices: Choice[] = cost === undefined ? [{ ...built, work: 'keep' }] : [CONNECTION, { ...built, work: 'new' }];
  return { corridor, required, choices };
}
