import { formatQuantity, type DesignReport, type ReportNode, type ReportPipe } from '@pbnd/planning';
import { nodeNames } from '../../figures.js';
import type { LabelLine, Labels } from '../labels.js';
import { COLOURS, element, pathData, shorten, textElement, type Point } from '../markup.js';
import { along, approachOf, shifted, strandsOf, type Strand } from './strands.js';
import { arrowSymbol, DOTTED, nodeSymbol, raisesPressure, RING_GAP, STATION_RADIUS, stationSymbol } from './symbols.js';
import { levelText, LONGEST_LABEL, type MapTheme, type NodeMark } from './theme.js';
import type { View } from './view.js';

const SEPARATION = 1.2;
/** Pipes side by side are drawn narrower once they would be wider than this together. */
const WIDEST_STRAND = 24;
const BAND_WIDTH = 8;
/** A stretch shorter than this has neither arrow nor label. */
const SHORTEST_LABELLED = 34;
/** About what one thin line takes where it crosses a name. */
const LEEWAY = 8;
/** No map has room for more, and looking for room takes time. */
const MOST_LABELS = 300;

interface MarkedNode {
  readonly node: ReportNode;
  readonly mark: NodeMark;
  readonly point: Point;
}

/** Draws the pipes and nodes as a theme has them, and labels as many as there is room for. */
export class DesignLayer {
  private readonly bands: string[] = [];
  private readonly under: string[] = [];
  private readonly over: string[] = [];
  private readonly nameOf: (key: string) => string;

  constructor(
    private readonly report: DesignReport,
    private readonly theme: MapTheme,
    private readonly view: View,
    private readonly labels: Labels,
  ) {
    this.nameOf = nodeNames(report);
  }

  draw(): string[] {
    const { report, theme, view } = this;
    const nodes = report.nodes.flatMap((node): MarkedNode | [] =>
      node.position ? { node, mark: theme.node(node), point: view.project(node.position) } : [],
    );
    const ranked = (rank: NodeMark['rank']): MarkedNode[] => nodes.filter(({ mark }) => mark.rank === rank);
    const label = (rank: NodeMark['rank']): void => {
      const worded = ranked(rank).filter(({ mark }) => mark.name !== '' || mark.value !== '');
      for (const node of worded.slice(0, MOST_LABELS)) this.labelNode(node);
    };
    for (const { node } of nodes) this.drawApproach(node);
    const all = strandsOf(report, view);
    // The parts of a station all lie on one spot.
    const strands = all.filter(({ points }) => along(points, 0).length >= (report.loadings ? 0.05 : 1));
    const widths = strands.map((strand) => this.drawStrand(strand));
    for (const node of [...nodes.filter(({ mark }) => mark.rank !== 'key'), ...ranked('key')]) this.drawNode(node);
    const stations = all.flatMap((strand) => this.drawStation(strand));
    label('key');
    for (const { point, lines } of stations.slice(0, MOST_LABELS)) this.placeNear(point, lines, false);
    label('named');
    // New pipes are most of the cost, so their sizes come first.
    const isOld = (index: number): number => Number(strands[index].pipes.every(({ kind }) => kind !== 'new'));
    for (const index of [...strands.keys()].sort((a, b) => isOld(a) - isOld(b)))
      this.labelStrand(strands[index], widths[index]);
    label('other');
    return this.bands.concat(this.under, this.over);
  }

  private tipOf({ from, to, size, corridor, flow }: ReportPipe): string {
    const text = `${this.nameOf(from)} → ${this.nameOf(to)}: ${size ?? corridor}, ${formatQuantity(flow, this.report.units.flow)}`;
    return textElement('title', {}, text);
  }

  /** Returns the width of the whole strand. */
  private drawStrand({ pipes, points }: Strand): number {
    const { edging, hasArrows } = this.theme;
    const marks = pipes.map(this.theme.pipe);
    const full = marks.reduce((sum, { width }) => sum + width + SEPARATION, 0);
    const total = Math.min(full, WIDEST_STRAND);
    const course = (stroke: string, width: number): string =>
      element('path', { d: pathData(points), fill: 'none', stroke, 'stroke-width': width });
    const [band, isSolid] = [marks.find((mark) => mark.band)?.band, !marks[0].dotted];
    if (band) this.bands.push(course(band, total + BAND_WIDTH));
    if (edging === 'gap' && isSolid) this.over.push(course('#fff', total + SEPARATION));
    if (edging === 'halo' && isSolid) this.under.push(course('#fff', total + SEPARATION));
    if (edging === 'outline' && isSolid) this.under.push(course(COLOURS.connection, total));
    let edge = -total / 2;
    marks.forEach(({ colour, width, dotted }, index) => {
      const room = ((width + SEPARATION) * total) / full;
      const stroke = {
        stroke: colour,
        'stroke-width': Math.max(0.3, room - (SEPARATION * total) / full),
        'stroke-dasharray': dotted ? DOTTED : undefined,
      };
      const d = pathData(shifted(points, edge + room / 2));
      this.over.push(element('path', { d, fill: 'none', ...stroke }, this.tipOf(pipes[index])));
      edge += room;
    });
    const { point, angle, length } = along(points, 0.5);
    const { flow, element: station } = pipes[0];
    const flows = !this.report.loadings || Math.abs(flow) > 1e-6 * this.report.demand;
    if (hasArrows && isSolid && flows && !station && length >= SHORTEST_LABELLED) {
      const outline = edging === 'outline' ? COLOURS.connection : undefined;
      this.over.push(arrowSymbol(point, flow < 0 ? angle + 180 : angle, total / 2 + 2.5, marks[0].colour, outline));
    }
    this.labels.markLine(points, total);
    return total;
  }

