import type { Problem } from '../objective/problem.ts';
import { settingsOf } from '../options/resolve-problem.ts';
import type { StudyProblemOptions } from '../options/types.ts';
import { FORMAT_VERSION, type Timing } from '../results/types.ts';
import { compareArms } from './compare.ts';
import { ownRuns } from './design.ts';
import type { Records } from './records.ts';
import { summarize } from './summarize.ts';
import type { StudyResult } from './types.ts';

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
