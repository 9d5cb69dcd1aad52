const SIGNIFICANT_DIGITS = 4;

/** The decimals that show four digits of a number of this size. */
export function decimalsFor(magnitude: number): number {
  if (!(magnitude > 0 && magnitude < Infinity)) return 0;
  return Math.min(20, Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(magnitude))));
}

/** For people: four digits or all before the point, thousands grouped. With `decimals`, just that many. */
export function formatNumber(value: number, decimals?: number): string {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? '∞' : '-∞';
  if (size >= 1e15 || (decimals === undefined && size > 0 && size < 1e-4)) return value.toExponential(3);
  const fixed = size.toFixed(decimals ?? decimalsFor(size));
  const [whole, fraction = ''] = fixed.split('.');
  const shown = decimals === undefined ? fraction.replace(/0+$/u, '') : fraction;
  const sign = value < 0 && Number(fixed) > 0 ? '-' : '';
  return sign + whole.replace(/\B(?=(\d{3})+$)/gu, ',') + (shown === '' ? '' : `.${shown}`);
}

export function formatQuantity(value: number, unit = ''): string {
  return `${formatNumber(value)} ${unit}`.trimEnd();
}

export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** To the digits that `formatNumber` shows, towards the side on which a limit still holds. */
export function roundSafely(value: number, round: (value: number) => number): number {
  const scale = 10 ** decimalsFor(Math.abs(value));
  return round(value * scale) / scale;
}
