import type { Topology } from '@pbnd/graph';
import { substitute, type Factor } from './factor.js';
import type { PreparedLaplacian } from './laplacian-types.js';
import { sampleFactor } from './sampled-factor.js';

const MOST_STEPS = 1000;

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/** Conjugate gradients, preconditioned by a sampled factor. */
export class IterativeLaplacian implements PreparedLaplacian {
  private readonly topology: Topology;
  private readonly ground: number;
  private readonly weights: Float64Array;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;
  private preconditioner: Factor | undefined;

  constructor(topology: Topology, ground: number) {
    this.topology = topology;
    this.ground = ground;
    this.weights = new Float64Array(topology.edgeCount);
    this.residual = new Float64Array(topology.nodeCount);
    this.direction = new Float64Array(topology.nodeCount);
    this.work = new Float64Array(topology.nodeCount);
  }

  factor(weights: Float64Array): void {
    this.weights.set(weights);
    this.preconditioner = undefined;
  }

  solve(balance: Float64Array, potential: Float64Array, tolerance = 1e-13): boolean {
    const { residual, direction, work } = this;
    const preconditioner = (this.preconditioner ??= sampleFactor(this.topology, this.ground, this.weights));
    residual.set(balance);
    potential.fill(0);
    substitute(preconditioner, residual, direction);
    let error = dot(residual, direction);
    const target = tolerance ** 2 * error;
    for (let step = 0; step < MOST_STEPS && error > target; step++) {
      const length = error / this.multiply(direction, work);
      for (let node = 0; node < residual.length; node++) {
        potential[node] += length * direction[node];
        residual[node] -= length * work[node];
      }
      substitute(preconditioner, residual, work);
      const previous = error;
      error = dot(residual, work);
      const carried = error / previous;
      for (let node = 0; node < residual.length; node++) direction[node] = work[node] + carried * direction[node];
    }
    return error <= target;
  }

  /** Writes the outflows that the potentials cause, and returns their energy. */
  private multiply(potential: Float64Array, outflow: Float64Array): number {
    const { edgeCount, tail, head } = this.topology;
    const { weights } = this;
    let energy = 0;
    outflow.fill(0);
    for (let edge = 0; edge < edgeCount; edge++) {
      const drop = potential[tail[edge]] - potential[head[edge]];
      const flow = weights[edge] * drop;
      outflow[tail[edge]] += flow;
      outflow[head[edge]] -= flow;
      energy += flow * drop;
    }
    return energy;
  }
}
