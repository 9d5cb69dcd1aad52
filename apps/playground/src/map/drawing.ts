import { MultiDirectedGraph } from 'graphology';
import type Sigma from 'sigma';
import type { Item } from '../state/selection.js';
import { BLANK_WORK, type Work } from '../work/work.js';
import { drawBasemap } from './basemap.js';
import { bendEdges } from './bends.js';
import { CanvasLayer } from './canvas-layer.js';
import { drawLabels, type Label } from './labels.js';
import { PALETTES } from './palette.js';
import { boundingBox, createProjection, type Point, type Projection } from './projection.js';
import { createRenderer } from './renderer.js';
import { createPainter, type Look, type NodeLook, type Painter, type Scene } from './scene.js';

const ZOOM_STEP = 1.5;

const differs = (old: Look, next: Look): boolean => Object.keys(next).some((name) => old[name] !== next[name]);

/**
 * The network on a sigma canvas. Sigma files items in plain objects, where a user's key such as `constructor` is not
 * safe, so it knows them by their position in the work.
 */
export class Drawing {
  readonly sigma: Sigma;
  private work = BLANK_WORK;
  private palette = PALETTES.light;
  private bends = new Map<string, number>();
  private readonly ground: CanvasLayer;
  private readonly lettering: CanvasLayer;
  /** What the ground was last drawn for. */
  private groundView = '';
  private held: string | undefined;
  private projection: Projection = createProjection(BLANK_WORK);

  constructor(container: HTMLElement) {
    this.sigma = createRenderer(new MultiDirectedGraph(), container);
    this.ground = new CanvasLayer(container, 'under');
    this.lettering = new CanvasLayer(container, 'over');
    this.sigma.on('afterRender', () => {
      const { width: x, height: y } = this.sigma.getDimensions();
      this.drawGround({ x, y });
      this.drawNames({ x, y });
    });
  }

  /** Takes up other work. Until the next call, edits do not shift or rescale the view. */
  reset(work: Work): void {
    this.projection = createProjection(work);
    this.frame(work.nodes);
  }

  /** Fills the view with these points of the work. */
  frame(points: readonly Point[]): void {
    this.sigma.setCustomBBox(boundingBox(points.map(this.projection.toDrawing)));
    this.sigma.getCamera().setState({ x: 0.5, y: 0.5, ratio: 1 });
    this.sigma.scheduleRefresh();
  }

  zoom(steps: number): void {
    this.sigma.getCamera().updateState(({ ratio }) => ({ ratio: ratio / ZOOM_STEP ** steps }));
  }

  show(scene: Scene): void {
    const { nodes, edges } = scene.work;
    const sameShape = edges === this.work.edges && nodes.length === this.work.nodes.length;
    if (!sameShape) this.bends = bendEdges(edges);
    const painter = createPainter(scene, this.projection, this.bends);
    this.palette = PALETTES[scene.theme];
    this.work = scene.work;
    if (sameShape) this.repaint(painter);
    else this.rebuild(painter);
  }

  itemAt(kind: Item['kind'], id: string): Item | undefined {
    const key = (kind === 'node' ? this.work.nodes : this.work.edges).at(Number(id))?.key;
    return key === undefined ? undefined : { kind, key };
  }

  /** The point of the work under a pixel of the canvas. */
  pointAt(pixel: Point): Point {
    // Naming the camera renews sigma's matrix, which is stale while the graph is empty.
    const cameraState = this.sigma.getCamera().getState();
    return this.projection.fromDrawing(this.sigma.viewportToGraph(pixel, { cameraState }));
  }

  /** Shows a node at `point` until it is released, whatever else is redrawn meanwhile. */
  hold(id: string, point: Point): void {
    this.held = id;
    this.sigma.getGraph().mergeNodeAttributes(id, this.projection.toDrawing(point));
  }

  release(): void {
    this.held = undefined;
  }

  pixelOf(point: Point): Point {
    return this.sigma.graphToViewport(this.projection.toDrawing(point));
  }

  private drawGround(frame: Point): void {
    const corners = [this.pointAt({ x: 0, y: 0 }), this.pointAt(frame)] as const;
    const view = JSON.stringify([corners, frame, this.palette, this.work.geographic]);
    if (view === this.groundView) return;
    this.groundView = view;
    const context = this.ground.clear(frame.x, frame.y);
    if (this.work.geographic) drawBasemap(context, corners, frame, this.palette);
  }

  private drawNames(frame: Point): void {
    const labels: Label[] = [];
    const graph = this.sigma.getGraph();
    const pixel = (id: string): Point => this.sigma.graphToViewport(graph.getNodeAttributes(id) as Point);
    graph.forEachNode((id, look) => {
      const { caption: text, captionRank: rank, captionColor: colour, size: radius } = look as NodeLook;
      if (text === '') return;
      const built = graph.filterEdges(id, (_, { head, tail }) => head !== tail);
      const neighbours = built.map((edge) => pixel(graph.opposite(id, edge)));
      labels.push({ ...pixel(id), text, rank, colour, radius, neighbours });
    });
    drawLabels(this.lettering.clear(frame.x, frame.y), labels, frame, this.palette.page);
  }

  private rebuild(painter: Painter): void {
    const graph = new MultiDirectedGraph();
    const ids = new Map(this.work.nodes.map((node, id) => [node.key, graph.addNode(id, painter.node(node))]));
    this.work.edges.forEach((edge, id) => {
      graph.addEdgeWithKey(id, ids.get(edge.source), ids.get(edge.target), painter.edge(edge));
    });
    this.sigma.setGraph(graph);
  }

  private repaint(painter: Painter): void {
    const graph = this.sigma.getGraph();
    this.work.nodes.forEach((node, id) => {
      if (String(id) === this.held) return;
      const look = painter.node(node);
      if (differs(graph.getNodeAttributes(id), look)) graph.replaceNodeAttributes(id, look);
    });
    this.work.edges.forEach((edge, id) => {
      const look = painter.edge(edge);
      if (differs(graph.getEdgeAttributes(id), look)) graph.replaceEdgeAttributes(id, look);
    });
  }
}
