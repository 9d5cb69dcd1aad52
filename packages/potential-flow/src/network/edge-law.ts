import { darcyFriction, LAMINAR_LIMIT, LAMINAR_PRODUCT } from '../laws/friction.js';
import type { Network } from './network.js';

/** `base ** exponent` for a base ≥ 0 and an exponent > 0, in a fraction of the time. */
export function power(base: number, exponent: number): number {
  if (exponent === 1) return base;
  if (exponent === 2) return base * base;
  return exponent === 0.5 ? Math.sqrt(base) : Math.exp(exponent * Math.log(base));
}

/** The potential that an edge loses to its flow. */
export class EdgeLaw {
  /** The derivative at the flow last given to `loss`. */
  slope = 0.5;
  readonly exponent: number;
  private readonly conductance: Float64Array;
  private readonly quadraticLoss: Float64Array | undefined;
  private readonly reynoldsPerFlow: Float64Array | undefined;
  private readonly relativeRoughness: Float64Array | undefined;

  constructor(network: Network) {
    this.exponent = network.exponent;
    this.conductance = network.conductance;
    this.quadraticLoss = network.quadraticLoss;
    this.reynoldsPerFlow = network.reynoldsPerFlow;
    this.relativeRoughness = network.relativeRoughness;
  }

  get isLinear(): boolean {
    return this.exponent === 1 && this.quadraticLoss === undefined;
  }

  loss(edge: number, flow: number): number {
    const { exponent, quadraticLoss, reynoldsPerFlow } = this;
    const conductance = this.conductance[edge];
    const amount = Math.abs(flow);
    let perFlow = (exponent === 1 ? 1 : power(amount / conductance, exponent - 1)) / conductance;
    this.slope = exponent * perFlow;
    if (reynoldsPerFlow !== undefined && reynoldsPerFlow[edge] > 0) {
      perFlow = this.withFriction(edge, amount, reynoldsPerFlow[edge]);
    }
    if (quadraticLoss !== undefined) {
      perFlow += quadraticLoss[edge] * amount;
      this.slope += 2 * quadraticLoss[edge] * amount;
    }
    return perFlow * flow;
  }

  /** The conductance of a plain power law that is roughly like this edge. */
  nominalConductance(edge: number): number {
    const fittings = this.quadraticLoss?.[edge] ?? 0;
    return fittings === 0 ? this.conductance[edge] : Math.min(this.conductance[edge], 1 / Math.sqrt(fittings));
  }

  private withFriction(edge: number, amount: number, reynoldsPerFlow: number): number {
    const resistance = 1 / this.conductance[edge] ** 2;
    const reynolds = reynoldsPerFlow * amount;
    if (reynolds <= LAMINAR_LIMIT) return (this.slope = (LAMINAR_PRODUCT * resistance) / reynoldsPerFlow);
    const { factor, elasticity } = darcyFriction(reynolds, this.relativeRoughness?.[edge] ?? 0);
    const perFlow = factor * resistance * amount;
    this.slope = (2 + elasticity) * perFlow;
    return perFlow;
  }
}
