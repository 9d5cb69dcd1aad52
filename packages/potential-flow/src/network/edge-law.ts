import { darcyFriction, LAMINAR_LIMIT, LAMINAR_PRODUCT } from '../laws/friction.js';
import type { Network } from './network.js';
import { raise } from './power.js';

/** The potential that edges lose to their flows. The arrays are by edge of the network. */
export class EdgeLaw {
  readonly exponent: number;
  readonly isLinear: boolean;
  /** The caller writes it. */
  readonly flow: Float64Array;
  readonly loss: Float64Array;
  /** The derivative of the loss in the flow. */
  readonly slope: Float64Array;
  private readonly conductance: Float64Array;
  private readonly quadraticLoss: Float64Array | undefined;
  private readonly reynoldsPerFlow: Float64Array | undefined;
  private readonly relativeRoughness: Float64Array | undefined;

  constructor(network: Network, slope: Float64Array) {
    this.exponent = network.exponent;
    this.isLinear = network.exponent === 1 && network.quadraticLoss === undefined;
    this.flow = new Float64Array(slope.length);
    this.loss = new Float64Array(slope.length);
    this.slope = slope;
    this.conductance = network.conductance;
    this.quadraticLoss = network.quadraticLoss;
    this.reynoldsPerFlow = network.reynoldsPerFlow;
    this.relativeRoughness = network.relativeRoughness;
  }

  /** Brings the losses and slopes of these edges up to date with their flows. */
  apply(edges: Int32Array): void {
    const { exponent, conductance, flow, loss, slope, reynoldsPerFlow, quadraticLoss } = this;
    if (exponent > 1) {
      for (let at = 0; at < edges.length; at++) slope[edges[at]] = Math.abs(flow[edges[at]]) / conductance[edges[at]];
      raise(slope, edges, exponent - 1);
    }
    for (let at = 0; at < edges.length; at++) {
      const edge = edges[at];
      const perFlow = (exponent > 1 ? slope[edge] : 1) / conductance[edge];
      loss[edge] = perFlow * flow[edge];
      slope[edge] = exponent * perFlow;
    }
    if (reynoldsPerFlow !== undefined) this.applyFriction(edges, reynoldsPerFlow);
    if (quadraticLoss !== undefined) this.addMinorLosses(edges, quadraticLoss);
  }

  /** The conductance of a plain power law that is roughly like this edge. */
  nominalConductance(edge: number): number {
    const { conductance, quadraticLoss } = this;
    if (quadraticLoss === undefined) return conductance[edge];
    return Math.min(conductance[edge], 1 / Math.sqrt(quadraticLoss[edge]));
  }

  private applyFriction(edges: Int32Array, reynoldsPerFlow: Float64Array): void {
    const { conductance, flow, loss, slope } = this;
    for (const edge of edges) {
      if (reynoldsPerFlow[edge] === 0) continue;
      const reynolds = reynoldsPerFlow[edge] * Math.abs(flow[edge]);
      if (reynolds <= LAMINAR_LIMIT) {
        slope[edge] = LAMINAR_PRODUCT / (reynoldsPerFlow[edge] * conductance[edge] ** 2);
        loss[edge] = slope[edge] * flow[edge];
      } else {
        const { factor, elasticity } = darcyFriction(reynolds, this.relativeRoughness?.[edge] ?? 0);
        loss[edge] *= factor;
        slope[edge] *= factor * (1 + elasticity / 2);
      }
    }
  }

  private addMinorLosses(edges: Int32Array, quadraticLoss: Float64Array): void {
    const { flow, loss, slope } = this;
    for (const edge of edges) {
      const perFlow = quadraticLoss[edge] * Math.abs(flow[edge]);
      loss[edge] += perFlow * flow[edge];
      slope[edge] += 2 * perFlow;
    }
  }
}
