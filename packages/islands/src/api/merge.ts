import type { StudyResult } from '../common/study-types.ts';
import { Folder } from '../store/folder.ts';
import { type LoggedRun, readRunLog, RunLog } from '../store/run-log.ts';
import { readShards } from '../store/shards.ts';
import { buildStudyResult } from '../studies/study-result.ts';
import type { Publisher } from './publisher.ts';

/** Joins the shards of a study. `out` becomes an ordinary study folder, which more seeds can carry on. */
export async function mergeShards(
  shards: readonly string[],
  { out, force = false }: { out?: string; force?: boolean },
  warn: (message: string) => void,
  publisher: Publisher,
): Promise<StudyResult> {
  const { records, checkpoint } = await readShards(shards, force, warn);
  const result = buildStudyResult(records, 'interrupt', checkpoint.durable.timing);
  if (out === undefined) return result;
  const folder = Folder.create(out, { warn });
  try {
    folder.save(checkpoint);
    const log = new RunLog(out, warn);
    const lines: LoggedRun[] = [];
    for (const shard of shards)
      await readRunLog(shard, (...run) => lines.push(run) >= 1000 && log.append(lines.splice(0)));
    log.append(lines);
    await publisher.publish(folder.path, { kind: 'study', result });
    return result;
  } finally {
    folder.release();
  }
}
