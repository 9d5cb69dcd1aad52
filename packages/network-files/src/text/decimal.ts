const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number with a decimal point and perhaps an exponent; undefined for anything else, unlike `Number('')`. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.trim().replace('\u2212', '-');
  return DECIMAL.test(plain) ? Number(plain) : undefined;
}
