/** `base` to the power `exponent`, with the same bits on every Node. `**` and `Math.pow` round differently on some. */
export function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : Math.exp(exponent * Math.log(base));
}
