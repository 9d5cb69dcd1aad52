import type { AbstractGraph } from 'graphology-types';
import type { ReportLimit } from '../../answer/report.js';
import type { EdgeLaw } from '../../network/network.js';
import type { NetworkStudy } from '../../study/network-study.js';
import { formatNumber, formatQuantity, roundSafely } from '../../units/format.js';
import { splitQuantity } from '../../units/quantity.js';
import { costOf, isGiven, type Slot } from '../choice.js';
import { buildInstance } from '../instance.js';
import type { NodeDuty, PlannedLoading } from '../loadings.js';
import { buildNetworkPlan, type NetworkPlan } from '../network-plan.js';

/** One way to ask less of a network. */
export interface Easing {
  /** The question, eased by an `extent` above 0. At 1, a limit is about twice as loose. */
  readonly graph: (extent: number) => AbstractGraph;
  /** Whether the extent matters. */
  readonly isGradual: boolean;
  /** Whether its designs are those of the plan, so that they can be held against the plan's own limits. */
  readonly keepsChoices: boolean;
  /** What completes "A design exists". `missed` is what that design misses, the worst first. */
  readonly condition: (extent: number, missed: readonly ReportLimit[]) => string;
}

interface Loosening {
  readonly node?: (key: string, duty: NodeDuty) => NodeDuty['attributes'];
  readonly law?: (law: EdgeLaw, ends: Slot['corridor']) => EdgeLaw;
  /** Whether to prefer the widest pipes, so that the design takes the freedom only where it must. */
  readonly widest: boolean;
}

/** The dearest choice becomes free, and no route is left out. */
function preferringWidest(slot: Slot): Slot {
  if (isGiven(slot)) return slot;
  const dearest = slot.choices.reduce((most, choice) => Math.max(most, costOf(choice)), 0);
  // The cost is above 0, as an edge with one free choice would count as given.
  const choices = slot.choices.map((choice) => ({ ...choice, parts: [{ cost: 1 + dearest - costOf(choice) }] }));
  return { ...slot, choices, required: true };
}

function loosened({ context }: NetworkPlan, { node, law = (same) => same, widest }: Loosening): AbstractGraph {
  const loadings = context.loadings.map((loading): PlannedLoading => {
    if (node === undefined) return loading;
    const duties = Array.from(loading.nodes, ([key, duty]) => {
      return [key, { ...duty, attributes: { ...duty.attributes, ...node(key, duty) } }] as const;
    });
    return { ...loading, nodes: new Map(duties) };
  });
  const slots = Array.from(context.slots, ([key, slot]) => {
    const corridor = { ...slot.corridor, limits: slot.corridor.limits && law(slot.corridor.limits, slot.corridor) };
    const choices = slot.choices.map((choice) => ({ ...choice, law: law(choice.law, corridor) }));
    const eased = { ...slot, corridor, choices };
    return [key, widest ? preferringWidest(eased) : eased] as const;
  });
  return buildInstance(context.terms, context.laws.exponent, new Map(slots), loadings);
}

function greatestMiss(missed: readonly ReportLimit[]): string {
  const most = missed.reduce((worst, limit) => (limit.margin < worst.margin ? limit : worst));
  return formatQuantity(roundSafely(-most.margin, Math.ceil, 3), most.unit);
}

function greatestExcess(missed: readonly ReportLimit[]): string {
  const most = missed.reduce((worst, { value = 0, bound = 1 }) => Math.max(worst, value / bound - 1), 0);
  return `${formatNumber(roundSafely(100 * most, Math.ceil, 3))} %`;
}

