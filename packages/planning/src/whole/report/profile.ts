import type { LoadingState, ProfilePoint } from '../../answer/report.js';
import { wayTo } from '../../answer/way-upstream.js';
import { fromSi } from '../../units/units.js';
import type { Built, Running } from '../built.js';
import type { NetworkFigures } from './figures.js';

/** A gas's pressure falls along a curve, which about this many points show. */
const CURVE_POINTS = 60;

/** The node nearest its least pressure; where there are none, that with the largest demand. */
function criticalNode(figures: NetworkFigures, running: Running): string {
  let best = { key: '', rank: [Infinity, Infinity] };
  for (const [key, { potential }] of running.nodes) {
    const { demand = 0, hasLeast = false, attributes = {} } = running.duty(key) ?? {};
    const margin = figures.level(key, potential) - figures.level(key, attributes.minPotential ?? NaN);
    const rank = hasLeast && (demand > 0 || figures.terms.medium.feelsHeight) ? [0, margin] : [1, -demand];
    if ((rank[0] - best.rank[0] || rank[1] - best.rank[1]) < 0) best = { key, rank };
  }
  return best.key;
}

/** The way to the critical node that, going upstream, follows the largest inflow. */
export function criticalProfile(
  figures: NetworkFigures,
  built: readonly Built[],
  running: Running,
): Pick<LoadingState, 'source' | 'sink' | 'profile'> {
  const { terms, scales } = figures;
  const sink = criticalNode(figures, running);
  const edges = built.flatMap(({ key, slot: { corridor } }) => {
    const flow = running.flows.get(key);
    return flow === undefined ? [] : { from: corridor.from, to: corridor.to, length: corridor.length, flow };
  });
  const steps = wayTo(sink, edges, (key) => running.nodes.get(key)?.balance ?? 0);
  const source = steps.at(0)?.from ?? sink;
  const hasLengths = terms.network.corridors.some(({ length }) => length > 0);
  const lengthOf = ({ length }: { length: number }): number => (hasLengths ? fromSi(length, scales.length) : 1);
  const total = steps.reduce((sum, { edge }) => sum + lengthOf(edge), 0);
  const potential = (key: string): number => running.nodes.get(key)?.potential ?? NaN;
  const atNode = (node: string, distance: number): ProfilePoint => ({
    distance,
    node,
    ...figures.state(potential(node), terms.elevation(node)),
  });
  const profile = total > 0 ? [atNode(source, 0)] : [];
  const isCurved = !terms.medium.feelsHeight && figures.exponent === 2;
  let distance = 0;
  for (const { from, to, edge } of total > 0 ? steps : []) {
    const length = lengthOf(edge);
    const count = isCurved ? Math.round((CURVE_POINTS * length) / total) : 1;
    for (let step = 1; step < count; step++) {
      const between = potential(from) + (step / count) * (potential(to) - potential(from));
      profile.push({ distance: distance + (step / count) * length, ...figures.state(between, undefined) });
    }
    distance += length;
    profile.push(atNode(to, distance));
  }
  return { source, sink, profile };
}
