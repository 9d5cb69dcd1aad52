import type { PlanFigures } from './plan-figures.js';
import type { ProfilePoint, ReportPipe } from './report.js';

/** A gas's pressure falls along a curve, which about this many points show. */
const CURVE_POINTS = 60;

/** From the source on, the corridor that carries the most away from each node. */
function mainRoute(pipes: readonly ReportPipe[], source: string): ReportPipe[] {
  const flows = new Map<string, number>();
  for (const { corridor, flow } of pipes) flows.set(corridor, (flows.get(corridor) ?? 0) + flow);
  const widest = new Map<string, ReportPipe>();
  for (const pipe of pipes) {
    const rival = widest.get(pipe.from);
    if (!rival || (flows.get(pipe.corridor) ?? 0) > (flows.get(rival.corridor) ?? 0)) widest.set(pipe.from, pipe);
  }
  const route: ReportPipe[] = [];
  for (let pipe = widest.get(source); pipe; pipe = widest.get(pipe.to)) {
    route.push(pipe);
    widest.delete(pipe.from);
  }
  return route;
}

/** For a design without lengths: the potential along the main route, measured in edges. */
export function profileByEdges(
  pipes: readonly ReportPipe[],
  source: string,
  potentials: ReadonlyMap<string, number | undefined>,
): ProfilePoint[] {
  const nodes = pipes.length > 0 ? [source, ...mainRoute(pipes, source).map(({ to }) => to)] : [];
  return nodes.map((node, distance) => ({ distance, node, potential: potentials.get(node) }));
}

/** The state along the main route. Between nodes the potential falls evenly. */
export function profileOf(
  pipes: readonly ReportPipe[],
  source: string,
  figures: PlanFigures,
  curved: boolean,
): ProfilePoint[] {
  const route = mainRoute(pipes, source);
  const total = route.reduce((sum, { length = 0 }) => sum + length, 0);
  if (total === 0) return [];
  const potential = (key: string): number => figures.potentials.get(key) ?? NaN;
  const atNode = (node: string, distance: number): ProfilePoint => ({
    distance,
    node,
    ...figures.state(potential(node), figures.elevation(node)),
  });
  const points = [atNode(source, 0)];
  let distance = 0;
  for (const { from, to, length = 0 } of route) {
    const steps = curved ? Math.round((CURVE_POINTS * length) / total) : 1;
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      const between = potential(from) + share * (potential(to) - potential(from));
      points.push({ distance: distance + share * length, ...figures.state(between, undefined) });
    }
    distance += length;
    points.push(atNode(to, distance));
  }
  return points;
}
