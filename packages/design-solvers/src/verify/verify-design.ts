import { readDesignInstance, type DesignAttributes, type DesignInstance } from '@pbnd/graph';
import { prepareUnitFlow, type UnitFlow } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { isMetAtFiniteCost } from '../feasibility.js';
import { gapBetween, statusAt } from '../gap.js';
import { FEASIBILITY_FACTOR } from '../problem.js';
import { differs, disagreement, fault, figure } from './faults.js';
import { COST_TOLERANCE, reprice } from './reprice.js';
import { checkFlows, checkPotentials, STATE_TOLERANCE } from './resimulate.js';
import { readStoredResult, type StoredEdge, type StoredResult } from './stored-result.js';
import type { DesignFault, Verification } from './verification.js';

type Findings = Pick<Verification, 'cost' | 'potentialDrop'>;
type Simulation = UnitFlow & { readonly drop: number };

function simulateWith(
  instance: DesignInstance,
  conductance: Float64Array,
  faults: DesignFault[],
): Simulation | undefined {
  const { graph, source, sink, exponent, demand } = instance;
  const result = prepareUnitFlow(graph, source, sink, exponent).solve(conductance);
  if (result.status === 'converged') return { ...result, drop: result.resistance * demand ** exponent };
  faults.push(fault('bound', 'the simulation does not converge, so nothing is proven about the bound'));
  return undefined;
}

/** The last factor covers the rounding by which two simulations of one design may differ. */
function meetsBound({ potentialBound }: DesignInstance, drop: number): boolean {
  return drop <= potentialBound * FEASIBILITY_FACTOR * (1 + 1e-14);
}

/** The stored figures must fit each other. Only solving again could confirm the lower bound itself. */
function checkClaims(
  { status, cost: storedCost, lowerBound, gap }: StoredResult,
  cost: number,
  faults: DesignFault[],
): void {
  if (status === 'infeasible') faults.push(fault('claim', 'the status is infeasible, yet a design is given'));
  if (cost === Infinity) return;
  if (differs(storedCost, cost, COST_TOLERANCE * cost))
    faults.push(fault('cost', disagreement('the total cost', storedCost, cost)));
  if (lowerBound === undefined) return;
  if (lowerBound < 0 || lowerBound > cost * (1 + COST_TOLERANCE)) {
    faults.push(
      fault('claim', `the lower bound ${figure(lowerBound)} is not between 0 and the cost of ${figure(cost)}`),
    );
    return;
  }
  const trueGap = gapBetween(cost, lowerBound);
  if (differs(gap, trueGap, COST_TOLERANCE * (1 + trueGap)))
    faults.push(fault('claim', disagreement('the gap', gap, trueGap)));
  if (status === 'optimal' && statusAt(trueGap, 0) !== 'optimal') {
    faults.push(fault('claim', `the status is optimal, but the gap is ${figure(trueGap)}`));
  }
}

function checkDesign(
  instance: DesignInstance,
  stored: StoredResult,
  edges: readonly StoredEdge[],
  faults: DesignFault[],
): Findings {
  const design = reprice(instance, edges, faults);
  const { cost, conductance } = design;
  checkClaims(stored, cost, faults);
  const simulation = simulateWith(instance, conductance, faults);
  if (simulation === undefined) return { cost };
  const { drop, resistance } = simulation;
  const { potentialBound } = instance;
  if (resistance === Infinity) {
    faults.push(fault('bound', 'the edges built do not join the source to the sink'));
    return { cost, potentialDrop: Infinity };
  }
  if (!meetsBound(instance, drop)) {
    faults.push(fault('bound', `the potential drop of ${figure(drop)} exceeds the bound of ${figure(potentialBound)}`));
  }
  if (differs(stored.potentialDrop, drop, STATE_TOLERANCE * drop)) {
    faults.push(fault('potential', disagreement('the potential drop', stored.potentialDrop, drop)));
  }
  checkFlows(instance, design, simulation.flow, faults);
  if (stored.nodes) checkPotentials(instance, { conductance, nodes: stored.nodes }, simulation.potential, faults);
  return { cost, potentialDrop: drop };
}

/** More conductance never adds resistance, so no design does better than building everything. */
function checkInfeasibility(instance: DesignInstance, stored: StoredResult, faults: DesignFault[]): Findings {
  const { potentialBound, exponent, maxConductance } = instance;
  const simulation = simulateWith(instance, maxConductance, faults);
  if (simulation === undefined) return {};
  const { drop, resistance } = simulation;
  const isMetBy = (design: Float64Array): boolean =>
    meetsBound(instance, simulateWith(instance, design, faults)?.drop ?? Infinity);
  if (meetsBound(instance, drop) && (drop < potentialBound * (1 - 2e-12) || isMetAtFiniteCost(instance, isMetBy))) {
    const figures = `the drop is ${figure(drop)}, within the bound of ${figure(potentialBound)}`;
    faults.push(fault('claim', `the status is infeasible, but with everything built ${figures}`));
  }
  if (differs(stored.leastPotentialDrop, drop, STATE_TOLERANCE * drop)) {
    faults.push(fault('potential', disagreement('the least potential drop', stored.leastPotentialDrop, drop)));
  }
  const greatestDemand = (potentialBound / resistance) ** (1 / exponent);
  if (differs(stored.greatestDemand, greatestDemand, STATE_TOLERANCE * greatestDemand)) {
    faults.push(fault('flow', disagreement('the greatest demand', stored.greatestDemand, greatestDemand)));
  }
  return { potentialDrop: drop };
}

/**
 * Checks a stored result against its instance without trusting any of its figures: the edges are priced and simulated
 * afresh, and a claim of infeasibility is tested with everything built. Only `edges`, each with a `key` and a
 * `conductance` or `size`, are needed; every other figure is checked if it is there. That no cheaper design than
 * `lowerBound` exists is not checked. A result of the wrong shape is an `InputError`. It takes one simulation.
 */
export function verifyDesign(
  graph: AbstractGraph,
  result: unknown,
  overrides: Partial<DesignAttributes> = {},
): Verification {
  const instance = readDesignInstance(graph, overrides);
  const stored = readStoredResult(result);
  const faults: DesignFault[] = [];
  let findings: Findings = {};
  if (stored.edges !== undefined) findings = checkDesign(instance, stored, stored.edges, faults);
  else if (stored.status === 'infeasible') findings = checkInfeasibility(instance, stored, faults);
  else faults.push(fault('claim', 'the result holds no design to verify'));
  return {
    status: faults.length === 0 ? 'verified' : 'rejected',
    ...findings,
    potentialBound: instance.potentialBound,
    faults,
  };
}
