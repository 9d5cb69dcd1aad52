import type { JSX } from 'preact';
import { openBlank, openExample } from '../state/opening.js';
import { Dialog } from '../ui/dialog.js';
import { BLANK_STUDY } from '../work/work.js';
import { EXAMPLES, GROUPS, type ExampleName } from './examples.js';

const NAMES = Object.keys(EXAMPLES) as ExampleName[];

export function Gallery({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const closing = (action: () => unknown) => (): void => {
    action();
    onClose();
  };
  return (
    <Dialog wide title="Examples" onClose={onClose}>
      {Object.entries(GROUPS).map(([group, heading]) => (
        <section key={group} aria-label={heading}>
          <h3>{heading}</h3>
          <div class="cards">
            {NAMES.filter((name) => EXAMPLES[name].group === group).map((name) => (
              <button key={name} type="button" onClick={closing(() => openExample(name))}>
                <strong>{EXAMPLES[name].title}</strong> <em>{EXAMPLES[name].tag}</em> <span>{EXAMPLES[name].note}</span>
              </button>
            ))}
          </div>
        </section>
      ))}
      <footer class="heading-row">
        <p class="muted">An example opens beside your own work, which stays under Projects.</p>
        <button type="button" onClick={closing(() => openBlank(BLANK_STUDY))}>
          Draw a new scheme
        </button>
      </footer>
    </Dialog>
  );
}
