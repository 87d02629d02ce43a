import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { codeOf, InputError } from '../common/errors.ts';
import { RESULT_FILES, RUN_LOG } from '../common/own-files.ts';
import type { StudyResult } from '../common/study-types.ts';
import type { StudyCheckpoint } from '../store/checkpoint.ts';
import { causeOf, Folder } from '../store/folder.ts';
import { type LoggedRun, readRuns, RunLog } from '../store/run-log.ts';
import type { Design } from '../studies/design.ts';
import { LogIndex } from '../studies/growth.ts';
import { Records } from '../studies/records.ts';
import { buildStudyResult } from '../studies/study-result.ts';
import type { Publisher } from './publisher.ts';

type Warn = (message: string) => void;

export interface StudyCopy {
  checkpoint: StudyCheckpoint;
  /** The folders that hold its runs. */
  sources: readonly { folder: string; design: Design }[];
  records: Records;
  result: StudyResult;
}

/** Makes `out` an ordinary study folder, with all the runs that other folders hold, or else with none. */
export async function copyStudy(out: string, study: StudyCopy, warn: Warn, publisher: Publisher): Promise<void> {
  const { checkpoint, sources, records, result } = study;
  const folder = Folder.create(out, { warn });
  try {
    folder.write(checkpoint);
    const log = new RunLog(out, warn);
    const index = new LogIndex(records.design);
    const lines: LoggedRun[] = [];
    for (const source of sources) {
      await readRuns(source.folder, source.design, (run, record) => {
        if (lines.push([run, index.toLog(run, record)]) >= 1000) log.write(lines.splice(0));
      });
    }
    log.write(lines);
    await publisher.publish(folder.path, { kind: 'study', result, trajectories: records.trajectories() });
  } catch (error) {
    folder.discard();
    throw codeOf(error) === undefined ? error : new InputError(`Cannot write to ${out}: ${causeOf(error)}.`);
  } finally {
    folder.release();
  }
}

/** Copies a study as it stands into a folder inside its own, whole or not at all. Returns that folder's path. */
export async function keepStudy(
  folder: string,
  name: string,
  checkpoint: StudyCheckpoint,
  warn: Warn,
  publisher: Publisher,
): Promise<string> {
  const { design, timing } = checkpoint.durable;
  const records = new Records(design);
  await readRuns(folder, design, (run, record) => records.set(run, record));
  const result = buildStudyResult(records, 'interrupt', timing);
  const draft = join(folder, `${name}.skerry-draft`);
  rmSync(draft, { recursive: true, force: true });
  try {
    await copyStudy(draft, { checkpoint, sources: [{ folder, design }], records, result }, warn, publisher);
    // The publisher only warns of a file that it cannot write.
    const lost = RESULT_FILES.find((file) => existsSync(join(folder, file)) && !existsSync(join(draft, file)));
    if (lost) throw new InputError(`Cannot write ${join(draft, lost)}.`);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The earlier results could not be kept, so the study is unchanged. ${error.reason}`);
  }
  const logOf = (path: string): Buffer | false => existsSync(join(path, RUN_LOG)) && readFileSync(join(path, RUN_LOG));
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name : `${name}-${copy}`);
    if (!existsSync(path)) renameSync(draft, path);
    // An attempt that was killed may have come this far.
    else if (isDeepStrictEqual(logOf(path), logOf(draft))) rmSync(draft, { recursive: true });
    else continue;
    return path;
  }
}
