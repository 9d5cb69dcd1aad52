import type { DesignReport, ProfilePoint } from '@pbnd/planning';

/** The report with the profile to another node: upstream along the largest inflow, as far as a supply. */
export function profileTo(report: DesignReport, sink: string): DesignReport {
  if (sink === report.sink) return report;
  const nodes = new Map(report.nodes.map((node) => [node.key, node]));
  const inflows = new Map<string, { from: string; flow: number; length: number }>();
  for (const { from, to, flow, length, stretch: [start, end] = [0, 1] } of report.pipes) {
    const [tail, head] = flow < 0 ? [to, from] : [from, to];
    const inflow = {
      from: tail,
      flow: Math.abs(flow),
      length: report.units.length ? (length ?? 0) / (end - start) : 1,
    };
    if (inflow.flow > (inflows.get(head)?.flow ?? 0)) inflows.set(head, inflow);
  }
  const stops = [{ node: sink, back: 0 }];
  for (let inflow = inflows.get(sink); inflow; inflow = inflows.get(inflow.from)) {
    const { node, back } = stops[stops.length - 1];
    if ((nodes.get(node)?.supply ?? 0) > inflow.flow) break;
    // A pump can drive water round a loop.
    inflows.delete(node);
    stops.push({ node: inflow.from, back: back + inflow.length });
  }
  const { node: source, back: total } = stops[stops.length - 1];
  const profile = stops
    .reverse()
    .map(({ node, back }): ProfilePoint => ({ ...nodes.get(node), node, distance: total - back }));
  return { ...report, source, sink, outlet: undefined, profile: total > 0 ? profile : [] };
}
