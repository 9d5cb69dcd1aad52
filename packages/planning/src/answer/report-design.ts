import type { Attributes, DesignAttributes, DesignResult, Size } from '@pbnd/graph';
import type { NetworkResult } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { formatNumber } from '../units/format.js';
import { nameOf, placesOf } from './instance-places.js';
import { billOf, costSummary, outcomeOf, potentialsInOrder, sortAlongFlow, STOPPED_WITHOUT_DESIGN } from './outcome.js';
import { profileByEdges } from './profile.js';
import { reportQuestion } from './report-question.js';
import type { DesignReport, ReportPipe } from './report.js';

function reportRoute(graph: AbstractGraph, result: DesignResult, overrides: Partial<DesignAttributes>): DesignReport {
  const attributes: Attributes = graph.getAttributes();
  const [source, sink] = [String(overrides.source ?? attributes.source), String(overrides.sink ?? attributes.sink)];
  const { geographic, backdrop, node } = placesOf(graph);
  const potentials = result.edges
    ? potentialsInOrder(result, source, sink)
    : new Map([
        [source, undefined],
        [sink, undefined],
      ]);
  const built = (result.edges ?? []).map(({ key, conductance, flow, cost, size }): ReportPipe => {
    const [from, to] = flow < 0 ? graph.extremities(key).reverse() : graph.extremities(key);
    const edge: Attributes = graph.getEdgeAttributes(key);
    const label = size === undefined ? undefined : nameOf({ ...(edge.sizes as Size[])[size] });
    return {
      corridor: key,
      name: nameOf(edge),
      from,
      to,
      kind: 'new',
      size: label,
      conductance,
      flow: Math.abs(flow),
      cost,
    };
  });
  const pipes = sortAlongFlow(built, potentials);
  const nodes = [...potentials].map(([key, potential]) => ({ ...node(key), potential }));
  const [start, end] = [source, sink].map((key) => nameOf(graph.getNodeAttributes(key)) ?? key);
  const demand = Number(overrides.demand ?? attributes.demand ?? 1);
  const bound = formatNumber(Number(overrides.potentialBound ?? attributes.potentialBound));
  const figures = result.edges
    ? [
        { label: 'Built', value: `${formatNumber(pipes.length)} of ${formatNumber(graph.size)} edges` },
        { label: 'Potential drop', value: `${formatNumber(result.potentialDrop)} (at most ${bound})` },
      ]
    : [];
  return {
    version: 1,
    title: nameOf(attributes) ?? `Design from ${start} to ${end}`,
    ...outcomeOf(result),
    reason: result.status === 'infeasible' ? result.reason : result.edges ? undefined : STOPPED_WITHOUT_DESIGN,
    source,
    sink,
    demand,
    greatestDemand: result.status === 'infeasible' ? result.greatestDemand : undefined,
    units: { conductance: '', flow: '', cost: '', potential: '' },
    summary: [...costSummary(result), ...figures, { label: 'Demand', value: formatNumber(demand) }],
    bill: billOf(pipes),
    pipes,
    nodes,
    profile: profileByEdges(pipes, source, potentials),
    assumptions: [],
    warnings: result.warnings ?? [],
    geographic,
    backdrop,
  };
}

/**
 * The report of a design for an instance without units. Nodes are placed by `longitude` and `latitude` or by `x` and
 * `y`, and named by `label`. `overrides` are those that the solver was given. Without a source, it is that of a whole network.
 */
export function reportDesign(
  graph: AbstractGraph,
  result: DesignResult | NetworkResult,
  overrides: Partial<DesignAttributes> = {},
): DesignReport {
  const source: unknown = overrides.source ?? graph.getAttribute('source');
  return source === undefined || source === null
    ? reportQuestion(graph, result as NetworkResult)
    : reportRoute(graph, result as DesignResult, overrides);
}
