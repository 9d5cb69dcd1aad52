import type { DesignReport, ReportPipe } from '@pbnd/planning';
import { FIGURE_TITLES } from '@pbnd/reports';
import { work } from '../state/history.js';
import { builtNodes, edgeName, edgesByKey, nodeName, nodesByKey, pipesByEdge, type Item } from '../state/selection.js';
import { answer } from '../state/solving.js';
import type { Fact } from '../ui/facts.js';
import { formatFigure, nodeFigures, pipeFigures } from '../ui/figures.js';
import { formatNumber } from '../ui/format.js';
import type { NetworkEdge } from '../work/work.js';

export interface Description {
  readonly name: string;
  /** What the design does there. */
  readonly facts: readonly Fact[];
}

export const pipeKind = ({ kind, size }: Pick<ReportPipe, 'kind' | 'size'>): string =>
  size === undefined ? kind : `${size}, ${kind}`;

function pipeFacts(report: DesignReport, pipe: ReportPipe): Fact[] {
  const figures = pipeFigures(report).filter((figure) => pipe[figure] !== undefined);
  return [
    ['Built', pipeKind(pipe)],
    ['Flows to', nodeName(pipe.to)],
    ...figures.map((figure): Fact => [FIGURE_TITLES[figure], formatFigure(report, figure, pipe[figure])]),
  ];
}

/** What an edge offers, in a few words. */
export function describeOffer({ attributes }: NetworkEdge): string {
  const { length, existing, sizes, fixedCost, variableCost, maxConductance } = attributes;
  const number = (value: unknown): string => formatNumber(Number(value ?? 0));
  if (work.value.terms.kind === 'plan') {
    const metres = Number(length);
    const distance = metres < 1000 ? `${number(metres)} m` : `${number(metres / 1000)} km`;
    return existing === undefined ? distance : `${distance}, existing`;
  }
  if (Array.isArray(sizes)) return `${sizes.length} sizes`;
  const limit = maxConductance === undefined ? '' : `, up to ${number(maxConductance)}`;
  return `${number(fixedCost)} + ${number(variableCost)} per unit${limit}`;
}

export function describeItem({ kind, key }: Item): Description | undefined {
  const report = answer.value?.report;
  if (kind === 'node') {
    if (!nodesByKey.value.has(key)) return undefined;
    const built = builtNodes.value.get(key);
    if (!report || !built) return { name: nodeName(key), facts: [['In the design', 'no']] };
    const facts = nodeFigures(report).map((name): Fact => [
      FIGURE_TITLES[name],
      formatFigure(report, name, built[name]),
    ]);
    return { name: nodeName(key), facts };
  }
  const edge = edgesByKey.value.get(key);
  if (edge === undefined) return undefined;
  const facts = report && pipesByEdge.value.get(key)?.flatMap((pipe) => pipeFacts(report, pipe));
  return {
    name: edgeName(edge),
    facts: facts ?? [
      ['Built', 'no'],
      ['Candidate', describeOffer(edge)],
    ],
  };
}
