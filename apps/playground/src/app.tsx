import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { MapView } from './map/map-view.js';
import { DropZone } from './panels/drop-zone.js';
import { FilesPanel } from './panels/files-panel.js';
import { dialog, Header } from './panels/header.js';
import { Inspector } from './panels/inspector.js';
import { NoticeBar } from './panels/notice-bar.js';
import { ResultPanel, SummaryPanel } from './panels/result-panel.js';
import { MoreSettings } from './settings/more-settings.js';
import { QuestionPanel } from './settings/question-panel.js';
import { sheet, work } from './state/history.js';
import { IconButton } from './ui/icon.js';
import { Views } from './views/views.js';
import { MEDIUM_LABELS } from './work/work.js';

function SidePanel(): JSX.Element {
  const current = work.value;
  const { title, note } = current;
  const medium =
    current.kind === 'study' ? current.study.medium && MEDIUM_LABELS[current.study.medium] : 'Without units';
  useEffect(() => {
    document.title = `${title} · pbnd playground`;
  }, [title]);
  return (
    <div class="card side">
      <div class="panel introduction">
        <div class="heading-row">
          <div>
            <p class="kicker">{medium}</p>
            <h1>{title}</h1>
          </div>
          <IconButton icon="pencil" label="Rename" onClick={() => (dialog.value = 'projects')} />
        </div>
        {note !== undefined && <p class="muted note">{note}</p>}
      </div>
      <QuestionPanel />
      <ResultPanel />
      {current.kind === 'study' && <FilesPanel work={current} />}
      <MoreSettings />
      <SummaryPanel />
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <NoticeBar />
      {sheet.value > 0 && (
        <main>
          <SidePanel key={sheet.value} />
          <MapView />
          <Inspector />
          <Views />
        </main>
      )}
      <DropZone />
    </>
  );
}
