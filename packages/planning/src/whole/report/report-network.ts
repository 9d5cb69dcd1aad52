import type { NetworkDesign, NetworkResult, ScenarioState } from '@pbnd/network-design';
import { billOf, costSummary, outcomeOf, STOPPED_WITHOUT_DESIGN } from '../../answer/outcome.js';
import type { DesignReport, LoadingState, ReportLoading } from '../../answer/report.js';
import { backdropOf } from '../../answer/scales.js';
import { countOf, formatQuantity } from '../../units/format.js';
import { builtEdges, Running, withoutScraps } from '../built.js';
import type { Help } from '../help/find-help.js';
import type { PlannedLoading } from '../loadings.js';
import { designedModel } from '../model/write-model.js';
import type { NetworkPlan } from '../network-plan.js';
import { NetworkFigures, rowsOf } from './figures.js';
import { BindingLimits, readLimits, toLimit, type Reading } from './limits.js';
import { networkAssumptions, networkWarnings } from './notes.js';
import { criticalProfile } from './profile.js';
import { explainShortfalls } from './shortfalls.js';
import { designSummary } from './summary.js';

/** What is known of a design beyond the plan's own loadings. */
export interface Findings {
  readonly loadings?: readonly { readonly loading: PlannedLoading; readonly state: ScenarioState }[];
  /** Those that an infeasible result may name. */
  readonly instants?: readonly PlannedLoading[];
  readonly help?: Help;
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}

type Body = Pick<DesignReport, 'source' | 'sink' | 'bill' | 'pipes' | 'nodes' | 'profile' | 'summary'> &
  Partial<DesignReport>;

const MOST_STATES = 24;

function designBody(plan: NetworkPlan, figures: NetworkFigures, design: NetworkDesign, findings: Findings): Body {
  const { loadings } = plan.context;
  const built = withoutScraps(builtEdges(plan.context, design.edges), design);
  const ends = new Set(built.flatMap(({ slot: { corridor } }) => [corridor.from, corridor.to]));
  const cases = [
    ...loadings.map((loading, at) => ({ loading, state: design.states[at] })),
    ...(findings.loadings ?? []),
  ];
  const run = (at: number): Running => new Running(loadings[0], cases[at].loading, cases[at].state);
  const binding = new BindingLimits();
  const surveyed = cases.map((_, at) => {
    const running = run(at);
    let tightest: Reading | undefined;
    readLimits(figures, built, running, (reading) => {
      if (reading.node !== undefined && !ends.has(reading.node)) return;
      binding.see(reading);
      // A supply that runs at its greatest pressure or flow is a choice of the operator's, and no narrow escape.
      const isChosen = reading.node !== undefined && running.duty(reading.node)?.attributes.balance === undefined;
      if (!isChosen && reading.slack < (tightest?.slack ?? Infinity)) tightest = reading;
    });
    return { at, name: running.name, demand: figures.flow(running.demand), tightest };
  });
  const byTightness = surveyed.toSorted((a, b) => (a.tightest?.slack ?? 1e9) - (b.tightest?.slack ?? 1e9));
  const shown = new Set([0, ...byTightness.slice(0, MOST_STATES).map(({ at }) => at)]);
  const first = run(0);
  const rows = rowsOf(built, first);
  const keys = [...new Set([...figures.terms.sites.keys(), ...ends])].filter((key) => ends.has(key));
  const stateOf = (running: Running): LoadingState => ({
    ...criticalProfile(figures, built, running),
    nodes: keys.map((key) => figures.nodeState(key, running)),
    pipes: rows.map((row) => figures.pipeState(row, running)),
  });
  const state = stateOf(first);
  const pipes = rows.map((row, at) => ({ ...figures.pipe(row), ...state.pipes[at] }));
  const reported = surveyed.map(({ at, name, demand, tightest }): ReportLoading => ({
    ...{ name, demand, tightest: tightest && toLimit(tightest, figures) },
    state: at === 0 ? state : shown.has(at) ? stateOf(run(at)) : undefined,
  }));
  const bill = billOf(pipes);
  const energyCost = pipes.reduce((sum, pipe) => sum + (pipe.energyCost ?? 0), 0);
  const capitalCost = design.cost - energyCost;
  const costs = [
    { label: 'Capital', value: formatQuantity(capitalCost, plan.money) },
    { label: 'Energy', value: `${formatQuantity(energyCost, plan.money)}, as a present value` },
  ];
  const limit = reported[byTightness[0].at].tightest;
  return {
    ...{ source: state.source, sink: state.sink, profile: state.profile, bill, pipes, capitalCost, energyCost },
    nodes: keys.map((key, at) => ({ ...figures.node(key), ...state.nodes[at] })),
    summary: [...(energyCost > 0 ? costs : []), ...designSummary(figures, { bill, pipes, limit }, cases.length > 1)],
    loadings: reported,
    limits: binding.list((reading) => toLimit(reading, figures), byTightness[0].tightest),
    model: plan.study.medium === 'water' ? designedModel(plan.context, built, first).text.toString() : undefined,
  };
}

