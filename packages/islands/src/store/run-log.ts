import { appendFileSync, createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { crc32 } from 'node:zlib';
import { messageOf } from '../common/errors.ts';
import { RUN_LOG } from '../common/own-files.ts';
import type { RunRecord } from '../runtime/tasks/whole-run.ts';
import type { Design } from '../studies/design.ts';
import { type LoggedRecord, LogIndex } from '../studies/growth.ts';

const LINE = /^\{"crc32":(\d+),"run":(\d+),"record":(.*)\}$/;

export type LoggedRun = [run: number, record: LoggedRecord];

/** A study's finished runs, a line each, in the order in which they ended. */
export class RunLog {
  /** The file may end in a line that a kill or a full disk cut short. */
  private ragged: boolean;
  private failed = false;
  private readonly path: string;

  constructor(
    folder: string,
    private readonly warn: (message: string) => void,
  ) {
    this.path = join(folder, RUN_LOG);
    this.ragged = existsSync(this.path);
  }

  /** A failure is a warning. */
  append(runs: readonly LoggedRun[]): void {
    try {
      this.write(runs);
    } catch (error) {
      if (!this.failed)
        this.warn(
          `Could not write to ${this.path}: ${messageOf(error)}. Going on; a resume would repeat the runs not written.`,
        );
      this.ragged = this.failed = true;
    }
  }

  write(runs: readonly LoggedRun[]): void {
    const lines = runs.map(([run, record]) => {
      const text = JSON.stringify(record);
      return `{"crc32":${crc32(`${run} ${text}`)},"run":${run},"record":${text}}\n`;
    });
    appendFileSync(this.path, (this.ragged ? '\n' : '') + lines.join(''));
    this.ragged = false;
  }
}

/** Passes over damaged lines, and returns how many there were. */
export async function readRunLog(folder: string, take: (...run: LoggedRun) => void): Promise<number> {
  const path = join(folder, RUN_LOG);
  let damaged = 0;
  if (!existsSync(path)) return damaged;
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    const [, check, run, text] = LINE.exec(line) ?? [];
    if (text && crc32(`${run} ${text}`) === Number(check)) take(Number(run), JSON.parse(text) as LoggedRecord);
    else if (line) damaged++;
  }
  return damaged;
}

/** The runs of a folder's design, under the numbers that they have now. */
export async function readRuns(
  folder: string,
  design: Design,
  take: (run: number, record: RunRecord) => void,
): Promise<void> {
  const index = new LogIndex(design);
  await readRunLog(folder, (logged, record) => {
    const run = index.runOf(logged, record);
    delete record.of;
    if (run !== undefined) take(run, record);
  });
}
