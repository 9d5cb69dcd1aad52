import type { Topology } from '@pbnd/graph';
import { floatArrays } from '../arrays.js';
import { substitute, type Factor } from './factor.js';

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/** Preconditioned conjugate gradients on a Laplacian. The caller writes the weights and the balances. */
export class ConjugateGradients {
  readonly weights: Float64Array;
  readonly balance: Float64Array;
  private readonly topology: Topology;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;

  constructor(topology: Topology) {
    const nodeArray = floatArrays(4, topology.nodeCount);
    this.topology = topology;
    this.weights = new Float64Array(topology.edgeCount);
    this.balance = nodeArray();
    this.residual = nodeArray();
    this.direction = nodeArray();
    this.work = nodeArray();
  }

  /** Returns whether the error has shrunk by `tolerance` within `mostSteps`. */
  solve(preconditioner: Factor, potential: Float64Array, tolerance: number, mostSteps: number): boolean {
    const { residual, direction, work } = this;
    residual.set(this.balance);
    potential.fill(0);
    substitute(preconditioner, residual, direction);
    let error = dot(residual, direction);
    const target = tolerance ** 2 * error;
    for (let step = 0; step < mostSteps && error > target; step++) {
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
