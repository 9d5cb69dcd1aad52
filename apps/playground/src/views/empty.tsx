import type { ComponentChildren, JSX } from 'preact';
import { activity } from '../state/solving.js';

export function Empty({ children }: { readonly children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <p>{children}</p>
    </div>
  );
}

export function NoDesign(): JSX.Element {
  return <Empty>{activity.value ? 'Solving…' : 'This appears once there is a design.'}</Empty>;
}
