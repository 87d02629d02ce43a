import type { Variable } from '@skerry/core';

/** Numbers between ten to the minus and the plus of this are written out in full. */
const LARGEST_EXPONENT = 40;

/** Whether all of its values are whole numbers, so that a program may read it as an integer. */
export function isWhole({ type, bounds: [low, high], step, choices }: Variable): boolean {
  if (choices) return choices.every(Number.isInteger);
  if (low === high) return Number.isInteger(low);
  return type === 'integer' || type === 'boolean' || (Number.isInteger(step) && Number.isInteger(low));
}

/**
 * A real number with every digit, in a form that all programs read alike. Fortran's `F20.6` takes `3` for 0.000003,
 * Python's argparse takes `-1e-8` for a flag, and YAML 1.1 takes `1e-8` for text.
 */
export function realText(value: number): string {
  const [, sign, first, rest = '', power] = /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec((value + 0).toExponential()) ?? [];
  const exponent = Number(power);
  if (Math.abs(exponent) > LARGEST_EXPONENT) return `${sign}${first}.${rest || 0}e${power}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`;
  return `${sign}${first}${rest.slice(0, exponent).padEnd(exponent, '0')}.${rest.slice(exponent) || 0}`;
}

export function wholeText(value: number): string {
  return realText(value).replace(/\.0$/, '');
}
