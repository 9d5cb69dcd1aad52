import type { ScenarioState } from '@pbnd/network-design';
import { simulateEpanetPeriod, type ConvergedNetworkFlow } from '@pbnd/network-files';
import type { Built, Running } from '../built.js';
import type { NodeDuty, PlannedLoading } from '../loadings.js';
import type { NetworkContext } from '../network-plan.js';
import { designedModel, type DesignedModel } from './write-model.js';

/** One instant of a model's period, as a loading with the state that EPANET's engine found. */
export interface Instant {
  readonly loading: PlannedLoading;
  readonly state: ScenarioState;
  /** By how many metres the tightest limit is missed; negative if all are met. A tenth too much flow counts as one. */
  readonly miss: number;
}

export interface PeriodRun {
  readonly holds: boolean;
  /** The instant that is nearest its limits, or misses them most. */
  readonly worst?: Instant;
  /** In m, by the key of each tank: how much lower it ends than it began. */
  readonly drawn: ReadonlyMap<string, number>;
}

/** In m. The engine solves only to the accuracy that its file asks for. */
const ENGINE_TOLERANCE = 1e-3;
/** In m. A node that is cut off has a head of minus millions, which says nothing of the sizes. */
const CUT_OFF = 1e4;

function clock(seconds: number): string {
  return `at ${Math.floor(seconds / 3600)}:${String(Math.floor(seconds / 60) % 60).padStart(2, '0')}`;
}

function missOf(first: PlannedLoading, built: readonly Built[], { nodes, edges }: ScenarioState): number {
  const heads = new Map(nodes.map(({ key, potential }) => [key, potential]));
  const flows = new Map(edges.map(({ key, flow }) => [key, Math.abs(flow)]));
  let miss = -Infinity;
  for (const [key, head] of heads) {
    const { minPotential = -Infinity, maxPotential = Infinity } = first.nodes.get(key)?.attributes ?? {};
    miss = Math.max(miss, minPotential - head, head - maxPotential);
  }
  for (const {
    key,
    slot: { corridor },
    choice: { law, rating },
  } of built) {
    if (law.capacity) miss = Math.max(miss, 10 * ((flows.get(key) ?? 0) / law.capacity - 1));
    if (rating === undefined) continue;
    miss = Math.max(
      miss,
      (heads.get(corridor.from) ?? 0) - (law.maxSourcePotential ?? Infinity),
      (heads.get(corridor.to) ?? 0) - (law.maxTargetPotential ?? Infinity),
    );
  }
  return miss;
}

function instantOf(
  { loadings: [first], terms }: NetworkContext,
  built: readonly Built[],
  model: DesignedModel,
  step: ConvergedNetworkFlow & { time: number },
): Instant {
  const { units, nodeIds, linkIds } = model;
  const [atNodes, inLinks] = [
    new Map(step.nodes.map((it) => [it.key, it])),
    new Map(step.edges.map((it) => [it.key, it])),
  ];
  const duties = new Map<string, NodeDuty>();
  const nodes = [...first.nodes].flatMap(([key, duty]) => {
    const found = atNodes.get(nodeIds.get(key) ?? '');
    if (found === undefined) return [];
    const [potential, balance] = [(found.potential ?? NaN) * units.length, found.balance * units.flow];
    const isHeld = duty.attributes.fixedPotential !== undefined;
    const attributes = { ...duty.attributes, ...(isHeld ? { fixedPotential: potential } : { balance }) };
    duties.set(key, { ...duty, demand: isHeld ? 0 : -balance, attributes });
    return { key, potential, balance };
  });
  const links = built.map(({ key, slot, choice }) => ({
    key,
    slot,
    choice,
    found: inLinks.get(linkIds.get(key) ?? ''),
  }));
  // A valve that the flow itself has shut is not out of service.
  const shut = links.filter(
    ({ found, slot, choice }) =>
      found?.status === 'closed' && !choice.law.regulator && !slot.corridor.limits?.checkValve,
  );
  const outages = terms.network.model?.dynamics === 'patterns' ? first.outages : shut.map(({ key }) => key);
  const name = clock(step.time);
  const state = {
    scenario: name,
    nodes,
    edges: links.map(({ key, found }) => ({ key, flow: (found?.flow ?? 0) * units.flow })),
  };
  return { loading: { name, nodes: duties, outages }, state, miss: missOf(first, built, state) };
}

/** Runs a design over its model's whole period in EPANET's engine. With `hasty`, only up to the first failure. */
export async function runPeriod(
  context: NetworkContext,
  built: readonly Built[],
  running: Running,
  hasty = false,
): Promise<PeriodRun> {
  const model = designedModel(context, built, running);
  const { peakFactor = 1, growth = 1 } = context.terms.study;
  const { text } = model;
  if (peakFactor * growth !== 1) {
    const rows = text.idsIn('OPTIONS').flatMap((id) => (/^DEMA/iu.test(id) ? text.rows('OPTIONS', id) : []));
    const own = rows.findLast((words) => /^MULT/iu.test(words.at(1) ?? ''))?.at(2);
    text.add('OPTIONS', ['Demand', 'Multiplier', Number(own ?? 1) * peakFactor * growth]);
  }
  const levels = new Map<string, [first: number, last: number]>();
  const tanks = new Set(text.idsIn('TANKS'));
  let worst: Instant | undefined;
  let holds = true;
  for await (const step of simulateEpanetPeriod(text.toString())) {
    if (step.status !== 'converged') return { holds: false, worst, drawn: new Map() };
    const instant = instantOf(context, built, model, step);
    if (!(instant.miss <= ENGINE_TOLERANCE)) holds = false;
    if (
      worst === undefined ||
      (instant.miss > worst.miss && (instant.miss < CUT_OFF || worst.miss <= ENGINE_TOLERANCE))
    )
      worst = instant;
    for (const { key, level = 0 } of step.nodes)
      if (tanks.has(key)) levels.set(key, [levels.get(key)?.[0] ?? level, level]);
    if (hasty && !holds) break;
  }
  const drawn = Array.from(levels, ([key, [first, last]]) => [key, (first - last) * model.units.length] as const);
  return { holds, worst, drawn: new Map(drawn) };
}
