/** `base ** exponent`, several times faster for the exponents of direct current and gas. */
export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 1) return base;
  return exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
}
