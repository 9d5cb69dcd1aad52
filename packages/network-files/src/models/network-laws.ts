import { InputError, type NetworkFormulation } from '@pbnd/graph';
import { asFraction, requireGeometricMean } from './geometric-mean.js';
import { multiplied, requireSum, scaled, switched, type Corridor, type Way } from './network-terms.js';
import type { Program, Term } from './program.js';

const TANGENTS = 6;
/** Solvers let a square fail by about 1e-6, which is too much for a load and its power between 0 and 1. */
const SPAN = 10;

/** The variable of a continuous size: its conductance or, where size is free and so may be infinite, the inverse. */
export interface SizeVariable {
  readonly name: string;
  readonly isInverse: boolean;
}

/** A corridor in one scenario. */
export interface Arc {
  readonly suffix: string;
  readonly corridor: Corridor;
  readonly size: SizeVariable | undefined;
}

/** A way, with the binary that says that it is taken, and its flow, which is 0 otherwise. */
export interface Run {
  readonly way: Way;
  readonly name: string;
  readonly on: string;
  readonly flow: readonly Term[];
}

/** The conductance that carries the unit of flow at the unit of potential. */
export function unitOfConductance({ scales, exponent }: NetworkFormulation): number {
  return scales.flow / scales.potential ** (1 / exponent);
}

/**
 * The loss of all sizes in one direction. Only one of them has any flow, so their flows over their conductances add up
 * to one load, and one power serves for all.
 */
function addLoss(program: Program, question: NetworkFormulation, arc: Arc, runs: readonly Run[], sign: number): Term[] {
  const { exponent, scales } = question;
  const suffix = `${sign > 0 ? '_forward' : '_backward'}${arc.suffix}`;
  const lossOf = ({ way }: Run): number => sign * (way.drop[sign > 0 ? 1 : 0] - (way.law?.potentialOffset ?? 0));
  const most = Math.max(...runs.map(lossOf), 0) / scales.potential || 1;
  const loadUnit = most ** (1 / exponent) / SPAN;
  const load = program.variable(`load${suffix}`, { upper: SPAN });
  const taken = runs.map(({ on }): Term => [1, on]);
  requireSum(program, `open${suffix}`, [[1, load], ...multiplied(-SPAN, taken)], '<=');

  const flows = runs.flatMap(({ way, flow }) => {
    return multiplied(arc.size ? sign : (sign * unitOfConductance(question)) / (way.law?.conductance ?? 1), flow);
  });
  const { name, isInverse } = arc.size ?? {};
  const carried: Term[] =
    name === undefined
      ? [...multiplied(1 / loadUnit, flows), [-1, load]]
      : isInverse
        ? [...flows.map(([share, flow]): Term => [share / loadUnit, flow, name]), [-1, load]]
        : [...flows, [-loadUnit, load, name]];
  requireSum(program, `law${suffix}`, carried, '=');
  if (exponent === 1) return [[(sign * most) / SPAN, load]];

  const loss = program.variable(`loss${suffix}`, { upper: SPAN });
  const { numerator, denominator } = asFraction(exponent);
  requireGeometricMean(program, {
    mean: load,
    factors: [
      [loss, denominator],
      ['span', numerator - denominator],
    ],
    constant: SPAN,
    sense: '=',
    nameStep: (step) => `mean${step}${suffix}`,
  });
  // The padded equations also hold for a load of 0, which the chord bars. The tangents help a solver's bound.
  requireSum(
    program,
    `chord${suffix}`,
    [
      [1, loss],
      [-1, load],
    ],
    '<=',
  );
  for (let step = 1; step <= TANGENTS; step++) {
    const at = (step / TANGENTS) ** 2;
    const intercept = multiplied((1 - exponent) * at ** exponent * SPAN, taken);
    requireSum(
      program,
      `tangent${step}${suffix}`,
      [[exponent * at ** (exponent - 1), load], ...intercept, [-1, loss]],
      '<=',
    );
  }
  return [[(sign * most) / SPAN, loss]];
}

/** The drop of potential along an arc, whichever way it runs. */
export function addDrops(program: Program, question: NetworkFormulation, arc: Arc, runs: readonly Run[]): Term[] {
  const { exponent, scales } = question;
  const drop: Term[] = [];
  const bent = new Map<number, Run[]>([
    [1, []],
    [-1, []],
  ]);
  for (const run of runs) {
    const { way, name, on, flow } = run;
    if (way.law === undefined) {
      drop.push(...switched(program, `drop${name}`, scaled(way.drop, scales.potential), on));
      continue;
    }
    const { conductance, potentialOffset, quadraticLoss, reynoldsPerFlow } = way.law;
    if (reynoldsPerFlow > 0) {
      const reason =
        "Darcy's friction factor holds a logarithm, which LP and MPS files cannot state; fold a fixed factor into the conductance";
      throw new InputError(reason, { edge: arc.corridor.edges[0], field: 'reynoldsPerFlow' });
    }
    drop.push([potentialOffset / scales.potential, on]);
    const sign = way.flow[0] < 0 ? -1 : 1;
    const minor = (sign * quadraticLoss * scales.flow ** 2) / scales.potential;
    drop.push(
      ...flow.map(([share, variable]): Term =>
        variable === on ? [minor * share ** 2, on] : [minor * share ** 2, variable, variable],
      ),
    );
    if (exponent === 1 && !arc.size) drop.push(...multiplied(unitOfConductance(question) / conductance, flow));
    else bent.get(sign)?.push(run);
  }
  for (const [sign, alike] of bent) if (alike.length > 0) drop.push(...addLoss(program, question, arc, alike, sign));
  return drop;
}
