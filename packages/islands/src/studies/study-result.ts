import type { StudyProblemOptions } from '../common/option-types.ts';
import { FORMAT_VERSION, type Timing } from '../common/result-types.ts';
import type { StudyResult } from '../common/study-types.ts';
import { settingsOf } from '../results/problem-config.ts';
import type { Problem } from '../runtime/problem.ts';
import { compareArms } from './compare.ts';
import { ownRuns } from './design.ts';
import type { Records } from './records.ts';
import { summarize } from './summarize.ts';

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
  const { name, optima } = problem;
  return {
    name,
    ...settingsOf(problem),
    ...(optima && {
      optima: { value: optima.value, radius: optima.radius, ...(optima.count > 0 && { count: optima.count }) },
    }),
  };
}
