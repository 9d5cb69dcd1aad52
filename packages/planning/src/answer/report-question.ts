import type { Attributes } from '@pbnd/graph';
import type {
  NetworkDesign,
  NetworkEdgeAttributes,
  NetworkResult,
  NetworkScenario,
  ScenarioState,
} from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { countOf, formatNumber } from '../units/format.js';
import { BindingLimits, type Reading } from '../whole/report/limits.js';
import { nameOf, placesOf, type InstancePlaces } from './instance-places.js';
import { billOf, costSummary, outcomeOf, STOPPED_WITHOUT_DESIGN } from './outcome.js';
import { limitOf, readingsIn, shortfallOf, type Asked } from './question-limits.js';
import type { DesignReport, LoadingState, ReportLoading, ReportNode, ReportPipe } from './report.js';
import { wayTo } from './way-upstream.js';

type Body = Pick<DesignReport, 'source' | 'sink' | 'pipes' | 'nodes' | 'profile' | 'summary'> & Partial<DesignReport>;

const MOST_STATES = 24;

function askedIn(graph: AbstractGraph, { nodes = [] }: NetworkScenario = {}): Asked {
  const changes = new Map(nodes.map((node) => [`${node.key as string | number}`, node]));
  return (key) => ({ ...graph.getNodeAttributes(key), ...changes.get(key) });
}

function nodeState(asked: ReturnType<Asked>, state?: ScenarioState['nodes'][number]): LoadingState['nodes'][number] {
  const { potential, balance = asked.balance ?? 0 } = state ?? {};
  const finite = (value: number | undefined): number | undefined => (Number.isFinite(value) ? value : undefined);
  return {
    ...{ potential, least: finite(asked.minPotential), greatest: finite(asked.maxPotential) },
    ...(balance < 0 && { demand: -balance }),
    ...(balance > 0 && { supply: balance }),
    ...(typeof asked.fixedPotential === 'number' && { held: true }),
  };
}

function roleOf({ balance = 0, minBalance, maxBalance, fixedPotential }: ReturnType<Asked>): ReportNode['role'] {
  const most = maxBalance ?? (typeof (minBalance ?? fixedPotential) === 'number' ? Infinity : balance);
  return most > 0 ? 'supply' : (minBalance ?? most) < 0 ? 'demand' : 'junction';
}

function demandOf(nodes: LoadingState['nodes']): number {
  return nodes.reduce((sum, { demand = 0 }) => sum + demand, 0);
}

/** Those that are built, and those that exist, each pointing along its flow in the first scenario. */
function pipesOf(graph: AbstractGraph, { edges, states }: NetworkDesign): ReportPipe[] {
  const chosen = new Map(edges.map((edge) => [edge.key, edge]));
  const flows = new Map(states[0].edges.map(({ key, flow }) => [key, flow]));
  const standing = new Set([...chosen.keys(), ...states.flatMap((state) => state.edges.map(({ key }) => key))]);
  return [...standing].map((key): ReportPipe => {
    const edge: NetworkEdgeAttributes & Attributes = graph.getEdgeAttributes(key);
    const [built, flow] = [chosen.get(key), flows.get(key) ?? 0];
    const size = edge.sizes?.[built?.size ?? -1];
    const [from, to] = flow < 0 ? graph.extremities(key).reverse() : graph.extremities(key);
    const conductance = built?.conductance ?? size?.conductance ?? edge.conductance;
    return {
      ...{ corridor: key, name: nameOf(edge), from, to, size: size && nameOf({ ...size }) },
      ...(built ? { kind: 'new', work: 'new' } : { kind: 'reused', work: 'keep' }),
      // JSON writes an ideal connection as the text "Infinity".
      conductance: typeof conductance === 'string' ? Infinity : (conductance ?? undefined),
      flow: Math.abs(flow),
      cost: built?.cost ?? 0,
    };
  });
}

function stateOf(
  graph: AbstractGraph,
  keys: readonly string[],
  pipes: readonly ReportPipe[],
  state: ScenarioState,
  asked: Asked,
): LoadingState {
  const atNodes = new Map(state.nodes.map((node) => [node.key, node]));
  const flows = new Map(state.edges.map(({ key, flow }) => [key, flow]));
  const nodes = keys.map((key) => nodeState(asked(key), atNodes.get(key)));
  const edges = pipes.map(({ corridor, from, to }) => ({
    ...{ from, to, serves: flows.has(corridor) },
    flow: (graph.source(corridor) === from ? 1 : -1) * (flows.get(corridor) ?? 0) + 0,
  }));
  // The critical node is the demand nearest its least potential or, if none has one, the lowest.
  const rank = ({ demand, least, potential = Infinity }: LoadingState['nodes'][number]): [number, number] => [
    demand ? Number(least === undefined) : 2,
    potential - (least ?? 0),
  ];
  const ranks = nodes.map(rank);
  const sink =
    keys[
      ranks.reduce((best, [tier, room], at) => ((tier - ranks[best][0] || room - ranks[best][1]) < 0 ? at : best), 0)
    ];
  const steps = wayTo(
    sink,
    edges.filter(({ serves }) => serves),
    (key) => atNodes.get(key)?.balance ?? 0,
  );
  const way = steps.length > 0 ? [steps[0].from, ...steps.map(({ to }) => to)] : [];
  return {
    ...{
      source: way.at(0) ?? sink,
      sink,
      nodes,
      pipes: edges.map(({ flow, serves }) => (serves ? { flow } : { flow, outOfService: true })),
    },
    profile: way.map((node, distance) => ({ distance, node, potential: atNodes.get(node)?.potential })),
  };
}

