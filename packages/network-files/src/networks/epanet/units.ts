export const FOOT = 0.3048;

/** Each unit's count in one cubic foot a second. These are EPANET's rounded factors: its results depend on them. */
const US_FLOWS = { CFS: 1, GPM: 448.831, MGD: 0.64632, IMGD: 0.5382, AFD: 1.9837 };
const METRIC_FLOWS = { LPS: 28.317, LPM: 1699, MLD: 2.4466, CMH: 101.94, CMD: 2446.6, CMS: 0.028317 };
const FLOWS = { ...US_FLOWS, ...METRIC_FLOWS };

export type EpanetFlowUnit = keyof typeof FLOWS;

export const FLOW_UNITS = Object.keys(FLOWS) as EpanetFlowUnit[];

/** The size of a file's units in metres and m³/s. */
export interface EpanetUnits {
  readonly lengthName: 'm' | 'ft';
  readonly flow: number;
  readonly length: number;
  readonly diameter: number;
}

export function epanetUnits(flowUnit: EpanetFlowUnit): EpanetUnits {
  const flow = FOOT ** 3 / FLOWS[flowUnit];
  return flowUnit in METRIC_FLOWS
    ? { lengthName: 'm', flow, length: 1, diameter: 0.001 }
    : { lengthName: 'ft', flow, length: FOOT, diameter: FOOT / 12 };
}

const PSI = FOOT / 0.4333;
/** By EPANET's factors, for water. */
export const PRESSURE_UNITS = {
  PSI: { name: 'psi', head: PSI },
  KPA: { name: 'kPa', head: PSI / 6.895 },
  BAR: { name: 'bar', head: PSI / 0.068948 },
  METERS: { name: 'm', head: 1 },
  FEET: { name: 'ft', head: FOOT },
};

export type PressureKeyword = keyof typeof PRESSURE_UNITS;

/** A unit of pressure and the metres of head in it; without a keyword, the one that goes with `units`. */
export function pressureUnitOf(
  units: EpanetUnits,
  specificGravity = 1,
  keyword?: PressureKeyword,
): { name: string; head: number } {
  const { name, head } = PRESSURE_UNITS[keyword ?? (units.lengthName === 'm' ? 'METERS' : 'PSI')];
  return { name, head: name === 'm' || name === 'ft' ? head : head / specificGravity };
}
