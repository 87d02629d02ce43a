import type { Warning } from '../common/result-types.ts';
import { withCommas } from '../common/with-commas.ts';
import type { Records } from './records.ts';

/** One for each problem that gave two values for one point. */
export function studyWarnings(records: Records): Warning[] {
  const { problems, cells } = records.design;
  const counts = problems.map(() => 0);
  cells.forEach(({ problem }, cell) => (counts[problem] += records.ofCell(cell).filter((run) => run?.mismatch).length));
  return problems.flatMap(({ name }, i): Warning[] => {
    if (counts[i] === 0) return [];
    const message =
      `On ${name}, a point that was evaluated twice gave two values, in ${withCommas(counts[i])} of the runs. ` +
      'If it is a program, its runs may overwrite shared files: give each its own folder with --template. ' +
      'If it has random noise, say so with --noisy.';
    return [{ code: 'not-repeatable', message }];
  });
}