function designBody(
  graph: AbstractGraph,
  design: NetworkDesign,
  places: InstancePlaces,
  asked: readonly Asked[],
): Body {
  const pipes = pipesOf(graph, design);
  const ends = new Set(pipes.flatMap(({ from, to }) => [from, to]));
  const keys = graph.filterNodes((key) => ends.size === 0 || ends.has(key));
  const binding = new BindingLimits();
  const tightest = design.states.map((state, at) => {
    const readings = readingsIn(graph, design, state, asked[at]);
    for (const reading of readings) binding.see(reading);
    return readings.reduce<Reading | undefined>(
      (best, it) => (it.slack < (best?.slack ?? Infinity) ? it : best),
      undefined,
    );
  });
  const byTightness = [...tightest.keys()].sort((a, b) => (tightest[a]?.slack ?? 1e9) - (tightest[b]?.slack ?? 1e9));
  const shown = new Set([0, ...byTightness.slice(0, MOST_STATES)]);
  const first = stateOf(graph, keys, pipes, design.states[0], asked[0]);
  const loadings = design.states.map((state, at): ReportLoading => ({
    name: state.scenario,
    demand: state.nodes.reduce((sum, { balance }) => sum - Math.min(0, balance), 0),
    tightest: tightest[at] && limitOf(graph, tightest[at]),
    state: at === 0 ? first : shown.has(at) ? stateOf(graph, keys, pipes, state, asked[at]) : undefined,
  }));
  const offered = graph.filterEdges((_key, { conductance, modes }) => (conductance ?? modes ?? null) === null).length;
  const limit = loadings[byTightness[0]].tightest;
  return {
    ...{ source: first.source, sink: first.sink, profile: first.profile, loadings },
    pipes: pipes.map((pipe, at) => ({ ...pipe, ...first.pipes[at] })),
    nodes: keys.map((key, at) => ({ ...places.node(key), role: roleOf(asked[0](key)), ...first.nodes[at] })),
    limits: binding.list((reading) => limitOf(graph, reading), tightest[byTightness[0]]),
    summary: [
      { label: 'Built', value: `${formatNumber(design.edges.length)} of ${countOf(offered, 'candidate')}` },
      ...(limit ? [{ label: 'Tightest', value: limit.text + (loadings.length > 1 ? ` (${limit.loading})` : '') }] : []),
    ],
  };
}

/** The report of a network question without units. Its scenarios are the report's loadings. */
export function reportQuestion(graph: AbstractGraph, result: NetworkResult): DesignReport {
  const attributes: Attributes = graph.getAttributes();
  const scenarios = (attributes.scenarios ?? [{}]) as readonly NetworkScenario[];
  const [places, asked] = [placesOf(graph), scenarios.map((scenario) => askedIn(graph, scenario))];
  function emptyBody(): Body {
    const idle = (at: number): LoadingState['nodes'] => graph.mapNodes((key) => nodeState(asked[at](key)));
    const names = scenarios.map(({ name }, at) =>
      name === undefined && !attributes.scenarios ? 'default' : `${(name as string | number | undefined) ?? at + 1}`,
    );
    const states = idle(0);
    const nodes = graph.nodes().map((key, at) => ({ ...places.node(key), role: roleOf(asked[0](key)), ...states[at] }));
    const [source, sink] = ['supply', 'demand'].map((wanted) => nodes.find(({ role }) => role === wanted)?.key ?? '');
    const shortfalls =
      'shortfalls' in result
        ? result.shortfalls.map((it) => shortfallOf(graph, it, asked[Math.max(0, names.indexOf(it.scenario))]))
        : undefined;
    return {
      ...{ source, sink, nodes, pipes: [], profile: [], summary: [], shortfalls },
      reason: result.status === 'infeasible' ? result.reason : STOPPED_WITHOUT_DESIGN,
      loadings: names.map((name, at) => ({ name, demand: demandOf(idle(at)) })),
    };
  }
  const { summary, ...body } = result.edges ? designBody(graph, result, places, asked) : emptyBody();
  const { name: loading, demand = 0 } = body.loadings?.at(0) ?? {};
  const inFirst = scenarios.length > 1 ? `, in the first of ${scenarios.length} scenarios` : '';
  return {
    version: 1,
    title: nameOf(attributes) ?? `A network of ${countOf(graph.order, 'node')}`,
    ...{ ...outcomeOf(result), demand, loading, ...body },
    units: { conductance: '', flow: '', cost: '', potential: '' },
    summary: [...costSummary(result), { label: 'Demand', value: formatNumber(demand) + inFirst }, ...summary],
    bill: billOf(body.pipes),
    assumptions: [],
    warnings: result.warnings ?? [],
    geographic: places.geographic,
    backdrop: places.backdrop,
  };
}
