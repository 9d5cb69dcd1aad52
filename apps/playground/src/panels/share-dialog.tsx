import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { work } from '../state/history.js';
import { showError } from '../state/notices.js';
import { runErrand } from '../state/errands.js';
import { Dialog } from '../ui/dialog.js';
import { formatCount } from '../ui/format.js';

/** Mail and chat programs often cut longer links. */
const LONG_LINK = 8000;
/** Browsers refuse addresses of a megabyte or two. */
const LONGEST_LINK = 1_000_000;

export function ShareDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const [link, setLink] = useState('');
  const [outcome, setOutcome] = useState('');
  useEffect(() => {
    runErrand('Making the link', 'writeLink', work.value).then(
      (fragment) => setLink(location.href.split('#')[0] + fragment),
      (error: unknown) => showError('The link could not be made.', error),
    );
  }, []);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser did not allow that; select the link and copy it.');
    }
  }

  return (
    <Dialog title="Share a link" onClose={onClose}>
      <p>The link itself holds the files, your edits and the settings. Nothing is uploaded.</p>
      {link.length > LONGEST_LINK ? (
        <p class="warning">This network is too large for a link. Download the project as a file instead.</p>
      ) : (
        <div class="input-row">
          <input readOnly aria-label="Link" value={link} onFocus={(event) => event.currentTarget.select()} />
          <button type="button" class="primary" disabled={link === ''} onClick={() => void copy()}>
            Copy
          </button>
        </div>
      )}
      <p role="status">{outcome}</p>
      {link.length > LONG_LINK && link.length <= LONGEST_LINK && (
        <p class="warning">
          With {formatCount(link.length, 'character')}, mail and chat programs may cut it short. A downloaded project is
          safer.
        </p>
      )}
      {location.protocol === 'file:' && (
        <p class="muted">
          This page is a file on your computer. Others can add the part from # onwards to the address of their own copy.
        </p>
      )}
    </Dialog>
  );
}
