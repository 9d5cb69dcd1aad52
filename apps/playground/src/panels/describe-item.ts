import type { DesignReport, ReportNode, ReportPipe } from '@pbnd/planning';
import { presentReport } from '@pbnd/reports';
import { builtNodes, pipesByEdge, report } from '../state/shown.js';
import { edgeName, edgesByKey, nodeName, nodesByKey } from '../state/surveying.js';
import type { Fact } from '../ui/facts.js';
import { formatNumber } from '../ui/format.js';
import type { Item } from '../work/work.js';

export interface Description {
  readonly name: string;
  /** What the design does there. */
  readonly facts: readonly Fact[];
  /** The limits that bind there or are missed. */
  readonly limits: readonly string[];
}

const WORKS = { new: 'new', parallel: 'new, beside', replace: 'replaces', reline: 'relined', keep: 'kept' };

function pipeFacts(shown: DesignReport, pipe: ReportPipe): Fact[] {
  const { pipeFigures, title, format } = presentReport(shown);
  const { size, element, work, kind, flow, from, to, lift, power, utilisation } = pipe;
  const figures = pipeFigures.filter((figure) => pipe[figure] !== undefined && !(size && figure === 'diameter'));
  const facts: (Fact | false)[] = [
    ['Built', [element, size, work ? WORKS[work] : kind].filter(Boolean).join(', ')],
    flow !== 0 && ['Flows to', nodeName(flow < 0 ? from : to)],
    ...figures.map((figure): Fact => [title(figure), format(figure, Math.abs(pipe[figure] ?? 0))]),
    lift !== undefined && ['Lift', format('head', lift)],
    power !== undefined && ['Power', `${formatNumber(power)} kW`],
    utilisation !== undefined && ['Load', `${Math.round(100 * utilisation)} %`],
  ];
  return facts.filter((fact) => fact !== false);
}

function nodeFacts(shown: DesignReport, node: ReportNode): Fact[] {
  const { nodeFigures, levelFigure, title, format } = presentReport(shown);
  const { least, demand, supply } = node;
  const figures = nodeFigures.filter((figure) => figure !== 'elevation').toReversed();
  const facts: (Fact | false)[] = [
    ...figures.map((figure): Fact => [title(figure), format(figure, node[figure])]),
    least !== undefined && ['Least allowed', format(levelFigure, least)],
    demand !== undefined && ['Takes', format('flow', demand)],
    supply !== undefined && ['Supplies', format('flow', supply)],
  ];
  return facts.filter((fact) => fact !== false);
}

export function describeItem({ kind, key }: Item): Description | undefined {
  const [shown, edge] = [report.value, edgesByKey.value.get(key)];
  const name = kind === 'node' ? nodesByKey.value.has(key) && nodeName(key) : edge && edgeName(edge);
  if (!name) return undefined;
  const limits = (shown?.shortfalls ?? shown?.limits ?? [])
    .filter((limit) => (kind === 'node' ? limit.node : limit.corridor) === key)
    .map(({ text, loading }) => ((shown?.loadings?.length ?? 0) > 1 ? `${text} (${loading})` : text));
  if (shown?.cost === undefined) return { name, facts: [], limits };
  const node = kind === 'node' ? builtNodes.value.get(key) : undefined;
  const pipes = kind === 'edge' ? pipesByEdge.value.get(key) : undefined;
  const facts = node ? nodeFacts(shown, node) : pipes?.flatMap((pipe) => pipeFacts(shown, pipe));
  return { name, facts: facts ?? [['In the design', 'no']], limits };
}
