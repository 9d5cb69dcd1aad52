import type { Attributes, DesignAttributes, DesignResult, Size } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { isOnEarth } from '../network/geometry.js';
import type { Position } from '../network/network.js';
import { formatNumber } from '../units/format.js';
import { billOf, costSummary, outcomeOf, potentialsInOrder, sortAlongFlow, STOPPED_WITHOUT_DESIGN } from './outcome.js';
import { profileByEdges } from './profile.js';
import type { DesignReport, ReportPipe } from './report.js';

function pair(x: unknown, y: unknown): Position | undefined {
  return typeof x === 'number' && typeof y === 'number' && Number.isFinite(x + y) ? [x, y] : undefined;
}

function onGlobe({ longitude, latitude, lon, lat }: Attributes): Position | undefined {
  const position = pair(longitude ?? lon, latitude ?? lat);
  return position && isOnEarth(position) ? position : undefined;
}

function nameOf({ label, name }: Attributes): string | undefined {
  return [label, name].find((text) => typeof text === 'string');
}

/**
 * The report of a design for an instance without units. Nodes are placed by `longitude` and `latitude` or by `x` and
 * `y`, and named by `label`. `overrides` are those that the solver was given.
 */
export function reportDesign(
  graph: AbstractGraph,
  result: DesignResult,
  overrides: Partial<DesignAttributes> = {},
): DesignReport {
  const attributes: Attributes = graph.getAttributes();
  const [source, sink] = [String(overrides.source ?? attributes.source), String(overrides.sink ?? attributes.sink)];
  const geographic = graph.order > 0 && graph.everyNode((_, node) => onGlobe(node) !== undefined);
  function positionOf(key: string): Position | undefined {
    const node: Attributes = graph.getNodeAttributes(key);
    return geographic ? onGlobe(node) : pair(node.x, node.y);
  }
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
  const nodes = [...potentials].map(([key, potential]) => ({
    key,
    name: nameOf(graph.getNodeAttributes(key)),
    position: positionOf(key),
    potential,
  }));
  const routes = graph.mapEdges((_key, _edge, from, to) =>
    [positionOf(from), positionOf(to)].filter((end) => end !== undefined),
  );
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
    backdrop: { routes: routes.filter((route) => route.length === 2), landmarks: [] },
  };
}
