import { MAP_COLOURS } from '@pbnd/reports';
import type { Theme } from '../state/theme.js';

const LIGHT = {
  ...MAP_COLOURS,
  focus: '#2f7df6',
  ink: '#17212b',
  muted: '#5b6875',
  casing: '#2a3440',
  page: '#f7f8f6',
};

export type Palette = typeof LIGHT;

/** The same hues, lighter. */
const DARK: Palette = {
  new: '#f58a54',
  reused: '#7fb2f0',
  connection: '#b4bfcb',
  unused: '#66768a',
  supply: '#6fd9b3',
  binding: '#ff7ab0',
  shortfall: '#ff6b60',
  focus: '#6cb0ff',
  ink: '#e8edf2',
  muted: '#98a5b3',
  casing: '#b9c4d0',
  page: '#141a21',
  sea: '#0b1622',
  border: '#2f3841',
};

export const PALETTES: Readonly<Record<Theme, Palette>> = { light: LIGHT, dark: DARK };
