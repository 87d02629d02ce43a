import type { StudyProblemOptions } from '../common/option-types.ts';
import { FORMAT_VERSION, type Timing } from '../common/result-types.ts';
import type { StudyResult } from '../common/study-types.ts';
import { settingsOf } from '../results/problem-config.ts';
import { memberName, type Problem } from '../runtime/problem.ts';
import { compareArms } from './compare.ts';
import { ownRuns } from './design.ts';
import type { Records } from './records.ts';
import { summarize } from './summarize.ts';
import { studyWarnings } from './warnings.ts';

export function buildStudyResult(
  records: Records,
  ifUnfinished: StudyResult['stoppedBy'],
  timing: Timing,
): StudyResult {
  const { design } = records;
  const plannedRuns = ownRuns(design).length;
  return {
    formatVersion: FORMAT_VERSION,
    seed: design.seed,
    stoppedBy: records.count === plannedRuns ? 'budget' : ifUnfinished,
    plannedRuns,
    evaluations: records.evaluations,
    runs: records.rows(),
    summary: summarize(records),
    ...compareArms(records),
    warnings: studyWarnings(records),
    config: {
      problems: design.problems.map(optionsOf),
      ...design.config,
      seeds: design.seeds,
      ...(design.shard[1] > 1 && { shard: design.shard.join('/') }),
    },
    timing,
  };
}

function optionsOf(problem: Problem): StudyProblemOptions {
  const { name, optima, source } = problem;
  // A name that tells the dimension and instance would be wrong once a flag had changed them.
  const derived = source.kind === 'problem' && source.variant && name === memberName(source.name, source.variant);
  return {
    ...(!derived && { name }),
    ...settingsOf(problem),
    // Optima that are given are scored by the rules of CEC 2013, so robust ones must come from the problem again.
    ...(optima &&
      !optima.robust && {
        optima: { value: optima.value, radius: optima.radius, ...(optima.count > 0 && { count: optima.count }) },
      }),
  };
}
