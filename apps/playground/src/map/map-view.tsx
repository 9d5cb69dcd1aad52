import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Connection } from './connect.js';
import type { Hover } from './gestures.js';
import { handleMapKey } from './keys.js';
import { Legend } from './legend.js';
import { MapTools } from './map-tools.js';
import { Tooltip } from './tooltip.js';

const KEY_HELP =
  'Map of the network. Arrow keys pan, plus and minus zoom, and Shift with an arrow key moves the selected node. ' +
  'The Network tab lists every node and edge.';

export function MapView(): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const hover = useSignal<Hover | undefined>(undefined);
  const [connection, setConnection] = useState<Connection | 'unavailable'>();
  const drawing = typeof connection === 'object' ? connection.drawing : undefined;

  useEffect(() => {
    // Without WebGL 2, sigma may throw as early as when it is loaded.
    import('./connect.js')
      .then(({ connectDrawing }) => {
        if (container.current) setConnection(connectDrawing(container.current, (next) => (hover.value = next)));
      })
      .catch(() => setConnection('unavailable'));
  }, [hover]);
  useEffect(() => (typeof connection === 'object' ? connection.close : undefined), [connection]);

  if (connection === 'unavailable') {
    return (
      <section class="map empty" aria-label="Map">
        <h2>The map needs WebGL 2</h2>
        <p>
          This browser does not offer it; turning on hardware acceleration usually helps. Everything else works: edit in
          the Network tab, and export the map as SVG.
        </p>
      </section>
    );
  }
  return (
    <section class="map" aria-label="Map">
      <div class="map-stage">
        <div
          ref={container}
          class="map-canvas"
          role="application"
          aria-label={KEY_HELP}
          tabIndex={0}
          onKeyDown={(event) => drawing && handleMapKey(drawing, event)}
        />
        {drawing && <MapTools drawing={drawing} />}
        <Tooltip hover={hover} />
      </div>
      <Legend />
    </section>
  );
}
