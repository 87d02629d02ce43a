import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeOf, InputError, messageOf } from '../common/errors.ts';
import type { Checkpoint } from './checkpoint.ts';
import { CHECKPOINT, checkpointLines, hasCheckpoint, PREVIOUS_CHECKPOINT, readCheckpoint } from './checkpoint-file.ts';
import { lockFolder } from './lock.ts';
import { writeAtomically } from './write-atomically.ts';

const DEFAULT_INTERVAL = 10;
/** The wait after a checkpoint is at least this many times what it took, which keeps the cost under 2%. */
const THRIFT = 100;
const OUTPUTS = [
  'result.json',
  'report.html',
  'peaks.csv',
  'runs.ndjson',
  'runs.csv',
  'summary.csv',
  'summary.md',
  'comparisons.csv',
  'table1.csv',
];

export interface FolderSettings {
  /** In seconds. */
  checkpointInterval?: number;
  warn: (message: string) => void;
}

/** An output folder that this process holds. */
export class Folder {
  readonly path: string;
  savingSeconds = 0;
  private readonly unlock: () => void;
  private readonly began = performance.now();
  private dueAt = 0;
  /** Whether checkpoint.json is whole, and so worth keeping as the previous one. */
  private keepLatest = false;
  private failing = false;

  private constructor(
    path: string,
    private readonly settings: FolderSettings,
  ) {
    this.path = resolve(path);
    try {
      mkdirSync(path, { recursive: true });
      this.unlock = lockFolder(path);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `Cannot write to ${path}: ${codeOf(error) === 'EEXIST' ? 'it is a file, not a folder' : messageOf(error)}.`,
      );
    }
    for (const name of readdirSync(path)) {
      const drafted = /^(.*)\.\d+\.tmp$/.exec(name)?.[1];
      if (drafted && [CHECKPOINT, ...OUTPUTS].includes(drafted)) rmSync(join(path, name), { force: true });
    }
  }

  /** For new work. Refuses a folder that holds results. */
  static create(path: string, settings: FolderSettings): Folder {
    const folder = new Folder(path, settings);
    const resumable = hasCheckpoint(path);
    if (!resumable && !OUTPUTS.some((name) => existsSync(join(path, name)))) return folder;
    folder.release();
    const advice = resumable ? `Go on with "skerry resume ${path}", or choose` : 'Choose';
    throw new InputError(`${path} already holds results. ${advice} another folder.`, ['out']);
  }

  static reopen(path: string, settings: FolderSettings): { folder: Folder; checkpoint: Checkpoint } {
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
    const latest = join(this.path, CHECKPOINT);
    try {
      writeAtomically(latest, checkpointLines(checkpoint), () => {
        if (this.keepLatest && existsSync(latest)) renameSync(latest, join(this.path, PREVIOUS_CHECKPOINT));
      });
      this.keepLatest = true;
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
    // Early checkpoints come sooner, so that a short job has something to show too.
    const early = Math.min(Math.max(now - this.began, 500), 1000 * DEFAULT_INTERVAL);
    const { checkpointInterval } = this.settings;
    this.dueAt = now + Math.max(checkpointInterval ? 1000 * checkpointInterval : early, THRIFT * (now - began));
  }

  saveIfDue(checkpoint: () => Checkpoint): void {
    if (performance.now() >= this.dueAt) this.save(checkpoint());
  }

  release(): void {
    this.unlock();
  }
}
