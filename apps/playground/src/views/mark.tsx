import type { ComponentChildren, JSX } from 'preact';
import { pointingAt } from './pointing.js';

interface MarkProps {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  readonly chosen?: boolean;
  /** Edges to light up on the map while the mark is pointed at or has the focus. */
  readonly edges?: () => readonly string[];
  readonly onActivate?: () => void;
  readonly children?: ComponentChildren;
}

const TARGET_RADIUS = 11;

function handleKey(event: KeyboardEvent & { currentTarget: SVGGElement }, onActivate?: () => void): void {
  const { nextElementSibling: next, previousElementSibling: previous } = event.currentTarget;
  if (event.key === 'Enter' || event.key === ' ') onActivate?.();
  else if (event.key === 'ArrowRight') (next as SVGElement | null)?.focus();
  else if (event.key === 'ArrowLeft') (previous as SVGElement | null)?.focus();
  else return;
  event.preventDefault();
}

/** A point of a chart that mouse, touch and keyboard can reach. Arrow keys lead to its siblings. */
export function Mark({ x, y, label, chosen = false, edges, onActivate, children }: MarkProps): JSX.Element {
  return (
    <g
      class={chosen ? 'mark chosen' : 'mark'}
      transform={`translate(${x} ${y})`}
      role={onActivate ? 'button' : 'img'}
      aria-label={label}
      tabindex={0}
      onClick={onActivate}
      onKeyDown={(event) => handleKey(event, onActivate)}
      {...(edges && pointingAt(edges))}
    >
      <title>{label}</title>
      <circle class="target" r={TARGET_RADIUS} />
      {children ?? <circle class="dot" r={chosen ? 6 : 4} />}
    </g>
  );
}
