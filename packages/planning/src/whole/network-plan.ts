import { InputError, requireNumber, withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { Scales } from '../answer/scales.js';
import { Measures } from '../media/measures.js';
import type { Corridor, CorridorNetwork } from '../network/network.js';
import { warnOf } from '../network/unused.js';
import { choiceCounter, type PlanOptions } from '../network/memory.js';
import type { Catalogue } from '../plan/catalogue.js';
import type { NetworkStudy } from '../study/network-study.js';
import { exchangeRate } from '../units/price.js';
import { formatQuantity } from '../units/format.js';
import { fromSi, type Scale } from '../units/units.js';
import { readActions, readGroups, takesPipes, type Actions } from './actions.js';
import { withStations, withTerminals, type Stationed } from './additions.js';
import { findBranches } from './branches.js';
import { findReach, requireReachable, requireSupplied, requireTakers } from './checks.js';
import type { Slot } from './choice.js';
import { buildInstance, grouped, keySlots } from './instance.js';
import { isFlexible, Loadings, type PlannedLoading } from './loadings.js';
import { floorsInWorks, SUCTION } from './model/works.js';
import { outageLoadings } from './outages.js';
import { ownSlots } from './own-slots.js';
import { PipeLaws } from './pipe-laws.js';
import { PipeSlots } from './pipe-slots.js';
import { readPumping, type Pumping } from './pumping.js';
import { stationSlot } from './station-slots.js';
import { readTerms, type Terms } from './terms.js';

/** What a report needs to turn a result back into the user's terms. It may change in any release. */
export interface NetworkContext {
  readonly terms: Terms;
  readonly laws: PipeLaws;
  readonly sizeScale: Scale;
  readonly usesCatalogue: boolean;
  readonly pumping: Pumping;
  readonly sourcePumps: Stationed['sourcePumps'];
  readonly supplies: Loadings['supplies'];
  readonly slots: ReadonlyMap<string, Slot>;
  readonly loadings: readonly PlannedLoading[];
  readonly warnings: readonly string[];
}

/** A study of a whole network, ready to be solved. */
export interface NetworkPlan {
  readonly wholeNetwork: true;
  /** The instance for `designNetwork`, in the units of an `EdgeLaw`. Each edge names its `corridor`. */
  readonly graph: AbstractGraph;
  readonly study: NetworkStudy;
  readonly network: CorridorNetwork;
  readonly catalogue: Catalogue;
  /** The unit of its costs; empty if they have none. */
  readonly money: string;
  readonly context: NetworkContext;
}

interface Makers {
  readonly terms: Terms;
  readonly actions: ReadonlyMap<Corridor, Actions>;
  readonly pipes: PipeSlots;
  readonly first: PlannedLoading;
  readonly pumping: Pumping;
  readonly rate: number;
}

function slotsOf({ terms, actions, pipes, first, pumping, rate }: Makers, options: PlanOptions): Slot[] {
  const { network, study } = terms;
  const groups = readGroups(terms);
  const members = new Map<string, Corridor[]>();
  for (const [corridor, group] of groups) if (!members.get(group)?.push(corridor)) members.set(group, [corridor]);
  const roots = new Set(network.sites.filter((site) => isFlexible(site)).map(({ key }) => key));
  const branches = findBranches([...actions.keys()], roots, (key) => -(first.nodes.get(key)?.attributes.balance ?? 0));
  const firsts = new Map<string, Slot>();
  const count = choiceCounter(network.corridors.length, 'networkChoice', options);
  function slotsIn(corridor: Corridor, allowed: Actions): Slot[] {
    const { station, existing, to } = corridor;
    const [branch, group] = [branches.get(corridor), groups.get(corridor)];
    if (station)
      return [
        stationSlot(corridor, station, allowed, {
          rate,
          pumping,
          flow: branch?.node === to ? branch.weight : undefined,
        }),
      ];
    if (takesPipes(corridor))
      return grouped(pipes.for(corridor, allowed, group ? members.get(group) : undefined), group, firsts);
    return ownSlots(corridor, allowed, {
      rate,
      hasOutages: study.outages !== undefined,
      kept: existing && pipes.describe(existing),
    });
  }
  return [...actions].flatMap(([corridor, allowed]) => {
    const slots = withPlace({ edge: corridor.key }, () => slotsIn(corridor, allowed));
    count(slots.reduce((sum, { choices }) => sum + choices.length, 0));
    return slots;
  });
}

function usableCorridors(terms: Terms, catalogue: Catalogue): Map<Corridor, Actions> {
  const actionsOf = readActions(terms, catalogue);
  const [usable, keys] = [new Map<Corridor, Actions>(), new Set<string>()];
  for (const corridor of terms.network.corridors) {
    const { key, length, costFactor = 1 } = corridor;
    if (keys.has(key)) throw new InputError('is listed twice', { edge: key });
    keys.add(key);
    requireNumber(length, 'nonNegative', { edge: key, field: 'length' });
    requireNumber(costFactor, 'nonNegative', { edge: key, field: 'costFactor' });
    const actions = actionsOf(corridor);
    if (actions.size > 1 || !actions.has('omit')) usable.set(corridor, actions);
  }
  return usable;
}

/** The instance of a whole network whose files have been read, and perhaps edited. */
export function buildNetworkPlan(
  study: NetworkStudy,
  given: CorridorNetwork,
  catalogue: Catalogue,
  options: PlanOptions,
): NetworkPlan {
  if (study.sizing === 'continuous') {
    throw new InputError('continuous sizes are for one source and one sink; split gives nearly the same', {
      field: 'sizing',
    });
  }
  const measures = new Measures(study).adopt(given);
  const { network, outlets, sourcePumps } = withStations(study, withTerminals(study, given, measures));
  const takers = requireTakers(network);
  const terms = readTerms(study, network, measures);
  const actions = usableCorridors(terms, catalogue);
  const corridors = [...actions.keys()];
  requireSupplied(
    terms,
    takers,
    corridors.filter(({ closed }) => !closed),
  );

  const ends = new Set(corridors.flatMap(({ from, to }) => [from, to]));
  const floors = floorsInWorks(terms);
  const loadings = new Loadings(
    terms,
    Array.from(ends, (key) => terms.sites.get(key) ?? { key }),
    outlets,
    floors,
  );
  const stated = loadings.stated();
  const atStart = findReach(corridors, stated);
  requireReachable(terms, stated, atStart);
  // Over a period, heads may rise above those at the start.
  const reach = network.model?.dynamics ? { highest: Infinity } : atStart;

  const usesCatalogue = corridors.some(takesPipes);
  const money = usesCatalogue ? catalogue.priceUnit.money : (network.money ?? '');
  const laws = new PipeLaws(terms, catalogue);
  const pipes = new PipeSlots(terms, laws, catalogue, reach);
  const pumping = readPumping(study, money);
  const rate = exchangeRate(network.money ?? '', money);
  const slots = keySlots(slotsOf({ terms, actions, pipes, first: loadings.first, pumping, rate }, options));

  const outages = outageLoadings(terms, slots, loadings);
  const isHeld = network.sites.some(({ pressure }) => pressure !== undefined);
  const atRest = pipes.hasRatings && reach.atRest === undefined && isHeld ? [loadings.atRest()] : [];
  const closed = [...slots].flatMap(([key, { corridor }]) => (corridor.closed ? key : []));
  const all = [...stated, ...outages.loadings, ...atRest].map((loading) => ({
    ...loading,
    outages: [...loading.outages, ...closed],
  }));
  const { height } = new Scales(terms.medium, network, terms.pressureScale);
  const suction = formatQuantity(fromSi(SUCTION, height), height.symbol);
  const stranded = network.sites.filter((site) => !ends.has(site.key) && (isFlexible(site) || site.supply));
  const warnings = [
    ...outages.warnings,
    ...warnOf(
      'junction',
      [...floors.keys()],
      `without demand, and at a pump or a low store, so the general least pressure does not hold there; only a suction of more than ${suction} is ruled out`,
    ),
    ...warnOf(
      'supply',
      stranded.map(({ key }) => key),
      'on no usable corridor, and left out',
    ),
  ];
  const { sizeScale } = pipes;
  return {
    ...{ wholeNetwork: true, study, network: given, catalogue, money },
    graph: buildInstance(terms, laws.exponent, slots, all),
    context: {
      terms,
      laws,
      sizeScale,
      usesCatalogue,
      pumping,
      sourcePumps,
      supplies: loadings.supplies,
      slots,
      loadings: all,
      warnings,
    },
  };
}
