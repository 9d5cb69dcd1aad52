import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { edit, work } from '../state/history.js';
import { openBlank, openStored } from '../state/opening.js';
import { openProject, project, save } from '../state/project.js';
import { deleteProject, listProjects, type Summary } from '../state/storage.js';
import { Dialog } from '../ui/dialog.js';
import { IconButton } from '../ui/icon.js';
import { TextField } from '../ui/text-field.js';
import { BLANK_INSTANCE, BLANK_STUDY } from '../work/work.js';

const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function ProjectsDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const [projects, setProjects] = useState<readonly Summary[]>([]);
  const [doomed, setDoomed] = useState<string>();
  const { title } = work.value;
  const refresh = (): void => void listProjects().then(setProjects, () => setProjects([]));
  useEffect(() => {
    save();
    refresh();
  }, [title]);
  const closing = (action: () => unknown) => (): void => {
    action();
    onClose();
  };

  function renderRow({ id, title: name, updated, cost }: Summary): JSX.Element {
    const isOpen = id === project.value.id;
    return (
      <li key={id} class="project-row">
        <button type="button" aria-current={isOpen} onClick={closing(() => isOpen || openStored(id))}>
          <strong>{name}</strong>{' '}
          <span>{[isOpen && 'Open now', cost, DATES.format(updated)].filter(Boolean).join(' · ')}</span>
        </button>
        {doomed === id ? (
          <button type="button" class="danger" onClick={() => void deleteProject(id).then(refresh)}>
            Delete for good
          </button>
        ) : (
          <IconButton icon="trash" label={`Delete ${name}`} disabled={isOpen} onClick={() => setDoomed(id)} />
        )}
      </li>
    );
  }

  return (
    <Dialog title="Projects" onClose={onClose}>
      <TextField
        label="Name of this project"
        value={title}
        onCommit={(text) => edit((current) => ({ ...current, title: text || title, note: undefined }))}
      />
      <div class="button-row wrapping">
        <button type="button" class="primary" onClick={closing(() => openBlank(BLANK_STUDY))}>
          Draw a new scheme
        </button>
        <button type="button" onClick={closing(() => openBlank(BLANK_INSTANCE))}>
          Draw without units
        </button>
        <button type="button" onClick={closing(() => openProject({ ...work.value, title: `${title} (copy)` }))}>
          Make a copy
        </button>
      </div>
      <h3>Kept in this browser, each with its last design</h3>
      {projects.length === 0 && <p class="muted">None yet. What you open, draw or change is kept by itself.</p>}
      <ul class="stack plain" aria-label="Projects">
        {projects.map(renderRow)}
      </ul>
    </Dialog>
  );
}
