import type { ReportPart } from '@pbnd/reports';
import type { JSX } from 'preact';
import type { WriteInput } from '../engine/write.js';
import { runErrand } from '../state/errands.js';
import { work } from '../state/history.js';
import { showError } from '../state/notices.js';
import { currentAnswer, isStale } from '../state/solving.js';
import { Dialog } from '../ui/dialog.js';
import { fileStem } from '../ui/format.js';
import type { Work } from '../work/work.js';

interface Choice extends Pick<WriteInput, 'kind' | 'part'> {
  readonly name: string;
  readonly description?: string;
}

const EPANET: Choice = { kind: 'inp', name: 'EPANET', description: 'The sized model, as an .inp file' };
const RESULTS: readonly Choice[] = [
  { kind: 'html', name: 'HTML', description: 'A report in one file' },
  { kind: 'csv', name: 'CSV', description: 'What to build, for a spreadsheet' },
  { kind: 'geojson', name: 'GeoJSON', description: 'The design as a GIS layer' },
  { kind: 'svg', name: 'SVG', description: 'The maps, for a document' },
  { kind: 'json', name: 'JSON', description: 'The whole result, for programs' },
];
const partsOf = (kind: 'svg' | 'csv', ...parts: ReportPart[]): Choice[] =>
  parts.map((part) => ({ kind, part, name: `${part}.${kind}` }));
const PARTS = [
  ...partsOf('svg', 'size', 'pressure', 'profile'),
  ...partsOf('csv', 'pipes', 'nodes', 'bill', 'limits', 'profile', 'summary'),
];
const STUDY: Choice = { kind: 'study', name: 'Study', description: 'With its files and your edits, for pbnd plan' };
const QUESTIONS: readonly Choice[] = [
  { kind: 'project', name: 'Project', description: 'To open here again, or to pass on' },
  { kind: 'instance', name: 'Instance', description: 'Without units, for pbnd solve' },
];

async function download({ kind, part }: Choice): Promise<void> {
  try {
    const input = { kind, part, work: work.value, answer: currentAnswer.value };
    const { name, content } = await runErrand('Writing the file', 'write', input);
    const address = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  } catch (error) {
    showError('The file could not be written.', error);
  }
}

function commandFor({ kind, title, epsilon, method }: Work): string {
  const start = kind === 'study' ? `plan ${fileStem(title)}.study.json` : `solve ${fileStem(title)}.instance.json`;
  const flags = [epsilon !== undefined && `--epsilon ${epsilon}`, method !== 'auto' && `--method ${method}`];
  return ['pbnd', start, ...flags].filter(Boolean).join(' ');
}

export function ExportDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const report = currentAnswer.value?.report;
  const button = (choice: Choice, disabled = false): JSX.Element => (
    <button key={choice.name} type="button" disabled={disabled} onClick={() => void download(choice).then(onClose)}>
      <strong>{choice.name}</strong> <span>{choice.description}</span>
    </button>
  );
  const isWater = work.value.kind === 'study' && work.value.study.medium === 'water';
  const lack = isStale.value ? ' (it no longer belongs to the inputs)' : ' (there is none yet)';
  return (
    <Dialog title="Download" onClose={onClose}>
      <h3>The answer{!report && lack}</h3>
      <div class="cards">
        {isWater && button(EPANET, report?.cost === undefined)}
        {RESULTS.map((choice) => button(choice, !report))}
      </div>
      {report?.loadings && report.cost !== undefined && (
        <div class="chips">{PARTS.map((choice) => button(choice))}</div>
      )}
      <h3>The question</h3>
      <div class="cards">
        {(work.value.kind === 'study' ? [STUDY, ...QUESTIONS] : QUESTIONS).map((choice) => button(choice))}
      </div>
      <p class="muted">
        The command line repeats the result with <code>{commandFor(work.value)}</code>
      </p>
    </Dialog>
  );
}
