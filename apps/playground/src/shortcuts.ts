import { deleteSelection } from './state/actions.js';
import { redo, undo } from './state/history.js';
import { chooseTool, select } from './state/selection.js';

function actionFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
  if (ctrlKey || metaKey) {
    if (key.toLowerCase() === 'z') return shiftKey ? redo : undo;
    return key === 'y' ? redo : undefined;
  }
  if (key === 'Delete' || key === 'Backspace') return deleteSelection;
  if (key !== 'Escape') return undefined;
  return () => {
    chooseTool('select');
    select(undefined);
  };
}

/** Keys that work anywhere but in a dialog, or in a text that is being typed. */
export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const field = event.target instanceof Element ? event.target.closest('dialog, input:not([type=range])') : null;
    // A field whose text has been entered has nothing of its own left to undo.
    const passes = (event.ctrlKey || event.metaKey) && field?.matches('[data-entered=true]');
    if (event.defaultPrevented || (field && !passes)) return;
    const action = actionFor(event);
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}
