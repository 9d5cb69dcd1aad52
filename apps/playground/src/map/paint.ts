import type { Item } from '../work/work.js';
import { along } from './geometry.js';
import { drawLabels, type Label } from './labels.js';
import type { Palette } from './palette.js';
import type { Camera, Point } from './projection.js';
import type { EdgeLook, NodeLook, Scene } from './scene.js';
import { drawArrow, drawCross, drawStation, raisesPressure, traceNode } from './symbols.js';

export interface View {
  readonly camera: Camera;
  readonly frame: Point;
  /** Where the part that no panel covers begins and ends. */
  readonly margins: readonly [number, number];
  readonly palette: Palette;
  /** The pixels between neighbours, on the whole. */
  readonly room: number;
  readonly selection?: Item;
  readonly spotlight: ReadonlySet<string>;
}

/** With more edges in sight, they lose their outlines. */
const CROWD = 900;
/** With more nodes in sight, only those that matter are named. */
const NAMED_CROWD = 150;
const ARROW_PIXELS = 26;
const ARROW_PAINT = { fillStyle: '#ffffff', strokeStyle: '#2a3440' };
/** Closer nodes are named without their values. */
const VALUE_PIXELS = 55;
const CAPTION_PIXELS = 90;
const STATION_OFFSET = 19;

/** Draws one frame of the network. Symbols shrink and labels go as it gets crowded. */
export class Painting {
  private readonly edges: readonly EdgeLook[];
  private readonly nodes: readonly NodeLook[];
  private readonly scale: number;
  private readonly labels: Label[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    scene: Scene,
    private readonly view: View,
  ) {
    const { camera, frame, room } = view;
    const side = ({ x, y }: Point): number =>
      Number(x < -20) | (2 * Number(x > frame.x + 20)) | (4 * Number(y < -20)) | (8 * Number(y > frame.y + 20));
    this.edges = scene.edges
      .map((edge) => ({ ...edge, points: edge.points.map((point) => camera.pixelOf(point)) }))
      .filter(({ points }) => points.reduce((sides, point) => sides & side(point), 15) === 0);
    this.nodes = scene.nodes.map((node) => ({ ...node, ...camera.pixelOf(node) })).filter((node) => side(node) === 0);
    this.scale = Math.max(this.nodes.length < NAMED_CROWD ? 0.7 : 0.3, Math.min(1, (room / 70) ** 0.6));
  }

  draw(): void {
    const { context, edges, nodes, view } = this;
    const built = edges.filter(({ pipe }) => pipe).sort((a, b) => Number(a.pipe?.isNew) - Number(b.pipe?.isNew));
    Object.assign(context, { lineCap: 'round', lineJoin: 'round' });
    for (const edge of edges) this.drawHalo(edge);
    for (const edge of edges) if (!edge.pipe) this.drawCandidate(edge);
    if (built.length < CROWD) for (const edge of built) this.drawCasing(edge);
    for (const edge of built) this.drawPipe(edge);
    for (const edge of edges) this.drawOnEdge(edge);
    const isKey = (node: NodeLook): boolean => node.shape !== 'circle' || !!node.alarm || this.isChosen(node);
    for (const node of nodes) if (!isKey(node)) this.drawNode(node, false);
    for (const node of nodes) if (isKey(node)) this.drawNode(node, true);
    const obstacles = built.length < NAMED_CROWD ? built.map(({ points }) => points) : [];
    drawLabels(context, this.labels, { frame: view.frame, margins: view.margins, halo: view.palette.page, obstacles });
  }

  private isChosen({ key }: NodeLook): boolean {
    return this.view.selection?.kind === 'node' && this.view.selection.key === key;
  }

  private stroke(points: readonly Point[], strokeStyle: string | CanvasGradient, lineWidth: number): void {
    const { context } = this;
    context.strokeStyle = strokeStyle;
    context.lineWidth = lineWidth;
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.stroke();
  }

  private widthOf({ pipe }: EdgeLook): number {
    return Math.max(1, this.scale * (pipe?.width ?? 1.4));
  }

  private drawHalo(look: EdgeLook): void {
    const { selection, spotlight, palette } = this.view;
    const { key } = look.edge;
    const colour =
      spotlight.has(key) || (selection?.kind === 'edge' && selection.key === key) ? palette.focus : look.alarm;
    if (colour === undefined) return;
    this.context.globalAlpha = 0.55;
    this.stroke(look.points, colour, this.widthOf(look) + 11);
    this.context.globalAlpha = 1;
  }

