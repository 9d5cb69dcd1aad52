import type { Domain } from '../domain/domain.js';
import type { Basis, LinearSolver } from '../linear/linear-solver.js';
import type { Task } from '../search/tasks.js';
import { evaluateDuals, provesInfeasible } from './dual-bound.js';
import type { HullProgram } from './hull-program.js';

/** A flow that comes within this share of its range's end in any solution is not worth a program of its own. */
const NEAR_THE_END = 0.02;

/** One arc of each chain whose flow is open and matters to a bent law. The others follow by conservation. */
function arcsWorthTightening({ arcs, flow, balance, alive }: Domain): number[] {
  const { start, edge } = arcs.adjacency;
  const isOpen = (arc: number): boolean => flow.high[arc] - flow.low[arc] > 1e-4 * arcs.problem.scales.flow;
  const follows = new Uint8Array(arcs.edgeCount);
  const chosen: number[] = [];
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    const first = arcs.firstPiece[arc];
    const regimes = arcs.regimeOf.slice(first, arcs.firstPiece[arc + 1]);
    if (follows[arc] || !isOpen(arc) || !regimes.some(({ law }, index) => alive[first + index] && law?.breaks.length))
      continue;
    chosen.push(arc);
    follows[arc] = 1;
    for (const ends = [arcs.tail[arc], arcs.head[arc]]; ends.length > 0;) {
      const point = ends.pop() as number;
      const open = edge.subarray(start[point], start[point + 1]).filter(isOpen);
      if (open.length !== 2 || balance.low[point] < balance.high[point]) continue;
      for (const next of open.filter((other) => !follows[other])) {
        follows[next] = 1;
        ends.push(arcs.tail[next] + arcs.head[next] - point);
      }
    }
  }
  return chosen;
}

/**
 * Minimises and maximises the flows over the relaxation, and narrows their ranges to the proven results. Returns the
 * mean share by which they shrank, or undefined if the relaxation has no solution.
 */
export function* tightenFlows(program: HullProgram, solver: LinearSolver, basis?: Basis): Task<number | undefined> {
  const { domain, firstVertex } = program;
  const { low, high } = domain.flow;
  const unit = domain.arcs.problem.scales.flow;
  const chosen = arcsWorthTightening(domain);
  if (chosen.length === 0) return 0;
  const widths = chosen.map((arc) => high[arc] - low[arc]);
  const seen = chosen.map(() => ({ least: Infinity, most: -Infinity }));
  return yield* solver.withProgram(program, basis, function* (solve) {
    for (const sign of [1, -1]) {
      for (const [index, arc] of chosen.entries()) {
        const room = sign > 0 ? seen[index].least - low[arc] : high[arc] - seen[index].most;
        if (room < NEAR_THE_END * widths[index]) continue;
        const cost = new Float64Array(program.cost.length);
        for (let vertex = firstVertex[arc]; vertex < firstVertex[arc + 1]; vertex++) {
          cost[vertex] = (sign * program.flow[vertex]) / unit;
        }
        const outcome = yield* solve(cost);
        if (outcome.status === 'infeasible' && provesInfeasible(program, outcome.duals)) return undefined;
        if (outcome.status !== 'optimal') continue;
        const end = sign * unit * (evaluateDuals(program, outcome.duals, cost).value - 1e-12);
        if (sign > 0 && end > low[arc]) low[arc] = Math.min(end, high[arc]);
        if (sign < 0 && end < high[arc]) high[arc] = Math.max(end, low[arc]);
        chosen.forEach((other, at) => {
          let flow = 0;
          for (let vertex = firstVertex[other]; vertex < firstVertex[other + 1]; vertex++) {
            flow += outcome.values[vertex] * program.flow[vertex];
          }
          seen[at] = { least: Math.min(seen[at].least, flow), most: Math.max(seen[at].most, flow) };
        });
      }
    }
    return chosen.reduce((sum, arc, index) => sum + 1 - (high[arc] - low[arc]) / widths[index], 0) / chosen.length;
  });
}
