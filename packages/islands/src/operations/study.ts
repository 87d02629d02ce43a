import { parseWith } from '../options/fields.ts';
import { type SessionSettings, studySchema } from '../options/schema.ts';
import { runStudy } from '../session/run-study.ts';
import { warnerOf } from '../session/session.ts';
import type { StudyCheckpoint } from '../store/checkpoint.ts';
import { Folder } from '../store/folder.ts';
import { Records } from '../study/records.ts';
import { resolveDesign } from '../study/resolve-design.ts';
import type { StudyResult } from '../study/types.ts';
import type { Publisher } from './publisher.ts';

/** Checks the options, and runs a study. */
export async function startStudy(options: unknown, publisher: Publisher): Promise<StudyResult> {
  const settings = parseWith(studySchema, options);
  const records = new Records(await resolveDesign(settings));
  if (settings.out === undefined) return resultOf(await runStudy(records, settings));
  const folder = Folder.create(settings.out, { ...settings, warn: warnerOf(settings) });
  try {
    return await studyIn(folder, records, [], settings, publisher);
  } finally {
    folder.release();
  }
}

export async function studyIn(
  folder: Folder,
  records: Records,
  journals: StudyCheckpoint['journals'],
  settings: SessionSettings,
  publisher: Publisher,
): Promise<StudyResult> {
  const onRuns = await publisher.beginRuns(folder.path, records.rows());
  const outcome = await runStudy(records, settings, { folder, journals, onRuns });
  await publisher.publish(folder.path, { kind: 'study', result: outcome.result });
  return resultOf(outcome);
}

function resultOf({ result, error }: Awaited<ReturnType<typeof runStudy>>): StudyResult {
  if (!error) return result;
  error.studyResult = result;
  throw error;
}
