import { effect, untracked } from '@preact/signals';
import { sheet, work } from '../state/history.js';
import { builtNodes, pipesByEdge, selection, spotlight } from '../state/selection.js';
import { answer } from '../state/solving.js';
import { theme } from '../state/theme.js';
import { Drawing } from './drawing.js';
import { bindGestures, type Hover } from './gestures.js';
import { CROWD } from './scene.js';

export interface Connection {
  readonly drawing: Drawing;
  readonly close: () => void;
}

/** Draws the page's state in `container` until it is closed. Throws where WebGL 2 is missing. */
export function connectDrawing(container: HTMLElement, onHover: (hover: Hover | undefined) => void): Connection {
  const drawing = new Drawing(container);
  bindGestures(drawing, onHover);
  const observer = new ResizeObserver(() => drawing.sigma.scheduleRefresh());
  observer.observe(container);

  let drawnSheet = '';
  let awaitsDesign = false;
  const stopDrawing = effect(() => {
    const scene = {
      work: work.value,
      report: answer.value?.report,
      builtNodes: builtNodes.value,
      pipesByEdge: pipesByEdge.value,
      selection: selection.value,
      spotlight: spotlight.value,
      theme: theme.value,
    };
    const previous = drawnSheet;
    drawnSheet = `${sheet.value} ${String(scene.work.geographic)}`;
    untracked(() => {
      if (drawnSheet !== previous) {
        drawing.reset(scene.work);
        // In a large network, the first design would be a speck.
        awaitsDesign = scene.work.nodes.length > CROWD;
      }
      if (awaitsDesign && scene.builtNodes.size > 0) {
        drawing.frame(scene.work.nodes.filter(({ key }) => scene.builtNodes.has(key)));
        awaitsDesign = false;
      }
      drawing.show(scene);
    });
  });

  function close(): void {
    stopDrawing();
    observer.disconnect();
    drawing.sigma.kill();
  }
  return { drawing, close };
}
