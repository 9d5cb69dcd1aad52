import { formatQuantity, type DesignReport, type ReportNode, type ReportPipe } from '@pbnd/planning';
import { levelFigure, nodeNames } from '../../figures.js';
import type { LabelLine, Labels } from '../labels.js';
import { COLOURS, element, pathData, rangeOf, shorten, textElement, type Point } from '../markup.js';
import { along, approachOf, APPROACH_STYLE, shifted, strandsOf, type Strand } from './strands.js';
import type { View } from './view.js';

const [THINNEST, THICKEST] = [1.5, 6];
const SEPARATION = 1.2;
/** Pipes side by side are drawn narrower once they would be wider than this together. */
const WIDEST_STRAND = 24;
const TERMINAL_RADIUS = 7;
const LONGEST_LABEL = 32;
/** A stretch shorter than this has neither arrow nor label. */
const SHORTEST_LABELLED = 34;

/** Draws the pipes and nodes, and labels as many as there is room for. */
export class DesignLayer {
  readonly markup: string[] = [];
  private readonly report: DesignReport;
  private readonly view: View;
  private readonly labels: Labels;
  private readonly nameOf: (key: string) => string;
  private readonly greatestBulk: number;

  constructor(report: DesignReport, view: View, labels: Labels) {
    this.report = report;
    this.view = view;
    this.labels = labels;
    this.nameOf = nodeNames(report);
    this.greatestBulk = rangeOf(report.pipes.map((pipe) => this.bulk(pipe)))[1] || 1;
    for (const node of report.nodes) this.drawApproach(node);
    const strands = strandsOf(report, view);
    const widths = strands.map((strand) => this.drawStrand(strand));
    const isTerminal = ({ key }: ReportNode): boolean => key === report.source || key === report.sink;
    const [terminals, others] = [report.nodes.filter(isTerminal), report.nodes.filter((node) => !isTerminal(node))];
    for (const node of [...others, ...terminals]) this.drawNode(node, isTerminal(node));
    for (const node of terminals) this.labelNode(node, true);
    for (const node of others) if (this.isNamed(node)) this.labelNode(node, false);
    // New pipes are most of the cost, so their sizes come first.
    const isOld = (index: number): number => Number(strands[index].pipes.every(({ kind }) => kind !== 'new'));
    for (const index of [...strands.keys()].sort((a, b) => isOld(a) - isOld(b)))
      this.labelStrand(strands[index], widths[index]);
    for (const node of others) if (!this.isNamed(node)) this.labelNode(node, false);
  }

  /** Sizes set the widths; without them, flows do. */
  private bulk(pipe: ReportPipe): number {
    return this.report.medium ? (pipe.diameter ?? pipe.crossSection ?? 0) : pipe.flow;
  }

  /** A long code such as INET_N_427 is not worth its room. */
  private isNamed({ key, name }: ReportNode): boolean {
    return name !== undefined || !/\d/u.test(key) || !this.report.geographic;
  }

  /** Returns the width of the whole strand. */
  private drawStrand({ pipes, points }: Strand): number {
    const wanted = pipes.map(
      (pipe) => Math.max(THINNEST, (THICKEST * this.bulk(pipe)) / this.greatestBulk) + SEPARATION,
    );
    const full = wanted.reduce((sum, width) => sum + width);
    const total = Math.min(full, WIDEST_STRAND);
    this.markup.push(
      element('path', { d: pathData(points), fill: 'none', stroke: '#fff', 'stroke-width': total + SEPARATION }),
    );
    let edge = -total / 2;
    pipes.forEach((pipe, index) => {
      const room = (wanted[index] * total) / full;
      const flow = formatQuantity(pipe.flow, this.report.units.flow);
      const tip = textElement(
        'title',
        {},
        `${this.nameOf(pipe.from)} → ${this.nameOf(pipe.to)}: ${pipe.size ?? pipe.corridor}, ${flow}`,
      );
      const stroke = { stroke: COLOURS[pipe.kind], 'stroke-width': Math.max(0.3, room - (SEPARATION * total) / full) };
      this.markup.push(
        element('path', { d: pathData(shifted(points, edge + room / 2)), fill: 'none', ...stroke }, tip),
      );
      edge += room;
    });
    const { point, angle, length } = along(points, 0.5);
    if (length >= SHORTEST_LABELLED) {
      const transform = `translate(${point[0].toFixed(1)} ${point[1].toFixed(1)}) rotate(${angle.toFixed(0)})`;
      const size = total / 2 + 2.5;
      const d = `${pathData([
        [-size, -size],
        [size, 0],
        [-size, size],
      ])}Z`;
      this.markup.push(element('path', { d, transform, fill: COLOURS[pipes[0].kind] }));
    }
    this.labels.markLine(points, total);
    return total;
  }

