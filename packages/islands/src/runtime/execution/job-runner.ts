import { performance } from 'node:perf_hooks';
import { constraintCount, type Batch, PluginError } from '@skerry/core';
import pLimit, { type LimitFunction } from 'p-limit';
import { messageOf } from '../../common/errors.ts';
import { type Cursor, EvaluationFailure, Evaluator } from '../objectives/evaluator.ts';
import { loadObjective } from '../objectives/load.ts';
import { activatePlugins } from '../objectives/plugins.ts';
import type { LoadedObjective, Problem, Tally } from '../problem.ts';
import { Journal } from '../tasks/journal.ts';
import { perform } from '../tasks/task.ts';
import type { Job, JobResult, Listener, Outcome } from './executor.ts';
import { LogCursor } from './log-rows.ts';

const REPORT_MS = 200;
/** Evaluations quicker than this are timed in groups, since reading the clock would cost as much as they do. */
const QUICK_MS = 0.01;
const QUICK_GROUP = 500;
/** A task's journal stops growing at these lengths; over a whole run, quick evaluations are cheaper to repeat than to store. */
const QUICK_JOURNAL = 2 ** 15;
const LONGEST_JOURNAL = 2 ** 22;
/** One slow call may be the compiler warming up. */
const EVIDENCE_MS = 30;

export interface Host extends Listener {
  /** Called between evaluations. On a shared thread it gives the event loop a turn, or throws to stop the job. */
  pause?: (now: number) => Promise<void> | undefined;
  /** Shared memory in which timed calls show signs of life. */
  pulse?: Int32Array;
  isRecalled?: () => boolean;
  /** Once true, no further call of the objective is begun. */
  isHalted: () => boolean;
}

interface Loaded {
  objective: LoadedObjective;
  evaluator: Evaluator;
  /** How many rows to evaluate between two looks at the clock. */
  stride: number;
  journals: Journal[];
  log?: LogCursor;
  /** For a logged problem, each job under way has a copy with its own evaluator. These are free. */
  spare: Loaded[];
  /** The first evaluation is reported at once, or a hang soon after it would pass for a slow first call. */
  reported?: true;
  /** The most constraint values that a point has had. */
  constraints?: number;
}

/** Runs jobs where the objective is. Each problem is loaded once, when its first job comes. */
export class JobRunner {
  private readonly objectives: Promise<Loaded>[] = [];
  private readonly limits: LimitFunction[];
  private readonly releases: (() => void)[] = [];
  private readonly running = new Set<TaskRun>();

  constructor(
    private readonly problems: readonly Problem[],
    private readonly host: Host,
  ) {
    this.limits = problems.map(({ concurrency }) => pLimit(concurrency));
  }

  run(job: Job): Promise<JobResult> {
    return this.limits[job.problem](async () => {
      const result: JobResult = {
        outcomes: [],
        latencies: [],
        evaluations: 0,
        objectiveMs: 0,
        busyMs: 0,
        batched: false,
      };
      let loaded: Loaded;
      try {
        loaded = await (this.objectives[job.problem] ??= this.load(this.problems[job.problem]));
      } catch (cause) {
        if (cause instanceof PluginError) return { ...result, outcomes: [pluginFailed(cause, new Journal())] };
        const failure = { message: `could not be set up: ${messageOf(cause)}`, cause };
        return { ...result, outcomes: [{ kind: 'failed', journal: new Journal().entries(), failure }] };
      }
      const problem = this.problems[job.problem];
      if (problem.log !== undefined) loaded = loaded.spare.pop() ?? this.withLog(problem, loaded);
      result.batched = loaded.evaluator.batched;
      const began = performance.now();
      const journal = loaded.journals.pop() ?? new Journal();
      for (let item = 0; item < job.items.length && !hasFailed(result); item++) {
        journal.reset(job.items[item].journal);
        const run = new TaskRun(job, item, journal, loaded, result, this.host);
        this.running.add(run);
        result.outcomes.push(await run.outcome().finally(() => this.running.delete(run)));
      }
      result.tally = takeTally(loaded);
      loaded.journals.push(journal);
      if (loaded.log) {
        result.log = loaded.log.endJob();
        loaded.spare.push(loaded);
      }
      result.busyMs = performance.now() - began;
      return result;
    });
  }

  /** After a halt: ends the tasks that still wait for the objective, with the values that they have had. */
  abandon(): void {
    for (const run of this.running) run.abandon();
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.objectives.map(async (loaded) => (await loaded).objective.close?.()));
    for (const release of this.releases.splice(0)) release();
  }

  private async load(problem: Problem): Promise<Loaded> {
    if (problem.plugins) this.releases.push(await activatePlugins(problem));
    const objective = await loadObjective(problem, (message) => this.host.warn(message));
    return { objective, evaluator: this.evaluatorOf(problem, objective), stride: 1, journals: [], spare: [] };
  }

  private withLog(problem: Problem, loaded: Loaded): Loaded {
    const log = new LogCursor(problem, loaded.objective, (objective) => this.evaluatorOf(problem, objective));
    return { ...loaded, evaluator: log.evaluator, log };
  }

  private evaluatorOf(problem: Problem, objective: LoadedObjective): Evaluator {
    return new Evaluator(problem, objective, this.host.isHalted, this.host.pulse);
  }
}

function pluginFailed({ message }: PluginError, journal: Journal): Outcome {
  return { kind: 'plugin-failed', journal: journal.entries(), message };
}

function takeTally({ evaluator, constraints }: Loaded): Tally {
  return { ...evaluator.takeTally(), ...(constraints && { constraints }) };
}

