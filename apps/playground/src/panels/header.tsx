import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Gallery } from '../gallery/gallery.js';
import { canRedo, canUndo, redo, undo } from '../state/history.js';
import { openFiles } from '../state/opening.js';
import { theme, toggleTheme } from '../state/theme.js';
import { IconButton } from '../ui/icon.js';
import { ExportDialog } from './export-dialog.js';
import { ShareDialog } from './share-dialog.js';

const DIALOGS = { gallery: Gallery, export: ExportDialog, share: ShareDialog };

function takeFiles(input: HTMLInputElement): void {
  void openFiles([...(input.files ?? [])]);
  // Otherwise choosing the same file again, once it is mended, would do nothing.
  input.value = '';
}

export function Header(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  return (
    <header class="top-bar">
      <p class="brand">
        <b>pbnd</b> <span class="wide-only">playground</span>
      </p>
      <nav aria-label="Work">
        <IconButton worded icon="gallery" label="Examples" onClick={() => setDialog('gallery')} />
        <IconButton worded icon="open" label="Open" onClick={() => picker.current?.click()} />
        <IconButton worded icon="download" label="Export" onClick={() => setDialog('export')} />
        <IconButton worded icon="link" label="Share" onClick={() => setDialog('share')} />
      </nav>
      <div class="button-row">
        <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
        <IconButton icon="theme" label="Dark theme" pressed={theme.value === 'dark'} onClick={toggleTheme} />
      </div>
      <input ref={picker} type="file" multiple hidden onChange={(event) => takeFiles(event.currentTarget)} />
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
    </header>
  );
}