function emptyBody(plan: NetworkPlan, figures: NetworkFigures, result: NetworkResult, help?: Help): Body {
  const { loadings } = plan.context;
  const idle = loadings.map(
    (loading) => new Running(loadings[0], loading, { scenario: loading.name, nodes: [], edges: [] }),
  );
  const why: Partial<DesignReport> =
    result.status === 'infeasible'
      ? explainShortfalls(plan, figures, result, help)
      : { reason: STOPPED_WITHOUT_DESIGN, ...help };
  const named = new Set(why.shortfalls?.flatMap(({ node, ends = [] }) => node ?? ends));
  const nodes = [...loadings[0].nodes.keys()]
    .map((key) => ({ ...figures.node(key), ...figures.nodeState(key, idle[0]) }))
    .filter(({ key, role }) => role !== 'junction' || named.has(key));
  const [source, sink] = ['supply', 'demand'].map(
    (wanted) => (nodes.find(({ role }) => role === wanted) ?? nodes[0]).key,
  );
  return {
    ...{
      ...why,
      source,
      sink: why.shortfalls?.at(0)?.node ?? sink,
      nodes,
      bill: [],
      pipes: [],
      profile: [],
      summary: [],
    },
    loadings: idle.map(({ name, demand }) => ({ name, demand: figures.flow(demand) })),
  };
}

/** What `designNetwork` made of `plan.graph`, in the units that the study and its files use. */
export function reportNetwork(plan: NetworkPlan, result: NetworkResult, findings: Findings = {}): DesignReport {
  const { study, catalogue, context } = plan;
  const { terms, loadings } = context;
  const { network, medium, flowScale } = terms;
  const figures = new NetworkFigures(plan);
  const { summary, ...body } = result.edges
    ? designBody(plan, figures, result, findings)
    : emptyBody(
        { ...plan, context: { ...context, loadings: [...loadings, ...(findings.instants ?? [])] } },
        figures,
        result,
        findings.help,
      );
  const demand = body.loadings?.[0].demand ?? 0;
  const takers = [...loadings[0].nodes.values()].filter((duty) => duty.demand > 0).length;
  const carried = `${formatQuantity(demand, flowScale.symbol)} of ${network.grid ? 'power' : medium.label}`;
  const count = body.loadings?.length ?? 1;
  return {
    version: 1,
    title: study.title ?? `${carried} for ${countOf(takers, 'node')}`,
    medium: study.medium,
    ...outcomeOf(result),
    demand,
    units: figures.units(),
    summary: [
      ...costSummary(result, plan.money),
      {
        label: 'Demand',
        value: `${carried} at ${countOf(takers, 'node')}${count > 1 ? `, in the first of ${count} loadings` : ''}`,
      },
      ...summary,
      ...(context.usesCatalogue && catalogue.illustrative
        ? [{ label: 'Prices', value: 'illustrative, from the built-in catalogue' }]
        : []),
    ],
    loading: loadings[0].name,
    ...body,
    assumptions: [...networkAssumptions(plan, result.status !== 'infeasible'), ...(findings.assumptions ?? [])],
    warnings: [...networkWarnings(plan, figures, body.pipes), ...(findings.warnings ?? []), ...(result.warnings ?? [])],
    geographic: network.geographic,
    crs: network.crs,
    backdrop: backdropOf(
      network,
      body.nodes.map(({ key, name = key }) => name),
    ),
  };
}
