import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { Gallery } from '../gallery/gallery.js';
import { canRedo, canUndo, redo, undo } from '../state/history.js';
import { chooseFiles } from '../state/opening.js';
import { theme, toggleTheme } from '../state/theme.js';
import { IconButton } from '../ui/icon.js';
import { ExportDialog } from './export-dialog.js';
import { ProjectsDialog } from './projects-dialog.js';
import { ShareDialog } from './share-dialog.js';

const DIALOGS = { gallery: Gallery, projects: ProjectsDialog, export: ExportDialog, share: ShareDialog };

export const dialog = signal<keyof typeof DIALOGS | undefined>(undefined);

export function Header(): JSX.Element {
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  return (
    <header class="top-bar">
      <p class="brand">
        <b>pbnd</b> <span class="wide-only">playground</span>
      </p>
      <nav aria-label="Work">
        <IconButton worded primary icon="open" label="Open files" onClick={chooseFiles} />
        <IconButton worded icon="projects" label="Projects" onClick={() => (dialog.value = 'projects')} />
        <IconButton worded icon="gallery" label="Examples" onClick={() => (dialog.value = 'gallery')} />
        <IconButton worded icon="download" label="Download" onClick={() => (dialog.value = 'export')} />
        <IconButton worded icon="link" label="Share" onClick={() => (dialog.value = 'share')} />
      </nav>
      <p class="muted promise">Drop a model and a price list anywhere. Nothing is uploaded.</p>
      <div class="button-row">
        <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
        <IconButton icon="theme" label="Dark theme" pressed={theme.value === 'dark'} onClick={toggleTheme} />
      </div>
      {OpenDialog && <OpenDialog onClose={() => (dialog.value = undefined)} />}
    </header>
  );
}
