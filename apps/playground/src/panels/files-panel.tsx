import type { JSX } from 'preact';
import { set } from '../state/actions.js';
import { edit } from '../state/history.js';
import { chooseFiles } from '../state/opening.js';

import { faults, survey } from '../state/surveying.js';
import { Fold } from '../ui/fold.js';
import { asSentence, formatCount } from '../ui/format.js';
import { IconButton } from '../ui/icon.js';
import { castFile, FILE_ROLES, fileNamed, removeFile, rolesOf, type FileRole } from '../work/settings.js';
import type { StudyWork } from '../work/work.js';
import { ColumnRequest } from './column-request.js';

const ROLE_LABELS = { corridors: 'Network', nodes: 'Nodes', catalogue: 'Prices', '': 'Not used' };

function contentsOf(role: FileRole | undefined): string {
  const { nodes, edges, prices } = survey.value;
  if (role === 'catalogue') return prices ? formatCount(prices.labels.length, 'size') : '';
  if (role === 'nodes') return formatCount(nodes.filter(({ cells }) => Number(cells.demand) > 0).length, 'demand');
  return role ? `${formatCount(nodes.length, 'site')}, ${formatCount(edges.length, 'corridor')}` : '';
}

function FileRow({ name, work }: { readonly name: string; readonly work: StudyWork }): JSX.Element {
  const role = rolesOf(work, name).at(0);
  const fault = faults.value.find(({ place }) => fileNamed(place.file) === name);
  return (
    <li class="stack">
      <div class="file-row">
        <p>
          <b>{name}</b> <span class="muted">{fault ? '' : contentsOf(role)}</span>
        </p>
        <select
          aria-label={`What ${name} holds`}
          value={role ?? ''}
          onChange={({ currentTarget }) =>
            edit(() =>
              castFile(
                work,
                name,
                FILE_ROLES.find((own) => own === currentTarget.value),
              ),
            )
          }
        >
          {Object.entries(ROLE_LABELS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <IconButton icon="close" label={`Remove ${name}`} onClick={() => edit(() => removeFile(work, name))} />
      </div>
      {fault && (
        <p class="field-error">{asSentence(fault.message.replace(`${name}, `, '').replace(`${name}: `, ''))}</p>
      )}
      {fault && <ColumnRequest fault={fault} work={work} />}
    </li>
  );
}

/** What was read, from which file, and what was left out. */
export function FilesPanel({ work }: { readonly work: StudyWork }): JSX.Element {
  const { files, study, remarks = [] } = work;
  const { assumptions = [], warnings = [] } = survey.value;
  const lacking = FILE_ROLES.flatMap((role) => fileNamed(study[role]) ?? []).filter(
    (name) => !files.some((file) => file.name === name),
  );
  const edits =
    study.corridors === undefined ? 0 : (study.edits?.sites?.length ?? 0) + (study.edits?.corridors?.length ?? 0);
  const isUsers = work.note === undefined && files.length > 0;
  return (
    <Fold title="Files" hint={files.map(({ name }) => name).join(', ') || 'none'} opens={isUsers || lacking.length > 0}>
      <ul class="stack plain" aria-label="Files">
        {files.map(({ name }) => (
          <FileRow key={name} name={name} work={work} />
        ))}
        {[...new Set(lacking)].map((name) => (
          <li key={name} class="request">
            The study also needs <b>{name}</b>. Drop it on the page.
          </li>
        ))}
      </ul>
      {warnings.map((warning) => (
        <p key={warning} class="warning">
          {asSentence(warning.replace('--column ROLE=NAME', 'ROLE=NAME under More settings, Columns,'))}
        </p>
      ))}
      <ul class="remarks" aria-label="How the files were read">
        {[...remarks, ...assumptions].map((remark) => (
          <li key={remark}>{asSentence(remark)}</li>
        ))}
      </ul>
      <div class="button-row wrapping">
        <button type="button" onClick={chooseFiles}>
          Add files
        </button>
        {edits > 0 && (
          <button type="button" onClick={() => set({ edits: undefined })}>
            Discard the edits of {formatCount(edits, 'row')}
          </button>
        )}
      </div>
    </Fold>
  );
}
