import { InputError, type DesignInstance, type Size } from '@pbnd/graph';
import { times, type Program, type Term } from './program.js';

/** The variables that say what is built on an edge. */
export interface EdgeChoice {
  /** Absent if the edge can only be ideal. */
  readonly conductance?: string;
  /** One of these is 1 if a finite conductance is built; absent if that needs no decision. */
  readonly built?: readonly string[];
  /** One of these is 1 if an ideal connection is built. */
  readonly ideal: readonly string[];
}

/** The conductance that carries the whole demand at the whole potential bound; the model's unit. */
export function conductanceUnit({ demand, potentialBound, exponent }: DesignInstance): number {
  return demand / potentialBound ** (1 / exponent);
}

function chooseSize(program: Program, suffix: string, sizes: readonly Size[], unit: number): EdgeChoice {
  const [built, ideal, total]: [string[], string[], Term[]] = [[], [], []];
  sizes.forEach(({ conductance, cost }, index) => {
    if (conductance === 0) return;
    const size = program.variable(`size${index}${suffix}`, { binary: true, cost });
    (conductance === Infinity ? ideal : built).push(size);
    if (conductance < Infinity) total.push([-conductance / unit, size]);
  });
  if (built.length + ideal.length > 1) program.require(`onesize${suffix}`, times(1, built.concat(ideal)), '<=', 1);
  if (built.length === 0) return { ideal };
  const upper = total.reduce((largest, [coefficient]) => Math.max(largest, -coefficient), 0);
  const conductance = program.variable(`y${suffix}`, { upper });
  program.require(`sized${suffix}`, [[1, conductance], ...total], '=');
  return { conductance, built, ideal };
}

export function addChoice(program: Program, instance: DesignInstance, edge: number, suffix: string): EdgeChoice {
  const unit = conductanceUnit(instance);
  const [fixedCost, cost, upper] = [
    instance.fixedCost[edge],
    instance.variableCost[edge] * unit,
    instance.maxConductance[edge] / unit,
  ];
  if (!(unit > 0 && cost < Infinity) || (upper === Infinity && instance.maxConductance[edge] < Infinity)) {
    throw new InputError('is out of range for the demand and the bound', { edge: instance.graph.edgeKeys[edge] });
  }
  const sizes = instance.catalogues.get(edge);
  if (sizes !== undefined) return chooseSize(program, suffix, sizes, unit);

  const decide = (): string => program.variable(`built${suffix}`, { binary: true, cost: fixedCost });
  if (cost === 0 && upper === Infinity) return { ideal: [decide()] };
  // More conductance never raises the drop, so where it is free all of it is taken.
  const conductance = program.variable(`y${suffix}`, { lower: cost === 0 && fixedCost === 0 ? upper : 0, upper, cost });
  if (fixedCost === 0) return { conductance, ideal: [] };
  const built = [decide()];
  if (upper < Infinity) {
    program.require(`sized${suffix}`, [[1, conductance], ...times(-upper, built)], cost === 0 ? '=' : '<=');
  }
  return { conductance, built, ideal: [] };
}
