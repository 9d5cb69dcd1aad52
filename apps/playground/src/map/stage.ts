import { effect, signal, untracked } from '@preact/signals';
import { sheet } from '../state/history.js';
import { selection, spotlight } from '../state/selection.js';
import { builtNodes } from '../state/shown.js';
import { edgesByKey, nodesByKey, survey } from '../state/surveying.js';
import { basemapShown, coasts, drawBasemap, requestCoasts } from './basemap.js';
import { Painting } from './paint.js';
import { boundingBox, Camera, type Point, type Rectangle } from './projection.js';
import { geometry, palette, scene } from './scene.js';

const ZOOM_STEP = 1.5;
const PADDING = 34;
/** In a larger network, a design that uses little of it would be a speck. */
const LARGE = 300;

function clear(canvas: HTMLCanvasElement, { x, y }: Point): CanvasRenderingContext2D {
  const ratio = Math.min(2, devicePixelRatio);
  // Setting the size also wipes the canvas and its state.
  [canvas.width, canvas.height] = [x * ratio, y * ratio];
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(ratio, ratio);
  return context;
}

/** The canvases and their camera. They follow the page's state until they are closed. */
export class Stage {
  readonly camera = signal(new Camera());
  /** Where a dragged node would land. */
  readonly ghost = signal<Point | undefined>(undefined);
  /** What is clicked is in sight already. */
  isPointedAt = false;
  /** Until the user takes over, the camera keeps the network in the part of the map that no panel covers. */
  private readonly followsWork = signal(true);
  private readonly frame = signal<Point>({ x: 0, y: 0 });
  private readonly clearing = signal<Rectangle>({ left: 0, top: 0, width: 1, height: 1 });
  private readonly closers: (() => void)[];

  constructor(ground: HTMLCanvasElement, canvas: HTMLCanvasElement, clearing: HTMLElement) {
    const observer = new ResizeObserver(() => {
      const [outer, inner] = [canvas.getBoundingClientRect(), clearing.getBoundingClientRect()];
      const [left, top] = [inner.left - outer.left + PADDING, inner.top - outer.top + PADDING];
      const [width, height] = [inner.width, inner.height].map((side) => Math.max(40, side - 2 * PADDING));
      this.frame.value = { x: outer.width, y: outer.height };
      this.clearing.value = { left, top, width, height };
    });
    for (const element of [canvas, clearing]) observer.observe(element);
    this.closers = [
      () => observer.disconnect(),
      effect(() => {
        if (sheet.value > 0) this.followsWork.value = true;
      }),
      effect(() => this.follow()),
      effect(() => this.reveal()),
      this.eachFrame(() => this.groundPainter(ground)),
      this.eachFrame(() => this.networkPainter(canvas)),
    ];
  }

  close(): void {
    for (const close of this.closers) close();
  }

  move(camera: Camera): void {
    this.followsWork.value = false;
    this.camera.value = camera;
  }

  middle(): Point {
    const { left, top, width, height } = this.clearing.value;
    return { x: left + width / 2, y: top + height / 2 };
  }

  zoom(steps: number, around = this.middle()): void {
    this.move(this.camera.value.zoomed(ZOOM_STEP ** steps, around));
  }

  show(points: readonly Point[]): void {
    this.move(this.framing(points));
  }

  private framing(points: readonly Point[]): Camera {
    return Camera.framing(boundingBox(points), this.clearing.value, survey.value.geographic);
  }

  private follow(): void {
    if (!this.followsWork.value) return;
    const { nodes } = survey.value;
    const used = nodes.length > LARGE ? nodes.filter(({ key }) => builtNodes.value.has(key)) : [];
    const next = this.framing(used.length > 1 ? used : nodes);
    if (JSON.stringify(next) !== JSON.stringify(this.camera.peek())) this.camera.value = next;
  }

  /** Brings into sight what is chosen in a table. */
  private reveal(): void {
    const item = selection.value;
    untracked(() => {
      const edge = item?.kind === 'edge' ? edgesByKey.value.get(item.key) : undefined;
      const keys = edge ? [edge.source, edge.target] : item ? [item.key] : [];
      const ends = keys
        .flatMap((key) => nodesByKey.value.get(key) ?? [])
        .map((node) => this.camera.value.pixelOf(node));
      const { width, height } = this.clearing.value;
      const { x, y } = this.middle();
      const isSeen = (end: Point): boolean =>
        Math.abs(end.x - x) <= width / 2 + 2 * PADDING && Math.abs(end.y - y) <= height / 2 + 2 * PADDING;
      if (ends.length > 0 && !ends.some(isSeen) && !this.followsWork.value && !this.isPointedAt)
        this.move(this.camera.value.panned({ x: x - ends[0].x, y: y - ends[0].y }));
    });
  }

  /** `prepare` reads the state, and gives what to do with it in the next frame. */
  private eachFrame(prepare: () => () => void): () => void {
    return effect(() => {
      const request = requestAnimationFrame(prepare());
      return () => cancelAnimationFrame(request);
    });
  }

  private groundPainter(canvas: HTMLCanvasElement): () => void {
    if (basemapShown.value) requestCoasts();
    const outlines = basemapShown.value ? coasts.value : undefined;
    const view = outlines && { camera: this.camera.value, frame: this.frame.value, palette: palette.value };
    return () => {
      const context = clear(canvas, view?.frame ?? { x: 1, y: 1 });
      if (outlines && view) drawBasemap(context, outlines, view);
    };
  }

  private networkPainter(canvas: HTMLCanvasElement): () => void {
    const [camera, frame, ghost] = [this.camera.value, this.frame.value, this.ghost.value];
    const { left, width } = this.clearing.value;
    const view = {
      ...{ camera, frame, palette: palette.value, selection: selection.value },
      margins: [left - PADDING - 8, left + width + PADDING] as const,
      room: -camera.scaleY * geometry.value.spacing,
      spotlight: new Set(spotlight.value),
    };
    const { nodes, edges } = scene.value;
    const dragged = ghost
      ? nodes.map((node) => (node.key === view.selection?.key ? { ...node, ...ghost } : node))
      : nodes;
    return () => new Painting(clear(canvas, frame), { nodes: dragged, edges }, view).draw();
  }
}
