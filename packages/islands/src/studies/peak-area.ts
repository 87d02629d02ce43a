import { PARTS } from '../runtime/tasks/whole-run.ts';

/** The area under a curve of peaks, by trapezoids from the origin, over the budget: the mean number of peaks held. */
export function peakAreaOf(curve: readonly number[], marks: readonly number[]): number {
  let twice = 0;
  for (let i = 0; i < marks.length; i++) {
    const heights = Math.round(PARTS * curve[i]) + (i > 0 ? Math.round(PARTS * curve[i - 1]) : 0);
    twice += heights * (marks[i] - (i > 0 ? marks[i - 1] : 0));
  }
  return twice / (2 * PARTS * marks[marks.length - 1]);
}
