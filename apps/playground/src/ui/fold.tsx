import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

interface FoldProps {
  readonly title: string;
  /** A few words on what is inside. */
  readonly hint?: string;
  /** It unfolds when this turns true, as for a fault inside. */
  readonly opens?: boolean;
  readonly children: ComponentChildren;
}

export function Fold({ title, hint, opens = false, children }: FoldProps): JSX.Element {
  const [isOpen, setOpen] = useState(opens);
  useLayoutEffect(() => setOpen((was) => was || opens), [opens]);
  return (
    <details class="fold" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <b>{title}</b> <span>{hint}</span>
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
