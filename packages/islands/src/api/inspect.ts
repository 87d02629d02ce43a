import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../common/errors.ts';
import { isRecord } from '../common/is-record.ts';
import { FORMAT_VERSION } from '../common/result-types.ts';
import { buildResult } from '../results/build-result.ts';
import { hasCheckpoint, readCheckpoint, refuseNewerFormat } from '../store/checkpoint-file.ts';
import { readRunLog } from '../store/run-log.ts';
import { Records } from '../studies/records.ts';
import { buildStudyResult } from '../studies/study-result.ts';
import type { Publication } from './publisher.ts';
import { detailOf } from './search.ts';

/** What a folder holds, finished or not. It takes no lock and loads no objective, so it can watch a live search. */
export async function inspectFolder(folder: string, warn: (message: string) => void): Promise<Publication> {
  const resultPath = join(folder, 'result.json');
  if (!hasCheckpoint(folder) && existsSync(resultPath)) return readResult(resultPath);
  const { checkpoint } = readCheckpoint(folder, warn);
  const unfinished = 'interrupt';
  if (checkpoint.kind === 'run') {
    const { durable } = checkpoint;
    const result = buildResult(durable, durable.summary, unfinished, durable.timing);
    return { kind: 'run', result, detail: detailOf(durable, durable.summary) };
  }
  const records = new Records(checkpoint.durable.design);
  await readRunLog(folder, (run, record) => records.add(run, record));
  return { kind: 'study', result: buildStudyResult(records, unfinished, checkpoint.durable.timing) };
}

function readResult(path: string): Publication {
  let result: unknown;
  try {
    result = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
  if (isRecord(result) && result.formatVersion !== undefined) {
    refuseNewerFormat(result.formatVersion, FORMAT_VERSION, path);
    const kind = 'table1' in result ? 'paper' : 'summary' in result ? 'study' : 'peaks' in result && 'run';
    // Older results have none.
    result.warnings ??= [];
    if (kind) return { kind, result } as unknown as Publication;
  }
  throw new InputError(`${path} is not a result of Skerry.`);
}
