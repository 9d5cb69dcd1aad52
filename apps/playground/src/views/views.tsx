import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ViewName } from '../gallery/examples.js';
import { sheet } from '../state/history.js';
import { view } from '../state/opening.js';
import { BillView } from './bill-view.js';
import { FrontierView } from './frontier-view.js';
import { NetworkView } from './network-view.js';
import { PathsView } from './paths-view.js';
import { clearSpotlight } from './pointing.js';
import { ProfileView } from './profile-view.js';
import { TreeView } from './tree-view.js';

const VIEWS: Readonly<Record<ViewName, readonly [string, () => JSX.Element]>> = {
  bill: ['Materials', BillView],
  profile: ['Profile', ProfileView],
  frontier: ['Frontier', FrontierView],
  tree: ['Tree', TreeView],
  paths: ['Paths', PathsView],
  network: ['Network', NetworkView],
};
const NAMES = Object.keys(VIEWS) as ViewName[];

function moveBetweenTabs(event: KeyboardEvent): void {
  const at = NAMES.indexOf(view.value);
  const targets: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  view.value = NAMES[(target + NAMES.length) % NAMES.length];
  document.getElementById(`tab-${view.value}`)?.focus();
}

export function Views(): JSX.Element {
  const [, View] = VIEWS[view.value];
  useEffect(() => clearSpotlight, [View]);
  return (
    <section class="views" aria-label="Views">
      <div role="tablist" onKeyDown={moveBetweenTabs}>
        {NAMES.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === view.value}
            aria-controls="view"
            tabIndex={name === view.value ? 0 : -1}
            onClick={() => (view.value = name)}
          >
            {VIEWS[name][0]}
          </button>
        ))}
      </div>
      <div id="view" role="tabpanel" aria-labelledby={`tab-${view.value}`}>
        <View key={sheet.value} />
      </div>
    </section>
  );
}
