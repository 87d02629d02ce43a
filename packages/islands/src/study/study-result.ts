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
    config: { ...design.config, seeds: design.seeds, ...(design.shard[1] > 1 && { shard: design.shard.join('/') }) },
    timing,
  };
}