  private labelStrand({ pipes, points }: Strand, width: number): void {
    const lines = (['new', 'reused'] as const).flatMap((kind): LabelLine[] => {
      const counts = new Map<string, number>();
      for (const { corridor, size = corridor } of pipes.filter((pipe) => pipe.kind === kind)) {
        counts.set(size, (counts.get(size) ?? 0) + 1);
      }
      const sizes = [...counts].map(([size, count]) => (count > 1 ? `${count} × ${size}` : size));
      const text = shorten(sizes.join(' + '), LONGEST_LABEL);
      return text ? [{ text, size: 10.5, style: { fill: COLOURS[kind], 'font-weight': 600 } }] : [];
    });
    if (lines.length === 0 || along(points, 0).length < SHORTEST_LABELLED) return;
    [0.5, 0.35, 0.65].some((share) =>
      [6, 11, 16].some((gap) => this.labels.place(along(points, share).point, width / 2 + gap, lines)),
    );
  }

  /** The unplanned link from the place that was asked for to its nearest node. */
  private drawApproach(node: ReportNode): void {
    const ends = approachOf(node, this.view);
    if (!ends) return;
    const [x, y] = ends[0];
    this.markup.push(
      element('path', { d: pathData(ends), ...APPROACH_STYLE }),
      element('rect', { x: x - 3.5, y: y - 3.5, width: 7, height: 7 }),
    );
    this.labels.markLine(ends, 7);
  }

  private drawNode(node: ReportNode, terminal: boolean): void {
    if (!node.position) return;
    const [cx, cy] = this.view.project(node.position);
    const r = terminal ? TERMINAL_RADIUS : this.report.nodes.length > 40 ? 2 : 3.5;
    const fill = node.key === this.report.sink ? COLOURS.ink : '#fff';
    const tip = textElement('title', {}, `${this.nameOf(node.key)} ${this.level(node)}`);
    this.markup.push(
      element('circle', { cx, cy, r, fill, stroke: COLOURS.ink, 'stroke-width': terminal ? 2.5 : 1.2 }, tip),
    );
    this.labels.markBox(cx - r, cy - r, 2 * r, 2 * r);
  }

  private level(node: ReportNode): string {
    const figure = levelFigure(this.report);
    const value = node[figure];
    return value === undefined
      ? ''
      : formatQuantity(figure === 'pressure' ? Number(value.toPrecision(3)) : value, this.report.units[figure]);
  }

  private labelNode(node: ReportNode, terminal: boolean): void {
    const name = terminal || this.isNamed(node) ? shorten(this.nameOf(node.key), LONGEST_LABEL) : '';
    const lines = [
      { text: name, size: terminal ? 14.5 : 12, style: { 'font-weight': terminal ? 700 : 600 } },
      { text: this.level(node), size: terminal ? 12 : 10.5, style: { fill: terminal ? COLOURS.ink : COLOURS.muted } },
    ].filter(({ text }) => text !== '');
    if (!node.position || lines.length === 0) return;
    const point = this.view.project(node.position);
    const place = approachOf(node, this.view)?.[0];
    // The name belongs to the place that was asked for, the pressure to the node.
    if (place) this.placeNear(place, lines.splice(0, 1), terminal);
    if (lines.length > 0) this.placeNear(point, lines, terminal);
  }

  private placeNear(point: Point, lines: readonly LabelLine[], terminal: boolean): void {
    const placed = (terminal ? [12, 16, 21] : [9, 13]).some((gap) => this.labels.place(point, gap, lines));
    if (terminal && !placed) this.labels.place(point, 14, lines, { force: true });
  }
}
