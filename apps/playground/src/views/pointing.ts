import { spotlight } from '../state/selection.js';

type Handlers = Record<'onPointerEnter' | 'onPointerLeave' | 'onFocusIn' | 'onFocusOut', () => void>;

export function clearSpotlight(): void {
  if (spotlight.value.length > 0) spotlight.value = [];
}

/** Event handlers that light up these edges on the map while an element is pointed at or has the focus. */
export function pointingAt(edges: () => readonly string[]): Handlers {
  const light = (): void => {
    spotlight.value = edges();
  };
  return { onPointerEnter: light, onFocusIn: light, onPointerLeave: clearSpotlight, onFocusOut: clearSpotlight };
}
