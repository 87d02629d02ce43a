import type { StudyResult } from '../common/study-types.ts';
import { readShards } from '../store/shards.ts';
import { buildStudyResult } from '../studies/study-result.ts';
import { copyStudy } from './copy-study.ts';
import type { Publisher } from './publisher.ts';

/** Joins the shards of a study. `out` becomes an ordinary study folder, which a resume can carry on. */
export async function mergeShards(
  shards: readonly string[],
  { out, force = false }: { out?: string; force?: boolean },
  warn: (message: string) => void,
  publisher: Publisher,
): Promise<StudyResult> {
  const study = await readShards(shards, force, warn);
  const result = buildStudyResult(study.records, 'interrupt', study.checkpoint.durable.timing);
  if (out !== undefined) await copyStudy(out, { ...study, result }, warn, publisher);
  for (const { message } of result.warnings) warn(message);
  return result;
}
