import {
  buildPlan,
  readCatalogue,
  type Catalogue,
  type Corridor,
  type CorridorNetwork,
  type Plan,
  type Study,
} from '@pbnd/planning';
import { mergeAttributes } from '../work/edits.js';
import { toPriceList, toStudy } from '../work/study.js';
import { BLANK_WORK, type PlanSettings, type PlanTerms, type Work } from '../work/work.js';
import { requireTerminals } from './instance.js';
import { hasCoordinates, placeNodes } from './layout.js';

function toNetwork(
  { nodes, edges, geographic }: Work,
  { crs, lengthUnit, assumptions, warnings }: PlanTerms,
): CorridorNetwork {
  return {
    sites: nodes.map(({ key, label, x, y, attributes }) => ({ ...attributes, key, name: label, position: [x, y] })),
    corridors: edges.map(
      ({ key, source, target, attributes }) => ({ ...attributes, key, from: source, to: target }) as Corridor,
    ),
    geographic,
    crs,
    lengthUnit,
    assumptions,
    warnings,
  };
}

export function toPlan(work: Work, terms: PlanTerms): Plan {
  const study = toStudy(terms.settings, { title: work.title, ...requireTerminals(work) });
  return buildPlan(study, toNetwork(work, terms), readCatalogue(study, []));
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
  const { sites, corridors, geographic, crs, lengthUnit, assumptions, warnings = [] } = network;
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
    terms: {
      kind: 'plan',
      settings,
      crs,
      lengthUnit,
      assumptions,
      warnings: [...warnings, ...(catalogue.warnings ?? [])],
    },
  };
}

/** A source or sink that the study gives as a named point keeps that name. */
export function fromPlan({ study, network, catalogue, context: { source, sink } }: Plan, fallbackTitle: string): Work {
  const work = fromNetwork(study, network, catalogue, study.title ?? fallbackTitle);
  const names = new Map([source, sink].flatMap(({ site, name }) => (name === site.key ? [] : [[site.key, name]])));
  const nodes = work.nodes.map((node) => ({ ...node, label: names.get(node.key) ?? node.label }));
  return { ...work, nodes, source: source.site.key, sink: sink.site.key };
}
