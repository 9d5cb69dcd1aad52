import { InputError } from '@pbnd/graph';
import type { NetworkStudy } from '../study/network-study.js';
import type { Study } from '../study/study.js';
import { directCurrentMedium, takesPower } from './direct-current.js';
import { gasMedium } from './gas.js';
import { levelScale } from './levels.js';
import type { Levels, Medium } from './medium.js';
import { readPositiveSetting, readSetting, type Setting } from './settings.js';
import { VACUUM, waterMedium } from './water.js';

/** What is to be carried, and between which pressures or voltages. */
export interface Duty {
  readonly medium: Medium;
  readonly demand: Setting;
  readonly inlet: Setting;
  readonly outlet: Setting;
  /** In SI: the outlet, or the higher level that the physics needs at the sink. */
  readonly leastOutlet: number;
}

export function createMedium(study: NetworkStudy, levels: Levels): Medium {
  if (study.medium === 'water') return waterMedium(study);
  return study.medium === 'dc' ? directCurrentMedium(study, levels) : gasMedium(study, study.medium, levels);
}

export function readDuty(study: Study): Duty {
  // Water may stand open to the air, at a pressure of 0.
  const read = study.medium === 'water' ? readSetting : readPositiveSetting;
  const [inlet, outlet] = (['inlet', 'outlet'] as const).map((field) =>
    read(field, study[field], (unit) => levelScale(study.medium, unit)),
  );
  const low =
    study.medium === 'water'
      ? (['inlet', 'outlet'] as const).find((_, at) => [inlet, outlet][at].si < VACUUM)
      : undefined;
  if (low) throw new InputError(`is below the ${VACUUM} m at which water boils`, { field: low });
  // A line delivers the most power at half its inlet voltage, so a lower voltage at the sink is of no help.
  const leastOutlet = takesPower(study) ? Math.max(outlet.si, inlet.si / 2) : outlet.si;
  const medium = createMedium(study, { inlet: inlet.si, outlet: leastOutlet });
  const demand = readPositiveSetting('demand', study.demand, (unit) => medium.flowScale(unit));
  return { medium, demand, inlet, outlet, leastOutlet };
}
