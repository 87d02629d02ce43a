import { accessSync, constants, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { codeOf, InputError, messageOf } from '../common/errors.ts';
import { CHECKPOINT, LOCK, OWN_FILES, PREVIOUS_CHECKPOINT, RESULT_FILES } from '../common/own-files.ts';
import type { Checkpoint } from './checkpoint.ts';
import { checkpointLines, hasCheckpoint, readCheckpoint } from './checkpoint-file.ts';
import { CheckpointPace } from './checkpoint-pace.ts';
import { lockFolder } from './lock.ts';
import { writeAtomically } from './write-atomically.ts';

const CAUSES: Partial<Record<string, string>> = {
  EROFS: 'the file system is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOTDIR: 'a part of its path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
};

export function causeOf(error: unknown): string {
  return CAUSES[String(codeOf(error))] ?? messageOf(error);
}

/** Node's recursive `mkdir` reports most failures as ENOENT, so each level is made by itself. */
function makeFolder(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(path);
  } catch (error) {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) return;
    if (found) throw new Error('it is a file, not a folder', { cause: error });
    if (codeOf(error) === 'EEXIST') throw new Error(`${path} is a link to nothing`, { cause: error });
    if (codeOf(error) === 'ENOENT') throw new Error(`no folder can be made in ${parent}`, { cause: error });
    throw error;
  }
}

/** Without this, a folder that may not be entered would seem to hold no checkpoint. */
export function checkReadable(path: string): void {
  try {
    accessSync(join(path, CHECKPOINT), constants.R_OK);
  } catch (error) {
    if (codeOf(error) === 'EACCES') throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

export interface FolderSettings {
  /** In seconds. */
  checkpointInterval?: number;
  log?: string;
  warn: (message: string) => void;
}

/** An output folder that this process holds. */
export class Folder {
  readonly path: string;
  savingSeconds = 0;
  private readonly unlock: () => void;
  private readonly pace: CheckpointPace;
  private dueAt = 0;
  /** Whether checkpoint.json is whole, and so worth keeping as the previous one. */
  private keepLatest = false;
  private failing = false;

  private constructor(
    path: string,
    private readonly settings: FolderSettings,
  ) {
    this.path = resolve(path);
    this.pace = new CheckpointPace(performance.now(), settings.checkpointInterval);
    let unlock: (() => void) | undefined;
    try {
      makeFolder(path);
      this.unlock = unlock = lockFolder(path, settings.warn);
      for (const name of readdirSync(path)) {
        const drafted = /^(.*)\.\d+\.tmp$/.exec(name)?.[1];
        if (drafted && drafted !== LOCK && OWN_FILES.includes(drafted)) rmSync(join(path, name), { force: true });
      }
    } catch (error) {
      unlock?.();
      throw error instanceof InputError ? error : new InputError(`Cannot write to ${path}: ${causeOf(error)}.`);
    }
  }

  /** For new work. Refuses a folder that holds results. */
  static create(path: string, settings: FolderSettings): Folder {
    const { log } = settings;
    if (log !== undefined && OWN_FILES.some((name) => resolve(path, name) === resolve(log)))
      throw new InputError(`${log} is a name that the \`out\` folder keeps for its results. Choose another.`, ['log']);
    const folder = new Folder(path, settings);
    const resumable = hasCheckpoint(path);
    if (!resumable && !RESULT_FILES.some((name) => existsSync(join(path, name)))) return folder;
    folder.release();
    const advice = resumable ? `Go on with "skerry resume ${path}", or choose` : 'Choose';
    throw new InputError(`${path} already holds results. ${advice} another folder.`, ['out']);
  }

  static reopen(path: string, settings: FolderSettings): { folder: Folder; checkpoint: Checkpoint } {
    checkReadable(path);
    const folder = hasCheckpoint(path) ? new Folder(path, settings) : undefined;
    try {
      const { checkpoint, latest } = readCheckpoint(path, settings.warn);
      const held = folder ?? new Folder(path, settings);
      held.keepLatest = latest;
      return { folder: held, checkpoint };
    } catch (error) {
      folder?.release();
      throw error;
    }
  }

  /** A failure is a warning: the search is worth more than its checkpoint. */
  save(checkpoint: Checkpoint): void {
    const began = performance.now();
    try {
      this.write(checkpoint);
      this.failing = false;
    } catch (error) {
      if (!this.failing)
        this.settings.warn(
          `Could not write a checkpoint to ${this.path}: ${messageOf(error)}. Going on; any earlier one is intact.`,
        );
      this.failing = true;
    }
    const now = performance.now();
    this.savingSeconds += (now - began) / 1000;
    this.dueAt = now + this.pace.waitAfter(began, now);
  }

  /** As `save`, but a failure is thrown. */
  write(checkpoint: Checkpoint): void {
    const latest = join(this.path, CHECKPOINT);
    writeAtomically(latest, checkpointLines(checkpoint), () => {
      if (this.keepLatest && existsSync(latest)) renameSync(latest, join(this.path, PREVIOUS_CHECKPOINT));
    });
    this.keepLatest = true;
  }

  /** Takes back what has been written to a folder that was made for new work. */
  discard(): void {
    for (const name of OWN_FILES) if (name !== LOCK) rmSync(join(this.path, name), { force: true });
  }

  saveIfDue(checkpoint: () => Checkpoint): void {
    if (performance.now() >= this.dueAt) this.save(checkpoint());
  }

  release(): void {
    this.unlock();
  }
}
