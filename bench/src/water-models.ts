// EPANET models that are sized from a price list, as `pbnd plan` would.
import { preparePlan } from '@pbnd/planning';
import type { WaterLimits } from './epanet.js';
import { publicText } from './files.js';

export interface WaterModel extends WaterLimits {
  readonly model: string;
  readonly prices: string;
  /** In the price list's unit of diameter. */
  readonly millimetres: number;
}

export const WATER_MODELS = {
  hanoi: { model: 'HAN.inp', prices: 'han-design_problem.csv', millimetres: 25.4, minPressure: 30 },
  pescara: { model: 'PES.inp', prices: 'PES_Cost.csv', millimetres: 1, minPressure: 20, maxVelocity: 2 },
  modena: { model: 'MOD.inp', prices: 'MOD_Cost.csv', millimetres: 1, minPressure: 20, maxVelocity: 2 },
  balerma: { model: 'Balerma.inp', prices: 'balerma_Cost.csv', millimetres: 1, minPressure: 20 },
  kl: { model: 'KL.inp', prices: 'KL-prices.csv', millimetres: 1, minPressure: 45 },
  large: { model: 'large.inp.gz', prices: 'large-prices.csv', millimetres: 1, minPressure: 30 },
} satisfies Record<string, WaterModel>;

/** Of the model and of its price list. */
export function textsOf({ model, prices }: WaterModel): (string | undefined)[] {
  return [model, prices].map((file) => publicText(`epanet/${file}`));
}

export function planOf(
  { minPressure, maxVelocity }: WaterLimits,
  [model = '', prices = '']: readonly (string | undefined)[],
): ReturnType<typeof preparePlan> {
  const limits = { minPressure: `${minPressure} m`, ...(maxVelocity && { maxVelocity: `${maxVelocity} m/s` }) };
  return preparePlan({ version: 1, medium: 'water', corridors: 'model.inp', catalogue: 'prices.csv', ...limits }, [
    { name: 'model.inp', bytes: Buffer.from(model) },
    { name: 'prices.csv', bytes: Buffer.from(prices) },
  ]);
}
