import { InputError } from '@pbnd/graph';
import { takesPower } from '../media/direct-current.js';
import { levelScale } from '../media/levels.js';
import { readSetting } from '../media/settings.js';
import type { Plan } from './build-plan.js';
import { formatQuantity } from '../units/format.js';
import { fromSi, toSi } from '../units/units.js';

/** A setting of a study in the study's unit, and the demand or potential bound of its instance that goes with it. */
export interface PlanAxis {
  /** Such as "Outlet pressure". */
  readonly name: string;
  readonly unit: string;
  /** A quantity such as "40 bar" as a number of `unit`. Bad text is an InputError at `field`. */
  parse(text: string, field: string): number;
  toInstance(value: number): number;
  fromInstance(value: number): number;
}

function demandAxis({ context: { medium, demand } }: Plan): PlanAxis {
  const { scale } = demand;
  return {
    name: 'Demand',
    unit: scale.symbol,
    parse(text, field) {
      const { si } = readSetting(field, text, (unit) => medium.flowScale(unit));
      if (si > 0) return fromSi(si, scale);
      throw new InputError('must be above 0', { field });
    },
    toInstance: (value) => toSi(value, scale),
    fromInstance: (flow) => fromSi(flow, scale),
  };
}

function outletAxis({ study, context: { medium, outlet, leastOutlet, sink, inletPotential } }: Plan): PlanAxis {
  const { scale } = outlet;
  const elevation = sink.site.elevation ?? 0;
  function toInstance(value: number): number {
    const level = toSi(value, scale);
    if (!takesPower(study)) return inletPotential - medium.potential(level, elevation);
    // The instance's current is that at the study's outlet; at this voltage the same power needs another.
    const voltage = Math.max(level, inletPotential / 2);
    return ((inletPotential - voltage) * voltage) / leastOutlet;
  }
  const fromInstance = (bound: number): number =>
    fromSi(medium.level(inletPotential - bound * (medium.load?.(bound) ?? 1), elevation), scale);
  return {
    name: `Outlet ${medium.figures.level}`,
    unit: scale.symbol,
    parse(text, field) {
      const { si } = readSetting(field, text, (unit) => levelScale(study.medium, unit));
      if (si >= 0 && toInstance(fromSi(si, scale)) > 0) return fromSi(si, scale);
      const [least, most] = [fromSi(0, scale), fromInstance(0)].map((value) => formatQuantity(value, scale.symbol));
      throw new InputError(`must be at least ${least}, and below the ${most} that the inlet gives at rest`, { field });
    },
    toInstance,
    fromInstance,
  };
}

/** Converts for a frontier of a plan. Only the demand or the bound varies: the medium's state stays the study's. */
export function planAxis(plan: Plan, setting: 'demand' | 'outlet'): PlanAxis {
  return setting === 'demand' ? demandAxis(plan) : outletAxis(plan);
}
