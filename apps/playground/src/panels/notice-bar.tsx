import type { JSX } from 'preact';
import { notice, type Notice } from '../state/notices.js';
import { errand } from '../state/errands.js';
import { IconButton } from '../ui/icon.js';

function Pager({ index, count, choose }: NonNullable<Notice['pages']>): JSX.Element {
  return (
    <div class="button-row">
      <button type="button" disabled={index === 0} onClick={() => choose(index - 1)}>
        Previous
      </button>
      <button type="button" disabled={index === count - 1} onClick={() => choose(index + 1)}>
        Next
      </button>
    </div>
  );
}

export function NoticeBar(): JSX.Element {
  const shown = notice.value;
  return (
    <div class="notices">
      <div role="status">{errand.value !== undefined && <p class="errand">{errand.value}…</p>}</div>
      {shown && (
        <div class={`notice ${shown.kind}`} role={shown.kind === 'error' ? 'alert' : 'status'}>
          <div class="notice-text">
            <strong>{shown.heading}</strong>
            {shown.detail !== undefined && <p>{shown.detail}</p>}
          </div>
          {shown.pages && <Pager {...shown.pages} />}
          <IconButton icon="close" label="Dismiss" onClick={() => (notice.value = undefined)} />
        </div>
      )}
    </div>
  );
}
