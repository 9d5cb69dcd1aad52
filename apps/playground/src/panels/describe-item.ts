import type { DesignReport, ReportPipe } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { work } from '../state/history.js';
import { builtNodes, edgeName, edgesByKey, nodeName, nodesByKey, pipesByEdge, type Item } from '../state/selection.js';
import { answer } from '../state/solving.js';
import type { Fact } from '../ui/facts.js';
import { formatNumber } from '../ui/format.js';
import type { NetworkEdge } from '../work/work.js';

export interface Description {
  readonly name: string;
  /** What the design does there. */
  readonly facts: readonly Fact[];
}

const pipeKind = ({ kind, size }: Pick<ReportPipe, 'kind' | 'size'>): string =>
  size === undefined ? kind : `${size}, ${kind}`;

function pipeFacts(report: DesignReport, pipe: ReportPipe): Fact[] {
  const { pipeFigures, title, format } = presentReport(report);
  const figures = pipeFigures.filter((figure) => pipe[figure] !== undefined);
  return [
    ['Built', pipeKind(pipe)],
    ['Flows to', nodeName(pipe.to)],
    ...figures.map((figure): Fact => [title(figure), format(figure, pipe[figure])]),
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
    const { nodeFigures, title, format } = presentReport(report);
    const facts = nodeFigures.toReversed().map((name): Fact => [title(name), format(name, built[name])]);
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
