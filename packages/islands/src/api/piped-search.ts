import { constraintCount } from '@skerry/core';
import { InputError } from '../common/errors.ts';
import { isRecord } from '../common/is-record.ts';
import { LIMITS } from '../common/limits.ts';
import type { Result, StopReason } from '../common/result-types.ts';
import { logColumnsOf } from '../runtime/execution/log-columns.ts';
import { logLine } from '../runtime/execution/log-rows.ts';
import { constraintFormulas } from '../runtime/objectives/constraint-formulas.ts';
import { noticesOf } from '../runtime/session/known-table.ts';
import { LogFile } from '../runtime/session/log-file.ts';
import { Folder } from '../store/folder.ts';
import { askedProblem, askingFields, beginAsking, checkpointIn, restoreAsking } from './ask-and-tell.ts';
import { parseWith, record } from './options/fields.ts';
import { withUncheckedAsStarts } from './options/known-unchecked.ts';
import { withTables } from './options/resolve-tables.ts';
import { runFields } from './options/schema.ts';
import type { Publisher } from './publisher.ts';
import type { AskedSearch, Told } from './running/asked-search.ts';
import { detailOf } from './running/publication.ts';

type Warn = (message: string) => void;
interface Settings {
  timeLimit?: number;
  checkpointInterval?: number;
  warn: Warn;
}

const { out, log, known, timeLimit, checkpointInterval, budget } = runFields;

/** A search by ask and tell with what only Node can give it: a folder, a log, known points and a time limit. */
export class PipedSearch {
  private readonly began = performance.now();
  private readonly log: LogFile | undefined;
  private readonly lines: string[] = [];
  private knownChecked = false;

  private constructor(
    readonly search: AskedSearch,
    private readonly settings: Settings,
    private readonly folder?: Folder,
  ) {
    const { problem } = search.started;
    if (problem.log !== undefined) this.log = new LogFile(problem.log, [problem], false, settings.warn);
    const columns = logColumnsOf(problem);
    const checked = constraintFormulas(problem, false)?.inequalityTexts.length ?? 0;
    if (this.log ?? problem.known) {
      search.onTold = (told) => {
        const { answer } = told;
        const value = isRecord(answer) && typeof answer.value === 'number' ? answer.value : undefined;
        if (this.log) this.lines.push(logLine(problem, columns, { ...told, value }, checked));
        if (problem.known && value !== undefined) this.checkKnown(told);
      };
    }
    folder?.save(search.checkpoint());
  }

  static async start(options: unknown, warn: Warn): Promise<PipedSearch> {
    const fields = { ...askingFields, out, log, known, timeLimit, checkpointInterval };
    const settings = { ...parseWith(record(fields, 'options of ask and tell'), options), warn };
    const asked = askedProblem(settings, settings.timeLimit === undefined ? undefined : LIMITS.budget);
    const problem = await withTables(asked, { log: settings.log, known: settings.known });
    noticesOf(problem).forEach((notice) => warn(notice));
    const search = beginAsking(problem, settings);
    const folder = settings.out === undefined ? undefined : Folder.create(settings.out, settings);
    return PipedSearch.holding(folder, () => new PipedSearch(search, settings, folder));
  }

  /** @param saved What `save` gave, or the path of an `out` folder. */
  static restore(saved: unknown, options: unknown, warn: Warn): PipedSearch {
    const fields = { budget, timeLimit, checkpointInterval };
    const settings = { ...parseWith(record(fields, 'options of a restored search'), options), warn };
    const { folder, checkpoint } =
      typeof saved === 'string'
        ? Folder.reopen(saved, settings)
        : { folder: undefined, checkpoint: checkpointIn(saved) };
    return PipedSearch.holding(folder, () => {
      if (checkpoint.kind !== 'run') throw new InputError('This folder holds a study. Go on with "skerry resume".');
      return new PipedSearch(restoreAsking(checkpoint, settings, warn), settings, folder);
    });
  }

  private static holding(folder: Folder | undefined, open: () => PipedSearch): PipedSearch {
    try {
      return open();
    } catch (error) {
      folder?.release();
      throw error;
    }
  }

  get isOutOfTime(): boolean {
    return performance.now() - this.began >= 1000 * (this.settings.timeLimit ?? Infinity);
  }

  /** Writes the log's new rows, and the checkpoint if it is due. */
  store(): void {
    const { search, lines } = this;
    if (lines.length > 0) this.log?.append(search.started.problem, [], { id: '', lines: lines.splice(0) });
    this.folder?.saveIfDue(() => search.checkpoint());
  }

  result(): Result {
    return this.search.result(this.stop);
  }

  /** Writes the folder's files, and lets go of it. */
  async close(publisher: Publisher, failed = false): Promise<Result> {
    const { search, folder } = this;
    try {
      const summary = search.summary();
      const result = search.result(failed ? 'error' : this.stop, summary);
      folder?.save(search.checkpoint());
      const detail = detailOf(search.started, summary);
      if (folder) await publisher.publish(folder.path, { kind: 'run', result, detail });
      return result;
    } finally {
      this.log?.close();
      folder?.release();
    }
  }

  private get stop(): StopReason {
    return this.isOutOfTime ? 'time-limit' : 'interrupt';
  }

  /** The caller's evaluations cannot be taken back, so unlike `optimize` this cannot begin again. */
  private checkKnown({ responses }: Told): void {
    const { known, budget } = this.search.started.problem;
    if (this.knownChecked || !known) return;
    this.knownChecked = true;
    const count = constraintCount({ responses });
    if (count > 0 && withUncheckedAsStarts({ ...known, notices: [] }, count, budget))
      this.settings.warn(
        `The answers have constraints that rows of ${known.path} lack. A peak at such a row may be infeasible.`,
      );
  }
}
