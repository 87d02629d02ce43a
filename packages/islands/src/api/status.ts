import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../common/errors.ts';
import { CHECKPOINT, RUN_LOG, SNAPSHOT } from '../common/own-files.ts';
import { hasCheckpoint, readCheckpoint } from '../store/checkpoint-file.ts';
import { checkReadable } from '../store/folder.ts';
import { readProgress, type StoredProgress } from '../store/live-files.ts';
import { type Holder, holderOf } from '../store/lock.ts';
import { readResultFile, type StoredList } from '../store/result-file.ts';
import { cellOf, ownRuns } from '../studies/design.ts';
import { inspectCheckpoint } from './inspect.ts';
import { isFinished, type SearchPublication } from './running/publication.ts';

/** A result, perhaps with only the start of its peaks or runs. `list` then has them all. */
export type Found = SearchPublication & { list?: StoredList };

export interface Status {
  state: 'running' | 'stopped' | 'finished';
  /** True if its process went without leaving a result. */
  died: boolean;
  holder?: Holder;
  evaluations: number;
  /** This and `found` are missing only in the moment before the first checkpoint. */
  budget: number | null;
  found?: Found;
  /** The last word of a process that is running, or has died. */
  progress?: StoredProgress;
}

/** Of peaks or runs, no more than these are parsed. */
const MOST_PARSED = 1000;
/** Files of so many bytes are read in a small part of a second. */
const QUICK_CHECKPOINT = 2e6;
const QUICK_RUN_LOG = 3e5;

/** Where the work in a folder stands. It only reads, and needs nothing but the folder. */
export async function folderStatus(folder: string, warn: (message: string) => void): Promise<Status> {
  checkReadable(folder);
  // A process that ends removes its progress before its lock, so in this order it is never taken for dead.
  const holder = holderOf(folder);
  const progress = readProgress(folder);
  const open = holder !== undefined || progress !== undefined;
  const found = await foundIn(folder, open, holder?.alive === true, warn);
  if (!found) return { state: 'running', died: false, holder, evaluations: 0, budget: null };

  const { result } = found;
  const evaluations = Math.max(progress?.evaluations ?? 0, result.evaluations);
  const budget = progress?.budget ?? budgetOf(found, folder, warn);
  // A process that left its progress behind had not written its results.
  const finished = isFinished(result.stoppedBy) && !progress;
  const state = holder?.alive ? 'running' : finished ? 'finished' : 'stopped';
  return {
    state,
    died: open && state === 'stopped',
    holder,
    evaluations,
    budget,
    found,
    progress: progress && { ...progress, evaluations },
  };
}

/**
 * From the newest file that is quick to read.
 *
 * @param open True if a process has begun in the folder and not ended, so that result.json may be out of date.
 */
async function foundIn(
  folder: string,
  open: boolean,
  alive: boolean,
  warn: (message: string) => void,
): Promise<Found | undefined> {
  const read = (name: string): Found | undefined => {
    const file = readResultFile(join(folder, name), MOST_PARSED);
    if (file.kind !== 'paper') return file as unknown as Found;
    throw new InputError(`${folder} holds the paper's experiments, which have finished. Open its report.html.`);
  };
  const attempt = (name: string): Found | undefined => {
    try {
      return read(name);
    } catch {
      // It is gone or damaged, and the checkpoint tells the same.
      return undefined;
    }
  };
  const stored = hasCheckpoint(folder);
  const hasResult = existsSync(join(folder, 'result.json'));
  if (!stored && hasResult) return read('result.json');
  if (!stored && alive) return undefined;
  if (!stored && !existsSync(folder)) throw new InputError(`There is no folder ${folder}.`);
  if (!stored) throw new InputError(`${folder} holds no run or study. Give the \`out\` folder of one.`);
  if (!open) return attempt('result.json') ?? inspectCheckpoint(folder, warn);
  const sizeOf = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0;
  const snapshot = attempt(SNAPSHOT);
  if (sizeOf(CHECKPOINT) > QUICK_CHECKPOINT || sizeOf(RUN_LOG) > QUICK_RUN_LOG)
    return snapshot ?? (alive ? attempt('result.json') : undefined) ?? inspectCheckpoint(folder, warn);
  const kept = await inspectCheckpoint(folder, warn);
  return snapshot && snapshot.result.evaluations > kept.result.evaluations ? snapshot : kept;
}

function budgetOf({ kind, result }: Found, folder: string, warn: (message: string) => void): number | null {
  if (kind === 'run') return result.config.budget ?? null;
  // A shard may have more runs of one problem than of another.
  const checkpoint = result.config.shard && hasCheckpoint(folder) && readCheckpoint(folder, warn).checkpoint;
  if (checkpoint && checkpoint.kind === 'study') {
    const { design } = checkpoint.durable;
    return ownRuns(design).reduce((sum, run) => sum + cellOf(design, run).plan.budget, 0);
  }
  const budgets = (result.config.problems ?? []).map((problem) => (typeof problem === 'object' && problem.budget) || 0);
  return Math.round((result.plannedRuns / budgets.length) * budgets.reduce((a, b) => a + b, 0));
}
