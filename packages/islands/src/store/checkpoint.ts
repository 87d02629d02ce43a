import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode, revive } from '../common/codec.ts';
import { InputError, messageOf } from '../common/errors.ts';
import { FORMAT_VERSION, type Timing } from '../common/result-types.ts';
import type { SearchTaskResult } from '../engine/tasks/search-task.ts';
import type { Search } from '../results/build-result.ts';
import type { Design } from '../studies/design.ts';
import type { StoredProblem } from './stored-problem.ts';

export const CHECKPOINT = 'checkpoint.json';
export const PREVIOUS_CHECKPOINT = 'checkpoint.previous.json';

/** A task in flight has its result, or else the values that it has had so far. */
export interface TaskProgress {
  result?: SearchTaskResult;
  journal?: Float64Array;
}

export interface RunCheckpoint extends Search {
  kind: 'run';
  problem: StoredProblem;
  fingerprint: string;
  progress: TaskProgress[];
  timing: Timing;
}

/** The finished runs are in the run log beside it. */
export interface StudyCheckpoint {
  kind: 'study';
  design: Design<StoredProblem>;
  /** Each run under way, and the values that it has had so far. */
  journals: [number, Float64Array][];
  timing: Timing;
}

export type Checkpoint = RunCheckpoint | StudyCheckpoint;

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

export function checkpointText(checkpoint: Checkpoint): string {
  const body = encode(checkpoint);
  return `{"formatVersion":${FORMAT_VERSION},"sha256":"${digestOf(body)}","body":${body}}\n`;
}

export function refuseNewerFormat(version: unknown, path: string): void {
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new InputError(
    `${path} has format version ${version}, which is newer than this Skerry reads (${FORMAT_VERSION}). Upgrade Skerry.`,
  );
}

export function hasCheckpoint(folder: string): boolean {
  return [CHECKPOINT, PREVIOUS_CHECKPOINT].some((name) => existsSync(join(folder, name)));
}

/** The newest checkpoint that is whole. `latest` is false if that is the one before the last. */
export function readCheckpoint(
  folder: string,
  warn: (message: string) => void,
): { checkpoint: Checkpoint; latest: boolean } {
  if (!hasCheckpoint(folder)) {
    throw new InputError(
      existsSync(folder)
        ? `${folder} holds no checkpoint. Give the \`out\` folder of a run or a study; the paper's experiments keep none.`
        : `There is no folder ${folder}.`,
    );
  }
  const faults: string[] = [];
  for (const name of [CHECKPOINT, PREVIOUS_CHECKPOINT]) {
    const path = join(folder, name);
    if (!existsSync(path)) continue;
    try {
      const { formatVersion, sha256, body } = JSON.parse(readFileSync(path, 'utf8')) as Record<string, unknown>;
      refuseNewerFormat(formatVersion, path);
      if (body === undefined || digestOf(JSON.stringify(body)) !== sha256)
        throw new Error('its checksum does not match');
      if (faults.length > 0) warn(`${faults[0]}. Using the checkpoint before it.`);
      return { checkpoint: revive(body) as Checkpoint, latest: name === CHECKPOINT };
    } catch (error) {
      if (error instanceof InputError) throw error;
      faults.push(`${path} is damaged (${error instanceof SyntaxError ? 'it is not whole JSON' : messageOf(error)})`);
    }
  }
  throw new InputError(`No checkpoint can be read: ${faults.join('; ')}.`);
}
