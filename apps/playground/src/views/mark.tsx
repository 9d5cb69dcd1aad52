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

function step(event: KeyboardEvent & { currentTarget: SVGGElement }): void {
  const forwards = event.key === 'ArrowRight' || event.key === 'ArrowDown';
  if (!forwards && event.key !== 'ArrowLeft' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const { nextElementSibling, previousElementSibling } = event.currentTarget;
  ((forwards ? nextElementSibling : previousElementSibling) as SVGElement | null)?.focus();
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
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return step(event);
        event.preventDefault();
        onActivate?.();
      }}
      {...(edges && pointingAt(edges))}
    >
      <title>{label}</title>
      <circle class="target" r={TARGET_RADIUS} />
      {children ?? <circle class="dot" r={chosen ? 6 : 4} />}
    </g>
  );
}