function hasFailed({ outcomes }: JobResult): boolean {
  const kind = outcomes.at(-1)?.kind;
  return kind === 'failed' || kind === 'plugin-failed';
}

/** One task of a job, from its journal to its end. */
class TaskRun {
  private readonly began = performance.now();
  private reportedAt = this.began;
  private reported: number;
  private evaluations = 0;
  private readonly cursor: Cursor;
  /** The rows that the objective is working on. */
  private awaited: { batch: Batch; from: number } | undefined;
  private settle: ((outcome: Outcome) => void) | undefined;

  constructor(
    private readonly job: Job,
    private readonly item: number,
    private readonly journal: Journal,
    private readonly loaded: Loaded,
    private readonly totals: JobResult,
    private readonly host: Host,
  ) {
    this.reported = journal.length;
    this.cursor = loaded.log ?? { row: 0 };
    // These reports come before the journal has the row, so they do not put off the regular ones.
    loaded.log?.beginTask(item, () => this.report(this.reportedAt));
  }

  outcome(): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.settle = resolve;
      this.toEnd().then(resolve, (error: Error) =>
        error instanceof PluginError ? resolve(pluginFailed(error, this.journal)) : reject(error),
      );
    });
  }

  abandon(): void {
    const { journal, awaited } = this;
    if (awaited) journal.record(this.evaluations, awaited.batch, awaited.from, this.cursor.row);
    this.settle?.({ kind: 'suspended', journal: journal.entries() });
  }

  private async toEnd(): Promise<Outcome> {
    const { journal, loaded, job, cursor } = this;
    const work = perform(job.items[this.item].task);
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) return { kind: 'done', result: next.value, ms: performance.now() - this.began };
      const batch = next.value;
      let row = journal.replay(this.evaluations, batch);
      this.evaluations += row;
      this.reported = Math.min(this.reported, journal.length);
      while (row < batch.count) {
        if (this.host.isHalted() || this.shouldHandBack()) return { kind: 'suspended', journal: journal.entries() };
        const end = loaded.evaluator.batched ? batch.count : Math.min(batch.count, row + loaded.stride);
        const before = performance.now();
        try {
          if (loaded.log) loaded.log.beginRows(batch, row);
          else cursor.row = row;
          const pending = loaded.evaluator.fill(batch, cursor, end);
          if (pending) {
            this.awaited = { batch, from: row };
            await pending;
            this.awaited = undefined;
          }
        } catch (error) {
          if (!(error instanceof EvaluationFailure)) throw error;
          journal.record(this.evaluations, batch, row, error.row);
          // Whatever stopped the search may also have caused the failure.
          if (!this.host.isHalted()) loaded.log?.failAt(error.row);
          const { message, x, cause, skippable } = error;
          return { kind: 'failed', journal: journal.entries(), failure: { message, x, cause, skippable } };
        }
        const now = performance.now();
        if (cursor.row > row) this.record(batch, row, cursor.row, now - before);
        if (now - this.reportedAt > REPORT_MS || !loaded.reported) this.report(now);
        const pause = this.host.pause?.(now);
        if (pause) await pause;
        row = cursor.row;
      }
    }
  }

  private shouldHandBack(): boolean {
    const { job, journal, loaded, totals } = this;
    if (job.spreadAboveMs === Infinity || journal.length < this.evaluations) return false;
    if (totals.objectiveMs > Math.max(EVIDENCE_MS, totals.evaluations * job.spreadAboveMs)) return true;
    return loaded.stride === 1 && this.host.isRecalled?.() === true;
  }

  private record(batch: Batch, from: number, to: number, ms: number): void {
    const { journal, loaded, totals } = this;
    const each = ms / (to - from);
    const quick = each < QUICK_MS;
    // Our own formulas give a residual about as quickly as it can be stored.
    const cheap = quick || (loaded.objective.trusted === true && batch.responses?.[from]?.residuals !== undefined);
    const wholeRun = this.job.items[this.item].task.kind === 'run';
    const longest = !cheap
      ? LONGEST_JOURNAL
      : loaded.objective.trusted
        ? 0
        : wholeRun
          ? QUICK_JOURNAL
          : LONGEST_JOURNAL;
    if (journal.length < longest) journal.record(this.evaluations, batch, from, to);
    for (let row = from; batch.responses && row < to; row++)
      loaded.constraints = Math.max(loaded.constraints ?? 0, constraintCount({ responses: batch.responses[row] }));
    // It grows slowly, because a point that breaks a constraint is quick even when the objective is not.
    loaded.stride = quick ? Math.min(loaded.stride + 1, 256) : 1;
    this.evaluations += to - from;
    totals.evaluations += to - from;
    totals.objectiveMs += ms;
    const { latencies } = totals;
    const last = latencies.length - 2;
    if (quick && last >= 0 && latencies[last] < QUICK_MS && latencies[last + 1] < QUICK_GROUP) {
      const groupMs = latencies[last] * latencies[last + 1] + ms;
      latencies[last + 1] += to - from;
      latencies[last] = groupMs / latencies[last + 1];
    } else {
      latencies.push(each, to - from);
    }
  }

  private report(now: number): void {
    const { job, item, evaluations, journal, reported, totals } = this;
    const latencies = totals.latencies.splice(0);
    this.host.report({
      job: job.id,
      item,
      evaluations,
      offset: reported,
      entries: journal.entries(reported),
      latencies,
      tally: takeTally(this.loaded),
      log: this.loaded.log?.cutToReport(),
    });
    this.reported = journal.length;
    this.reportedAt = now;
    this.loaded.reported = true;
  }
}
