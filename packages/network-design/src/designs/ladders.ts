import type { Domain } from '../domain/domain.js';
import { isOpen } from '../problem/problem.js';
import { PipeLaw } from '../question/law.js';

/** One of a corridor's pipes. */
export interface Rung {
  readonly option: number;
  /** Of the corridor's whole group. */
  readonly cost: number;
  /** At one flow, which is the same for the whole ladder. */
  readonly loss: number;
  readonly capacity: number;
}

/** The loss of a corridor's middle pipe at which all are compared, as a share of a unit of potential. */
const USUAL_LOSS = 0.01;

function priceOfLoss(narrow: Rung, wide: Rung): number {
  return (wide.cost - narrow.cost) / (narrow.loss - wide.loss);
}

/**
 * The pipes that a domain leaves to a group's first corridor, from the narrowest, without those that a mixture of two
 * others beats. It is empty for the rest of the group, and where the choice is between more than pipes.
 */
export function ladderOf(domain: Domain, corridor: number): Rung[] {
  const { corridors, loadings, scales } = domain.arcs.problem;
  const { group } = corridors[corridor];
  const regimes = loadings.map((loading) => loading.regimes[corridor]).find((all) => all.some(([way]) => !isOpen(way)));
  if (regimes === undefined || group[0] !== corridor) return [];
  const built = domain.options(corridor).filter((option) => !isOpen(regimes[option][0]));
  const laws = built.flatMap((option) => {
    const [{ law, status }] = regimes[option];
    return law instanceof PipeLaw && status === undefined ? [law] : [];
  });
  if (laws.length < Math.max(2, built.length)) return [];
  const middle = laws[laws.length >> 1];
  const flow = middle.flowAt(middle.potentialOffset + USUAL_LOSS * scales.potential);
  const rungs: Rung[] = [];
  built.forEach((option, at) => {
    const [{ minFlow, maxFlow }] = regimes[option];
    const cost = group.reduce((sum, member) => sum + corridors[member].options[option].cost, 0);
    const loss = laws[at].drop(flow) - laws[at].potentialOffset;
    const rung = { option, cost, loss, capacity: Math.max(-minFlow, maxFlow) };
    if (!(loss > 0 && loss < (rungs.at(-1)?.loss ?? Infinity))) return;
    for (let last = rungs.length - 1; last >= 0; last--) {
      const below = last > 0 ? priceOfLoss(rungs[last - 1], rungs[last]) : 0;
      if (below < priceOfLoss(rungs[last], rung)) break;
      rungs.pop();
    }
    rungs.push(rung);
  });
  return rungs.length > 1 ? rungs : [];
}

/** At a height on a ladder, the rung from which the next one is approached. */
export function rungBelow(ladder: readonly Rung[], height: number): number {
  return Math.min(ladder.length - 2, Math.floor(height));
}

/** The logarithm of the factor by which the capacity grows from a rung to the next; 0 where there is none. */
export function widening(ladder: readonly Rung[], rung: number): number {
  const factor = ladder[rung + 1].capacity / ladder[rung].capacity;
  return factor > 0 && factor < Infinity ? Math.log(factor) : 0;
}