  private drawCandidate(look: EdgeLook): void {
    if (look.isForbidden) this.context.setLineDash([2, 5]);
    this.stroke(look.points, this.view.palette.unused, this.widthOf(look));
    if (look.isForbidden) this.context.setLineDash([]);
  }

  private drawCasing(look: EdgeLook): void {
    if (look.pipe?.isNew) this.stroke(look.points, this.view.palette.casing, this.widthOf(look) + 2 * this.scale);
  }

  private drawPipe(look: EdgeLook): void {
    const { points, pipe } = look;
    if (pipe === undefined) return;
    const [start, end] = [points[0], points[points.length - 1]];
    const { colours } = pipe;
    let paint: string | CanvasGradient = colours[0];
    if (colours.length > 1) {
      paint = this.context.createLinearGradient(start.x, start.y, end.x, end.y);
      for (const [at, colour] of colours.entries()) paint.addColorStop(at / (colours.length - 1), colour);
    }
    this.stroke(points, paint, this.widthOf(look));
  }

  private drawOnEdge(look: EdgeLook): void {
    const { context, scale } = this;
    const { pipe, station, isForbidden, points } = look;
    if (!pipe && !station && !isForbidden) return;
    const { palette } = this.view;
    const middle = along(points, 0.5);
    if (station && (raisesPressure(station) || this.edges.length < CROWD)) {
      drawStation(context, middle, station, palette.page);
    } else if (isForbidden) {
      drawCross(Object.assign(context, { strokeStyle: palette.shortfall, lineWidth: 2 }), middle);
    } else if (pipe && pipe.direction !== 0 && middle.length > ARROW_PIXELS) {
      Object.assign(context, { ...ARROW_PAINT, lineWidth: 1.8 });
      const spot = { ...middle, angle: middle.angle + (pipe.direction < 0 ? Math.PI : 0) };
      drawArrow(context, spot, Math.max(3, 2.4 * scale + this.widthOf(look) / 3));
    }
    if (pipe?.caption && middle.length > CAPTION_PIXELS) {
      const radius = 4 + this.widthOf(look) / 2;
      this.labels.push({
        x: middle.x,
        y: middle.y,
        radius,
        text: '',
        value: pipe.caption,
        rank: 3,
        colour: palette.muted,
      });
    }
  }

  private drawNode(node: NodeLook, isKey: boolean): void {
    const { context, scale, nodes } = this;
    const { palette } = this.view;
    const { shape, fill, takes, station, alarm, name, value } = node;
    const plain = scale * (fill ? (takes ? 6 : 4.5) : takes ? 5 : 3);
    const radius = shape === 'circle' ? Math.max(plain, isKey ? 4 : 0) : Math.max(5, 8 * scale);
    const ring = this.isChosen(node) ? palette.focus : alarm;
    if (ring !== undefined) {
      traceNode(context, node, 'circle', radius + 6);
      Object.assign(context, { fillStyle: ring, strokeStyle: ring, lineWidth: 2, globalAlpha: 0.22 });
      context.fill();
      context.globalAlpha = 1;
      context.stroke();
    }
    if (isKey || nodes.length < CROWD) {
      traceNode(context, node, shape, radius);
      context.fillStyle = fill ?? (takes ? palette.page : palette.unused);
      context.fill();
      Object.assign(context, {
        strokeStyle: fill ? palette.casing : palette.muted,
        lineWidth: isKey ? 1.5 : 1.4 * scale,
      });
      if (fill ?? takes) context.stroke();
    }
    if (station) drawStation(context, { x: node.x, y: node.y - STATION_OFFSET, angle: 0 }, station, palette.page);
    // A code such as N12 tells a reader little.
    if (!isKey && nodes.length > NAMED_CROWD && (/\d/.test(name) || !fill)) return;
    const rank = this.isChosen(node) ? 0 : isKey ? 1 : (fill ?? takes) ? 2 : 4;
    const colour = ring ?? (rank < 4 ? palette.ink : palette.muted);
    const shown = isKey || (nodes.length <= NAMED_CROWD && this.view.room >= VALUE_PIXELS) ? value : '';
    if (station)
      this.labels.push({ x: node.x, y: node.y - STATION_OFFSET, radius: 14, text: '', value: '', rank: 0, colour });
    this.labels.push({ x: node.x, y: node.y, radius: radius + (ring ? 6 : 0), text: name, value: shown, rank, colour });
  }
}
