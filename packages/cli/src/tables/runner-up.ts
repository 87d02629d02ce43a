import { power } from '@skerry/core';
import type { Result, RunDetail } from '@skerry/islands';
import { valueFormat } from './digits.ts';
import { magnitude, real } from './format.ts';
import { hasEquations } from './run-tables.ts';

/** A peak is nearly as good as the best if it falls short by at most this share of the range of values. */
const NEAR = 0.1;

/** Tells of the best peak that is left out, if it is nearly as good as those that are listed and no lower ones are. */
export function runnerUpNote(result: Result, detail: RunDetail | undefined): string | false {
  const { best, peaks, outlook, config } = result;
  if (!best || !detail || outlook.runnerUp === null || peaks.some(({ global }) => !global)) return false;
  const gap = Math.abs(outlook.runnerUp - best.value);
  // Far from a fit, sums of squares are so large that any fit would be near beside them. Nothing is near a root.
  const near = hasEquations(result) ? !peaks[0].root && gap <= best.value : gap <= NEAR * detail.valueRange;
  if (!near || gap === 0) return false;
  // Rounded up to two digits, with room for the last digits of both values to differ in another run.
  const unit = power(10, magnitude(gap) - 1);
  const tolerance = real(Math.ceil((1.02 * gap) / unit) * unit, 3);
  const flags = `${config.goal === 'best' ? '--goal peaks ' : ''}--tolerance ${tolerance}`;
  return `A runner-up is nearly as good, with the value ${valueFormat(result)(outlook.runnerUp)}. ${flags} would list it.`;
}
