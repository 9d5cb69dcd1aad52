import { computed, effect, signal } from '@preact/signals';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'pbnd-playground-theme';
const systemQuery = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemQuery.matches ? 'dark' : 'light');

const system = signal(systemTheme());
const preferred = signal<Theme | undefined>(undefined);
export const theme = computed(() => preferred.value ?? system.value);

export function toggleTheme(): void {
  const next = theme.value === 'dark' ? 'light' : 'dark';
  preferred.value = next === system.value ? undefined : next;
}

export function followTheme(): void {
  systemQuery.addEventListener('change', () => (system.value = systemTheme()));
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    if (stored === 'light' || stored === 'dark') preferred.value = stored;
    effect(() => localStorage.setItem(STORAGE_KEY, preferred.value ?? 'system'));
  } catch {
    // Where storage is blocked, the choice lasts for this visit.
  }
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
}
