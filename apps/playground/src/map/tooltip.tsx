import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { describeItem } from '../panels/describe-item.js';
import { Facts } from '../ui/facts.js';
import { asSentence } from '../ui/format.js';
import { useSize } from '../ui/use-size.js';
import type { Hover } from './gestures.js';

const OFFSET = 14;

/** Opens towards the middle of the map, so that it stays inside. */
export function Tooltip({ hover }: { readonly hover: Signal<Hover | undefined> }): JSX.Element {
  const layer = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(layer);
  const description = hover.value && describeItem(hover.value.item);
  const { x, y } = hover.value?.pixel ?? { x: 0, y: 0 };
  const place = {
    ...(x < width / 2 ? { left: `${x + OFFSET}px` } : { right: `${width - x + OFFSET}px` }),
    ...(y < height / 2 ? { top: `${y + OFFSET}px` } : { bottom: `${height - y + OFFSET}px` }),
  };
  return (
    <div ref={layer} class="tooltip-layer">
      {description && (
        <div class="tooltip" role="tooltip" style={place}>
          <strong>{description.name}</strong>
          <Facts facts={description.facts} />
          {description.limits.map((text) => (
            <p key={text} class="limit">
              {asSentence(text)}
            </p>
          ))}
        </div>
      )}
    </div>
  );
}
