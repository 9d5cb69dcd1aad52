import type { DesignInstance, Size } from '@pbnd/graph';
import { differs, disagreement, fault, figure } from './faults.js';
import type { StoredEdge } from './stored-result.js';
import type { DesignFault } from './verification.js';

/** Relative: room for the rounding of another order of sums, and no more. */
export const COST_TOLERANCE = 1e-9;

export interface Repriced {
  /** By edge of the instance. */
  readonly conductance: Float64Array;
  readonly built: ReadonlyMap<number, StoredEdge>;
  readonly cost: number;
}

type Complain = (reason: string) => void;

function buyFromCatalogue(catalogue: readonly Size[], { size, conductance }: StoredEdge, complain: Complain): Size {
  const fitting = size === undefined ? catalogue.filter((entry) => entry.conductance === conductance) : [];
  if (fitting.length > 0) return fitting.reduce((best, entry) => (entry.cost < best.cost ? entry : best));
  if (size === undefined && conductance === 0) return { conductance, cost: 0 };
  if (size === undefined || !(size in catalogue)) {
    const wanted = size === undefined ? `of conductance ${conductance ?? 0}` : String(size);
    complain(`its catalogue has no size ${wanted}`);
    return { conductance: Math.max(conductance ?? 0, 0), cost: Infinity };
  }
  const chosen = catalogue[size];
  if (differs(conductance, chosen.conductance, 1e-12 * chosen.conductance)) {
    complain(disagreement(`the conductance of size ${size}`, conductance, chosen.conductance));
  }
  return chosen;
}

function buyFreely(
  instance: DesignInstance,
  edge: number,
  { size, conductance = 0 }: StoredEdge,
  complain: Complain,
): Size {
  const limit = instance.maxConductance[edge];
  const variableCost = instance.variableCost[edge];
  if (size !== undefined) complain(`size ${size} is chosen, but the edge has no catalogue`);
  if (conductance < 0) complain(`the conductance ${figure(conductance)} is negative`);
  if (conductance <= 0) return { conductance: 0, cost: 0 };
  if (conductance > limit) complain(`the conductance ${conductance} exceeds its maxConductance of ${limit}`);
  else if (conductance === Infinity && variableCost > 0) complain('an ideal connection has no finite price here');
  return { conductance, cost: instance.fixedCost[edge] + (variableCost > 0 ? variableCost * conductance : 0) };
}

/** Prices the stored edges by the instance alone. What cannot be bought costs `Infinity` or is priced as if it could. */
export function reprice(instance: DesignInstance, edges: readonly StoredEdge[], faults: DesignFault[]): Repriced {
  const edgeIndex = new Map(instance.graph.edgeKeys.map((key, edge) => [key, edge]));
  const conductance = new Float64Array(edgeIndex.size);
  const built = new Map<number, StoredEdge>();
  let cost = 0;
  for (const stored of edges) {
    const subject = { edge: stored.key };
    const edge = edgeIndex.get(stored.key);
    if (edge === undefined || built.has(edge)) {
      faults.push(fault('key', edge === undefined ? 'the instance has no such edge' : 'listed twice', subject));
      continue;
    }
    const complain: Complain = (reason) => faults.push(fault('size', reason, subject));
    const catalogue = instance.catalogues.get(edge);
    const bought = catalogue
      ? buyFromCatalogue(catalogue, stored, complain)
      : buyFreely(instance, edge, stored, complain);
    if (bought.cost < Infinity && differs(stored.cost, bought.cost, COST_TOLERANCE * bought.cost)) {
      faults.push(fault('cost', disagreement('the cost', stored.cost, bought.cost), subject));
    }
    built.set(edge, stored);
    conductance[edge] = bought.conductance;
    cost += bought.cost;
  }
  return { conductance, built, cost };
}
