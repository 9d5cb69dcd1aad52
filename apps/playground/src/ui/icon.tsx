import type { JSX } from 'preact';

const PATHS = {
  gallery: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z',
  open: 'M3 19V5h6l2 3h10v11z',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  link: 'M9 15l6-6M11 6l1-1a4.5 4.5 0 0 1 7 7l-1 1M13 18l-1 1a4.5 4.5 0 0 1-7-7l1-1',
  undo: 'M8 5 4 9l4 4M4 9h10a5 5 0 0 1 0 10h-4',
  redo: 'm16 5 4 4-4 4M20 9H10a5 5 0 0 0 0 10h4',
  theme: 'M20 14A8 8 0 1 1 10 4a7 7 0 0 0 10 10z',
  select: 'm5 4 14 7-6 2-2 6z',
  node: 'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 9v6M9 12h6',
  edge: 'M6 15a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM18 3a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM8 16l8-8',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5',
  target: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM12 2v7M12 15v7M2 12h7M15 12h7',
  close: 'M6 6l12 12M18 6 6 18',
  projects: 'M4 8h16v12H4zM7 4h10',
  pencil: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  down: 'm6 9 6 6 6-6',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
} as const;

type IconName = keyof typeof PATHS;

interface ButtonProps {
  readonly icon: IconName;
  readonly label: string;
  readonly onClick: () => void;
  /** Whether the label is written beside the icon where there is room. */
  readonly worded?: boolean;
  readonly primary?: boolean;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
}

export function IconButton({ icon, label, onClick, worded, primary, pressed, disabled }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={primary ? 'icon-button primary' : 'icon-button'}
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
      {worded && <span class="wide-only">{label}</span>}
    </button>
  );
}
