import { formatNumber } from '@pbnd/planning';

export { formatNumber };

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;
}

export const formatCount = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

export const asSentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?!]$/.test(text) ? '' : '.'}`;

/** To so many significant digits, in the direction of `round`. */
export function roundTo(value: number, digits: number, round: (scaled: number) => number = Math.round): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return Number((round(Number((value / step).toPrecision(14))) * step).toPrecision(digits));
}

const LONGEST_STEM = 50;

/** A title as the start of a file's name. */
export function fileStem(title: string): string {
  const words = title
    .replace(/\(.*/, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, LONGEST_STEM) ?? 'network';
}
