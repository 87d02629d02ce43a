import type { Progress } from '@skerry/islands';
import { duration } from '../tables/format.ts';
import { progressLine } from '../tables/progress-line.ts';

/** In seconds. A day's work leaves about sixty lines. */
const FIRST_WAIT = 5;
const LONGEST_WAIT = 1800;
const GROWTH = 1.5;

/** For a log file: a whole line of progress now and then, at growing intervals. */
export function progressLog(write: (line: string) => void): (progress: Progress) => void {
  let [wait, dueAt, last] = [FIRST_WAIT, FIRST_WAIT, 0];
  return (progress) => {
    const { seconds } = progress;
    // Each of the paper's experiments starts its clock again.
    if (seconds < last) dueAt -= last;
    last = seconds;
    if (seconds < dueAt) return;
    write(`After ${duration(seconds)}: ${progressLine(progress)}`);
    wait = Math.min(GROWTH * wait, LONGEST_WAIT);
    dueAt = seconds + wait;
  };
}
