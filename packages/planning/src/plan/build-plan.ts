import { createGraph, InputError, quote, requireNumber, withPlace } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readDuty, type Duty } from '../media/duty.js';
import { choiceCounter, type PlanOptions } from '../network/memory.js';
import type { Corridor, CorridorNetwork, Site } from '../network/network.js';
import type { Study } from '../study/study.js';
import { formatQuantity } from '../units/format.js';
import type { Catalogue } from './catalogue.js';
import { findBarriers, type HighPoint } from './high-ground.js';
import { Offers, type Offer } from './offers.js';
import { findTerminals, type Terminal } from './terminals.js';

/** What `reportPlan` needs to turn a result back into the user's terms. It may change in any release. */
export interface PlanContext extends Duty {
  readonly source: Terminal;
  readonly sink: Terminal;
  readonly inletPotential: number;
  readonly offers: Offers;
  /** The corridors that are left out because they rise too high for the water. */
  readonly barriers: ReadonlyMap<string, HighPoint>;
  readonly edges: ReadonlyMap<string, { readonly corridor: Corridor; readonly offer: Offer }>;
}

/** A study of one source and one sink, ready to be solved. */
export interface Plan {
  readonly wholeNetwork?: false;
  /**
   * The instance for `solveDesign`. Costs are in the catalogue's money; flow and potential are in kg/s and bar² for a
   * gas, m³/s and m for water, and A and V for DC. Each edge names its `corridor`.
   */
  readonly graph: AbstractGraph;
  readonly study: Study;
  readonly network: CorridorNetwork;
  readonly catalogue: Catalogue;
  readonly context: PlanContext;
}

export function nodeAttributes({ key, name, position }: Site, geographic: boolean): Record<string, unknown> {
  const [x, y] = position ?? [];
  return {
    label: name ?? key,
    ...(position && { x, y }),
    ...(position && geographic && { longitude: x, latitude: y }),
  };
}

function addCorridors(
  graph: AbstractGraph,
  network: CorridorNetwork,
  { offers, barriers }: Pick<PlanContext, 'offers' | 'barriers'>,
  count: (choices: number) => void,
): PlanContext['edges'] {
  const sites = new Map(network.sites.map((site) => [site.key, site]));
  const keys = new Set(network.corridors.map(({ key }) => key));
  const edges = new Map<string, { corridor: Corridor; offer: Offer }>();
  for (const corridor of network.corridors) {
    const { key, from, to, length, costFactor = 1 } = corridor;
    for (const end of [from, to]) {
      if (!graph.hasNode(end)) graph.addNode(end, nodeAttributes(sites.get(end) ?? { key: end }, network.geographic));
    }
    if (edges.has(key)) throw new InputError('is listed twice', { edge: key });
    requireNumber(length, 'nonNegative', { edge: key, field: 'length' });
    requireNumber(costFactor, 'nonNegative', { edge: key, field: 'costFactor' });
    if (barriers.has(key)) continue;
    let edge = key;
    for (const offer of withPlace({ edge: key }, () => offers.for(corridor))) {
      while (edges.has(edge) || (edge !== key && keys.has(edge))) edge += '+';
      count(offer.attributes.sizes?.length ?? 1);
      edges.set(edge, { corridor, offer });
      graph.addEdgeWithKey(edge, from, to, { ...offer.attributes, corridor: key });
    }
  }
  return edges;
}

/** The potentials at the source and, at the least, at the sink. */
function potentialRange(
  { medium, inlet, outlet, leastOutlet }: Duty,
  ends: readonly Terminal[],
  { sites }: CorridorNetwork,
): number[] {
  const [high, low] = ends.map(({ site, name }, end) => {
    if (medium.feelsHeight && site.elevation === undefined && sites.some(({ elevation }) => elevation !== undefined)) {
      throw new InputError(`${quote(name)} has no elevation, though other nodes have`, {
        field: end ? 'sink' : 'source',
      });
    }
    return medium.potential(end ? leastOutlet : inlet.si, site.elevation ?? 0);
  });
  if (high > low) return [high, low];
  const heads = `gives a head of ${formatQuantity(high, 'm')}, but the sink needs ${formatQuantity(low, 'm')} and there are no pumps`;
  const levels = `must be above the outlet's ${formatQuantity(outlet.value, outlet.scale.symbol)}`;
  throw new InputError(medium.feelsHeight ? heads : levels, { field: 'inlet' });
}

export function buildSimplePlan(
  study: Study,
  network: CorridorNetwork,
  catalogue: Catalogue,
  options: PlanOptions,
): Plan {
  const duty = readDuty(study);
  const offers = new Offers(study, duty.medium, catalogue);
  const [source, sink] = findTerminals(study, network);
  const [inletPotential, outletPotential] = potentialRange(duty, [source, sink], network);
  const graph = createGraph('undirected');
  graph.replaceAttributes({
    source: source.site.key,
    sink: sink.site.key,
    exponent: duty.medium.exponent,
    potentialBound: inletPotential - outletPotential,
    demand: duty.demand.si,
    trimFreeEdges: true,
  });
  const barriers = duty.medium.feelsHeight ? findBarriers(network, inletPotential) : new Map<string, HighPoint>();
  const edges = addCorridors(
    graph,
    network,
    { offers, barriers },
    choiceCounter(network.corridors.length, 'choice', options),
  );
  return {
    graph,
    study,
    network,
    catalogue,
    context: { ...duty, source, sink, inletPotential, offers, barriers, edges },
  };
}
