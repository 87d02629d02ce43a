import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../common/is-record.ts';
import type { LiveProgress } from '../common/option-types.ts';
import { PROGRESS, SNAPSHOT } from '../common/own-files.ts';

export type StoredProgress = Omit<LiveProgress, 'getPeaks'>;

/** Whole or not at all, but without waiting for the disk: it is written every second, and its loss does no harm. */
export function writeProgress(folder: string, progress: StoredProgress): void {
  const draft = join(folder, `${PROGRESS}.${process.pid}.tmp`);
  try {
    writeFileSync(draft, JSON.stringify(progress));
    renameSync(draft, join(folder, PROGRESS));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Undefined if there is none that can be read. The checkpoint then tells the same, only later. */
export function readProgress(folder: string): StoredProgress | undefined {
  try {
    const progress: unknown = JSON.parse(readFileSync(join(folder, PROGRESS), 'utf8'));
    const whole =
      isRecord(progress) && ['evaluations', 'budget', 'done'].every((key) => Number.isFinite(progress[key]));
    return whole ? (progress as unknown as StoredProgress) : undefined;
  } catch {
    return undefined;
  }
}

/** Call it once result.json is newer than they are. */
export function removeLiveFiles(folder: string): void {
  for (const name of [SNAPSHOT, PROGRESS]) rmSync(join(folder, name), { force: true });
}
