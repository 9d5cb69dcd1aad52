import {
  buildPlan,
  readCatalogue,
  type Catalogue,
  type Corridor,
  type CorridorNetwork,
  type Plan,
  type PricedSize,
  type Study,
} from '@pbnd/formats';
import { mergeAttributes } from '../work/edits.js';
import { BLANK_WORK, type PlanSettings, type PlanTerms, type Work } from '../work/work.js';
import { requireTerminals } from './instance.js';
import { hasCoordinates, placeNodes } from './layout.js';

/** A study must name its file of corridors, though here they have been read already. */
export function toStudy(settings: PlanSettings, rest: Partial<Study> = {}): Study {
  return { version: 1, corridors: 'the map', source: 'source', sink: 'sink', ...settings, ...rest };
}

function toNetwork(
  { nodes, edges, geographic }: Work,
  { lengthUnit, assumptions, warnings }: PlanTerms,
): CorridorNetwork {
  return {
    sites: nodes.map(({ key, label, x, y, attributes }) => ({ ...attributes, key, name: label, position: [x, y] })),
    corridors: edges.map(
      ({ key, source, target, attributes }) => ({ ...attributes, key, from: source, to: target }) as Corridor,
    ),
    geographic,
    lengthUnit,
    assumptions,
    warnings,
  };
}

export function toPlan(work: Work, terms: PlanTerms): Plan {
  const study = toStudy(terms.settings, { title: work.title, ...requireTerminals(work) });
  return buildPlan(study, toNetwork(work, terms), readCatalogue(study, []));
}

/** The catalogue as a study would list it. */
export function toPriceList({ sizes, priceUnit }: Catalogue, medium: Study['medium']): PricedSize[] {
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const [length, metres] = priceUnit.metres < 100 ? ['m', 1] : ['km', 1000];
  return sizes.map(({ label, size, price }) => ({
    label,
    size: medium === 'dc' ? `${tidy(size * 1e6)} mm²` : `${tidy(size * 1e3)} mm`,
    price: `${tidy(price * metres)} ${priceUnit.money}/${length}`,
  }));
}

const READING_SETTINGS = {
  version: undefined,
  title: undefined,
  corridors: undefined,
  nodes: undefined,
  columns: undefined,
  snap: undefined,
  source: undefined,
  sink: undefined,
};

/** Work without a source or a sink. */
export function fromNetwork(study: Study, network: CorridorNetwork, catalogue: Catalogue, title: string): Work {
  const { sites, corridors, geographic, lengthUnit, assumptions, warnings } = network;
  const edges = corridors.map(({ key, from, to, ...attributes }) => ({ key, source: from, target: to, attributes }));
  const nodes = sites.map(({ key, name, position, ...attributes }) => ({
    key,
    label: name,
    x: position?.[0],
    y: position?.[1],
    attributes,
  }));
  const priceList = catalogue.illustrative ? undefined : toPriceList(catalogue, study.medium);
  const settings = mergeAttributes(
    { ...study },
    { ...READING_SETTINGS, catalogue: priceList },
  ) as unknown as PlanSettings;
  return {
    ...BLANK_WORK,
    title,
    nodes: placeNodes(nodes, edges),
    edges,
    geographic: geographic && hasCoordinates(nodes),
    terms: { kind: 'plan', settings, lengthUnit, assumptions, warnings },
  };
}

export function fromPlan({ study, network, catalogue, graph }: Plan, fallbackTitle: string): Work {
  const { source, sink } = graph.getAttributes() as { source: string; sink: string };
  return { ...fromNetwork(study, network, catalogue, study.title ?? fallbackTitle), source, sink };
}
