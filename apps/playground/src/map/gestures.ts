import { batch } from '@preact/signals';
import { addEdgeBetween, addNodeAt } from '../state/actions.js';
import { edit } from '../state/history.js';
import { select, selection, tool, type Item } from '../state/selection.js';
import { moveNode } from '../work/edits.js';
import type { Drawing } from './drawing.js';
import type { Point } from './projection.js';

export interface Hover {
  readonly item: Item;
  readonly pixel: Point;
}

const LEAST_DRAG_PIXELS = 4;

function clickItem(item: Item | undefined): void {
  const first = selection.value;
  const joins = tool.value === 'edge' && item?.kind === 'node' && first?.kind === 'node' && first.key !== item.key;
  if (joins) addEdgeBetween(first.key, item.key);
  else select(item);
}

function bindClicks(drawing: Drawing): void {
  const { sigma } = drawing;
  const clickStage = (pixel: Point): void =>
    tool.value === 'node' ? addNodeAt(drawing.pointAt(pixel)) : select(undefined);

  sigma.on('clickNode', ({ node }) => clickItem(drawing.itemAt('node', node)));
  sigma.on('clickEdge', ({ edge, event }) =>
    tool.value === 'select' ? select(drawing.itemAt('edge', edge)) : clickStage(event),
  );
  sigma.on('clickStage', ({ event }) => clickStage(event));
  // Sigma takes any two quick clicks for a double click, however far apart; while drawing, they are two clicks.
  sigma.on('doubleClickNode', (click) => {
    click.preventSigmaDefault();
    clickItem(drawing.itemAt('node', click.node));
  });
  for (const name of ['doubleClickStage', 'doubleClickEdge'] as const) {
    sigma.on(name, (click: { event: Point; preventSigmaDefault: () => void }) => {
      if (tool.value === 'select') return;
      click.preventSigmaDefault();
      clickStage(click.event);
    });
  }
}

/** Sigma's own dragging keeps hold of its first graph, and the drawing replaces that one. */
function bindDragging(drawing: Drawing): void {
  const { sigma } = drawing;
  let drag: { readonly id: string; readonly start: Point; point?: Point } | undefined;
  sigma.on('downNode', ({ node, event: { x, y } }) => {
    drag = tool.value === 'edge' ? undefined : { id: node, start: { x, y } };
  });
  sigma.on('moveBody', ({ event }) => {
    if (drag === undefined) return;
    event.preventSigmaDefault();
    if (!drag.point && Math.hypot(event.x - drag.start.x, event.y - drag.start.y) < LEAST_DRAG_PIXELS) return;
    drag.point = drawing.pointAt(event);
    drawing.hold(drag.id, drag.point);
  });
  function drop(): void {
    const [item, point] = [drag && drawing.itemAt('node', drag.id), drag?.point];
    drag = undefined;
    drawing.release();
    if (item === undefined || point === undefined) return;
    batch(() => {
      edit((work) => moveNode(work, item.key, point));
      select(item);
    });
  }
  for (const name of ['upNode', 'upEdge', 'upStage'] as const) sigma.on(name, drop);
}

export function bindGestures(drawing: Drawing, onHover: (hover: Hover | undefined) => void): void {
  const { sigma } = drawing;
  // A finger does not hover: its tooltip would stay.
  const touchScreen = matchMedia('(pointer: coarse)');
  const enter = (item: Item | undefined, { x, y }: Point): void =>
    onHover(item && !touchScreen.matches ? { item, pixel: { x, y } } : undefined);
  sigma.on('enterNode', ({ node, event }) => enter(drawing.itemAt('node', node), event));
  sigma.on('enterEdge', ({ edge, event }) => enter(drawing.itemAt('edge', edge), event));
  for (const name of ['leaveNode', 'leaveEdge', 'leaveStage', 'downNode', 'downEdge'] as const) {
    sigma.on(name, () => onHover(undefined));
  }
  bindClicks(drawing);
  bindDragging(drawing);
}
