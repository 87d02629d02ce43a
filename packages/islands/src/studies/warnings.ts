import type { Warning } from '../common/result-types.ts';
import { withCommas } from '../common/with-commas.ts';
import type { Records } from './records.ts';

const MIXED_CLOCKS: Warning = {
  code: 'mixed-clocks',
  message:
    'This study began with the old count of evaluations, task by task, which favours islands that seldom migrate. Its ' +
    'newer runs count the islands side by side, so curves, ERT and peak areas may not compare. Run it anew to be sure.',
};

export function studyWarnings(records: Records): Warning[] {
  return [...(records.design.clock === 'mixed' ? [MIXED_CLOCKS] : []), ...mismatchWarnings(records)];
}

/** One for each problem that gave two values for one point. */
function mismatchWarnings(records: Records): Warning[] {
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
