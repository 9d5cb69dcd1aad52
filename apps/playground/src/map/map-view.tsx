import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { tool } from '../state/selection.js';
import { isStale } from '../state/solving.js';
import { basemapShown, coasts } from './basemap.js';
import { bindGestures, type Hover } from './gestures.js';
import { handleMapKey, KEY_HELP } from './keys.js';
import { Legend } from './legend.js';
import { MapSwitches } from './map-switches.js';
import { MapTools } from './map-tools.js';
import { Stage } from './stage.js';
import { Tooltip } from './tooltip.js';

/** The canvases lie behind the whole page, and the map's controls in the clearing that the panels leave. */
export function MapView(): JSX.Element {
  const [ground, canvas] = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  const clearing = useRef<HTMLDivElement>(null);
  const hover = useSignal<Hover | undefined>(undefined);
  const [stage, setStage] = useState<Stage>();

  useLayoutEffect(() => {
    if (!ground.current || !canvas.current || !clearing.current) return undefined;
    const opened = new Stage(ground.current, canvas.current, clearing.current);
    bindGestures(opened, canvas.current, (next) => (hover.value = next));
    setStage(opened);
    return () => opened.close();
  }, []);

  return (
    <>
      <div class={isStale.value ? 'map stale' : 'map'} data-tool={tool.value}>
        <canvas ref={ground} aria-hidden="true" />
        <canvas
          ref={canvas}
          class="map-canvas"
          role="application"
          aria-label={KEY_HELP}
          tabIndex={0}
          onKeyDown={(event) => stage && handleMapKey(stage, event)}
        />
        <Tooltip hover={hover} />
      </div>
      <section class="map-controls" aria-label="Map">
        {stage && <MapTools stage={stage} />}
        <MapSwitches />
        <div ref={clearing} class="clearing" />
        <Legend />
        {basemapShown.value && <p class="credit">{coasts.value?.credit}</p>}
      </section>
    </>
  );
}