  /** Returns where it stands, if it has a label. */
  private drawStation({ pipes, points }: Strand): { point: Point; lines: LabelLine[] }[] {
    const station = pipes.find((pipe) => pipe.element && pipe.kind === 'new') ?? pipes.find((pipe) => pipe.element);
    const lines = station && this.theme.stationLabel?.(station);
    if (!station || !lines) return [];
    const { point: middle, angle, length } = along(points, 0.5);
    // One that has no length stands beside its node.
    const point: Point = length < 2 * STATION_RADIUS ? [middle[0], middle[1] - 2.3 * STATION_RADIUS] : middle;
    this.over.push(
      stationSymbol(point, angle, raisesPressure(station.element), COLOURS[station.kind], this.tipOf(station)),
    );
    this.markAround(point, STATION_RADIUS);
    return lines.length > 0 ? [{ point, lines }] : [];
  }

  private labelStrand({ pipes, points }: Strand, width: number): void {
    if (along(points, 0).length < SHORTEST_LABELLED) return;
    const lines = this.theme.pipeLabel(pipes);
    if (lines.length === 0) return;
    [0.5, 0.35, 0.65].some((share) =>
      [6, 11, 16].some((gap) => this.labels.place(along(points, share).point, width / 2 + gap, lines)),
    );
  }

  /** The unplanned link from the place that was asked for to its nearest node. */
  private drawApproach(node: ReportNode): void {
    const ends = approachOf(node, this.view);
    if (!ends) return;
    const [x, y] = ends[0];
    this.over.push(
      element('path', { d: pathData(ends), stroke: COLOURS.ink, 'stroke-width': 1.5, 'stroke-dasharray': DOTTED }),
      element('rect', { x: x - 3.5, y: y - 3.5, width: 7, height: 7 }),
    );
    this.labels.markLine(ends, 7);
  }

  private markAround([x, y]: Point, radius: number): void {
    this.labels.markBox(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private drawNode({ node, mark, point }: MarkedNode): void {
    if (mark.radius === 0 && !mark.ring) return;
    const tip = textElement('title', {}, `${this.nameOf(node.key)} ${levelText(this.report, node)}`);
    this.over.push(nodeSymbol(point, mark, tip));
    this.markAround(point, mark.radius + (mark.ring ? RING_GAP : 0));
  }

  private labelNode({ node, mark, point }: MarkedNode): void {
    const isKey = mark.rank === 'key';
    const lines = [
      { text: shorten(mark.name, LONGEST_LABEL), size: isKey ? 14.5 : 12, style: { 'font-weight': isKey ? 700 : 600 } },
      { text: mark.value, size: isKey ? 12 : 10.5, style: { fill: isKey ? COLOURS.ink : COLOURS.muted } },
    ].filter(({ text }) => text !== '');
    const place = approachOf(node, this.view)?.[0];
    // The name belongs to the place that was asked for, the pressure to the node.
    if (place) this.placeNear(place, lines.splice(0, 1), isKey);
    if (lines.length > 0) this.placeNear(point, lines, isKey);
  }

  private placeNear(point: Point, lines: readonly LabelLine[], isKey: boolean): void {
    const fits = (some: readonly LabelLine[], gaps: readonly number[], leeway = 0): boolean =>
      gaps.some((gap) => this.labels.place(point, gap, some, { leeway }));
    if (fits(lines, isKey ? [12, 16, 21] : [9, 13])) return;
    // Where many pipes meet, a label needs more distance, or must lose its second line.
    if (isKey) this.labels.place(point, 14, lines, { force: true });
    else if (this.report.loadings && !fits(lines, [17]))
      [0, LEEWAY].some((cells) => fits(lines.slice(0, 1), [9, 13, 17], cells));
  }
}
