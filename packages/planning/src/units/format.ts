const SIGNIFICANT_DIGITS = 4;
/** The digits of a computed number that are not rounding noise. */
const EXACT_DIGITS = 15;
/** Sums of the same costs in another order differ by less than this, relatively. */
const GAP_NOISE = 1e-11;
const LEAST_PERCENT = 1e-4;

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

/** To the digits that `formatDigits` shows, towards the side on which a limit still holds. */
export function roundSafely(value: number, round: (value: number) => number, digits = SIGNIFICANT_DIGITS): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const [mantissa, exponent] = value
    .toExponential(EXACT_DIGITS - 1)
    .split('e')
    .map(Number);
  const shown = exponent < 15 ? Math.max(digits, exponent + 1) : digits;
  return Number(`${round(Number(`${mantissa}e${shown - 1}`))}e${exponent - shown + 1}`);
}

/** A proven bound, rounded so that it still holds: a lower one down, an upper one up. */
export function formatBound(bound: number, digits = SIGNIFICANT_DIGITS, side: 'lower' | 'upper' = 'lower'): string {
  return formatDigits(roundSafely(bound, side === 'lower' ? Math.floor : Math.ceil, digits), digits);
}

/** A proven gap as a percentage, rounded up: to two decimals, or to two digits if it is smaller than that shows. */
export function formatGap(gap: number): string {
  if (!(gap < Infinity)) return 'unknown';
  if (gap < GAP_NOISE) return '0 %';
  // A gap is a quotient less 1, so its error is absolute.
  const percent = Math.max(100 * Number(gap.toFixed(EXACT_DIGITS - 1)), LEAST_PERCENT);
  const digits = Math.min(SIGNIFICANT_DIGITS, Math.max(2, 3 + Math.floor(Math.log10(percent))));
  return `${formatBound(percent, digits, 'upper')} %`;
}
