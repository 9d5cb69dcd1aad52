import { InputError, type DesignResult } from '@pbnd/graph';
import { reportDesign, reportPlan, type DesignReport, type ProfilePoint } from '@pbnd/planning';
import { greatest, group } from 'd3-array';
import type { AbstractGraph } from 'graphology-types';
import type { Work } from '../work/work.js';
import { requireTerminals, toGraph } from './instance.js';
import { toPlan } from './plan.js';

/** Work as the solver takes it, and the way back. */
export interface Compiled {
  readonly graph: AbstractGraph;
  /** The key of the user's edge that an edge of `graph` lies on. */
  readonly edgeOf: (edge: string) => string;
  readonly report: (result: DesignResult) => DesignReport;
}

/** The route of the greatest flows, measured in edges, for a report that has no lengths. */
function profileByEdges({ pipes, nodes, source, sink }: DesignReport): ProfilePoint[] {
  const leaving = group(pipes, ({ from }) => from);
  const potentials = new Map(nodes.map(({ key, potential }) => [key, potential]));
  const route = new Set(pipes.length > 0 ? [source] : []);
  for (const node of route) {
    const next = node === sink ? undefined : greatest(leaving.get(node) ?? [], ({ flow }) => flow);
    if (next !== undefined) route.add(next.to);
  }
  return [...route].map((node, distance) => ({ node, distance, potential: potentials.get(node) }));
}

export function compile(work: Work): Compiled {
  requireTerminals(work);
  if (work.edges.length === 0) throw new InputError('add edges that lead from the source to the sink');
  if (work.terms.kind === 'plan') {
    const plan = toPlan(work, work.terms);
    return {
      graph: plan.graph,
      edgeOf: (edge) => plan.graph.getEdgeAttribute(edge, 'corridor') as string,
      report: (result) => reportPlan(plan, result),
    };
  }
  const graph = toGraph(work);
  function report(result: DesignResult): DesignReport {
    const plain = reportDesign(graph, result);
    return { ...plain, profile: profileByEdges(plain) };
  }
  return { graph, edgeOf: (edge) => edge, report };
}
