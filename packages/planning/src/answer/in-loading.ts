import type { DesignReport } from './report.js';

/**
 * The report of a whole network with the pipes, nodes and profile of another of its loadings. Pipes keep their ends, so
 * a flow may be negative. It is the report itself if that has no state for the loading.
 */
export function inLoading(report: DesignReport, name: string): DesignReport {
  const { state, demand = report.demand } = report.loadings?.find((loading) => loading.name === name) ?? {};
  if (state === undefined) return report;
  const { source, sink, profile } = state;
  return {
    ...{ ...report, loading: name, demand, source, sink, profile },
    pipes: report.pipes.map((pipe, at) => ({ ...pipe, outOfService: undefined, ...state.pipes[at] })),
    nodes: report.nodes.map(({ key, name: label, position, role }, at) => ({
      key,
      name: label,
      position,
      role,
      ...state.nodes[at],
    })),
  };
}