/** Those that loosen one kind of limit, wherever it is stated. */
function limitEasings(plan: NetworkPlan): Easing[] {
  const { terms, loadings, slots } = plan.context;
  const { medium, network } = terms;
  const { level } = medium.figures;
  const span = medium.feelsHeight ? Math.max(terms.lowest, 10) : Math.max(terms.lowest, 1);
  function shifted(key: string, potential: number | undefined, by: number): number | undefined {
    if (potential === undefined) return undefined;
    const elevation = terms.elevation(key) ?? 0;
    const moved = medium.level(potential, elevation) + by * span;
    return medium.potential(medium.feelsHeight ? moved : Math.max(0, moved), elevation);
  }
  const duties = loadings.flatMap(({ nodes }) => Array.from(nodes.values(), ({ attributes }) => attributes));
  const laws = [...slots.values()].flatMap(({ corridor, choices }) => [
    corridor.limits,
    ...choices.map((it) => it.law),
  ]);
  const isChosen = ({ minBalance = -Infinity, maxBalance = Infinity }: NodeDuty['attributes']): boolean =>
    minBalance < maxBalance && maxBalance < Infinity;
  const easing = (
    loosening: (extent: number) => Loosening,
    condition: (missed: readonly ReportLimit[]) => string,
  ): Easing => ({
    ...{ isGradual: true, keepsChoices: true },
    graph: (extent) => loosened(plan, loosening(extent)),
    condition: (_, missed) => condition(missed),
  });
  return [
    duties.some(isChosen) &&
      easing(
        (extent) => ({
          widest: true,
          node: (_, { attributes, demand }) =>
            isChosen(attributes) ? { maxBalance: ((attributes.maxBalance ?? 0) + demand) * (1 + extent) - demand } : {},
        }),
        (missed) => `if the supplies can give ${greatestExcess(missed)} more`,
      ),
    laws.some((law) => law?.capacity) &&
      easing(
        (extent) => ({
          widest: true,
          law: (law) => ({ ...law, capacity: law.capacity && law.capacity * (1 + extent) }),
        }),
        (missed) =>
          `if the limits on ${[...new Set(missed.map(({ limit }) => limit))].join(' and ')} are ${greatestExcess(missed)} higher`,
      ),
    !network.grid &&
      easing(
        (extent) => ({
          widest: true,
          node: (key, { attributes }) => ({ minPotential: shifted(key, attributes.minPotential, -extent) }),
        }),
        (missed) => {
          const isVacuum = missed.some(({ value = 0 }) => value <= 0);
          return isVacuum ? '' : `if the least ${level} is ${greatestMiss(missed)} lower`;
        },
      ),
    (duties.some(({ maxPotential }) => maxPotential !== undefined) ||
      laws.some((law) => law?.maxSourcePotential ?? law?.maxTargetPotential)) &&
      easing(
        (extent) => ({
          widest: false,
          node: (key, { attributes }) => ({ maxPotential: shifted(key, attributes.maxPotential, extent) }),
          law: (law, { from, to }) => ({
            ...law,
            maxSourcePotential: shifted(from, law.maxSourcePotential, extent),
            maxTargetPotential: shifted(to, law.maxTargetPotential, extent),
          }),
        }),
        (missed) => {
          const names = new Set(missed.map(({ limit }) => (limit === 'rating' ? 'rating' : `greatest ${level}`)));
          return `with ${greatestMiss(missed)} more on the ${[...names].join(' and the ')}`;
        },
      ),
  ].filter((it) => it !== false);
}

/** Those that change a setting of the study. */
function settingEasings({ study, network, catalogue, context }: NetworkPlan): Easing[] {
  const { growth = 1, parallel = 1, fireFlow, maxSize, outages, build } = study;
  const { noun } = context.terms.medium;
  const part = (whole: number, extent: number): number => Number((whole / (1 + extent)).toPrecision(3));
  const fire = (extent: number): string => {
    const { value, unit } = splitQuantity(fireFlow ?? '');
    return `${part(value, extent)} ${unit}`;
  };
  const gradual = (change: (extent: number) => Partial<NetworkStudy>, condition: Easing['condition']): Easing => ({
    ...{ isGradual: true, keepsChoices: false, condition },
    graph: (extent) => buildNetworkPlan({ ...study, ...change(extent) }, network, catalogue, {}).graph,
  });
  const once = (change: Partial<NetworkStudy>, condition: string): Easing => ({
    ...gradual(
      () => change,
      () => condition,
    ),
    isGradual: false,
  });
  const slots = [...context.slots.values()];
  const hasKept = slots.some(({ choices }) => choices[0].work === 'keep' && choices[0].parts.at(0)?.wall);
  const hasBeside = slots.some(({ beside }) => beside);
  return [
    maxSize !== undefined && once({ maxSize: undefined }, `with ${noun}s larger than ${maxSize}`),
    context.usesCatalogue &&
      (hasKept && !hasBeside
        ? once(
            { build: { ...build, parallel: 'all' } },
            `if ${noun}s may be laid beside the existing ones (build parallel)`,
          )
        : parallel < 2 &&
          once({ parallel: parallel + 1 }, `with one more ${noun} side by side (parallel ${parallel + 1})`)),
    outages !== undefined && once({ outages: undefined, outagePressure: undefined }, `if no ${noun} is ever lost`),
    fireFlow !== undefined &&
      gradual(
        (extent) => ({ fireFlow: fire(extent) }),
        (extent) => `for a fire flow of ${fire(extent)}`,
      ),
    gradual(
      (extent) => ({ growth: growth * part(1, extent) }),
      (extent) => `for ${formatNumber(100 * part(1, extent))} % of the demands`,
    ),
  ].filter((it) => it !== false);
}

/** In the order in which they best explain why there is no design. */
export function easingsOf(plan: NetworkPlan): Easing[] {
  return [...limitEasings(plan), ...settingEasings(plan)];
}
