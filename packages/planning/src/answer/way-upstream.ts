/** An edge with its flow, which is negative where it runs from `to` to `from`. */
export interface FlowingEdge {
  readonly from: string;
  readonly to: string;
  readonly flow: number;
}

export interface Step<Edge> {
  readonly from: string;
  readonly to: string;
  readonly edge: Edge;
}

/** A smaller share of the largest flow is rounding. */
const NOISE = 1e-9;

/** The fewest edges from a node that passes the test to `sink`, listed from the sink back. */
function wayBack<Edge extends FlowingEdge>(
  edges: readonly Edge[],
  sink: string,
  test: (node: string) => boolean,
): Step<Edge>[] {
  const arriving = new Map<string, Step<Edge>[]>();
  for (const edge of edges) {
    for (const [from, to] of [
      [edge.from, edge.to],
      [edge.to, edge.from],
    ]) {
      if (!arriving.has(to)) arriving.set(to, []);
      arriving.get(to)?.push({ from, to, edge });
    }
  }
  const onward = new Map<string, Step<Edge> | undefined>([[sink, undefined]]);
  for (const node of onward.keys()) {
    if (test(node)) {
      const steps: Step<Edge>[] = [];
      for (let step = onward.get(node); step; step = onward.get(step.to)) steps.push(step);
      return steps.reverse();
    }
    for (const step of arriving.get(node) ?? []) if (!onward.has(step.from)) onward.set(step.from, step);
  }
  return [];
}

/** The steps from a supply to `sink` that, going upstream, follow the largest inflow of each node. */
export function wayTo<Edge extends FlowingEdge>(
  sink: string,
  edges: readonly Edge[],
  balanceAt: (node: string) => number,
): Step<Edge>[] {
  const noise = NOISE * edges.reduce((most, { flow }) => Math.max(most, Math.abs(flow)), 0);
  const inflows = new Map<string, Step<Edge>>();
  for (const edge of edges) {
    const [from, to] = edge.flow < 0 ? [edge.to, edge.from] : [edge.from, edge.to];
    if (Math.abs(edge.flow) > Math.abs(inflows.get(to)?.edge.flow ?? noise)) inflows.set(to, { from, to, edge });
  }
  const isFed = (node: string): boolean => inflows.has(node) || balanceAt(node) > noise;
  // A high dead end may be critical, though nothing flows to it.
  const steps = isFed(sink) ? [] : wayBack(edges, sink, isFed);
  for (let step = inflows.get(steps.at(-1)?.from ?? sink); step; step = inflows.get(step.from)) {
    if (balanceAt(step.to) > Math.abs(step.edge.flow)) break;
    inflows.delete(step.to);
    steps.push(step);
  }
  return steps.reverse();
}
