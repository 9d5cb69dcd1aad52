const SIGNIFICANT_DIGITS = 4;

/** The decimals that show four digits of a number of this size. */
export function decimalsFor(magnitude: number): number {
  if (!(magnitude > 0 && magnitude < Infinity)) return 0;
  return Math.min(20, Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(magnitude))));
}

function groupThousands(text: string): string {
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** For people: `digits` significant digits but every whole one, thousands grouped, and an exponent at the extremes. */
export function formatDigits(value: number, digits: number): string {
  if (!Number.isFinite(value)) return value < 0 ? '-∞' : value > 0 ? '∞' : '–';
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return rounded.toExponential();
  return groupThousands(String(size >= 10 ** digits ? Math.round(value) : rounded));
}

/** Four digits; with `decimals`, just that many after the point, so that a column lines up. */
export function formatNumber(value: number, decimals?: number): string {
  if (decimals === undefined || !(Math.abs(value) < 1e15)) return formatDigits(value, SIGNIFICANT_DIGITS);
  const fixed = Math.abs(value).toFixed(decimals);
  return (value < 0 && Number(fixed) > 0 ? '-' : '') + groupThousands(fixed);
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
