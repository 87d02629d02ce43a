import type { Failure } from '../../common/errors.ts';
import type { Tally } from '../problem.ts';
import type { JournalEntries } from '../tasks/journal.ts';
import type { ResultOf, Task } from '../tasks/task.ts';

/** Tasks that travel to a worker together. Data only. */
export interface Job {
  id: number;
  /** The index of the problem among the executor's. */
  problem: number;
  /** Hand a task back if its evaluations take longer than this, so that they can be spread. */
  spreadAboveMs: number;
  items: { task: Task; journal?: JournalEntries }[];
}

/** Lines for the log, from one of a job's tasks. */
export interface LogPiece {
  id: string;
  item: number;
  lines: string[];
  /** True if it was sent in a report. The job's result may then bring it again. */
  reported?: boolean;
}

/** News from a task that is taking a while. */
export interface Report {
  job: number;
  item: number;
  evaluations: number;
  /** Its journal from `offset` on. */
  offset: number;
  entries: JournalEntries;
  /** Pairs of milliseconds an evaluation, and how many took that long. */
  latencies: number[];
  tally?: Tally;
  log?: LogPiece;
}

export type Outcome =
  | { kind: 'done'; result: ResultOf<Task>; ms: number }
  | { kind: 'suspended'; journal: JournalEntries }
  | { kind: 'failed'; journal: JournalEntries; failure: Failure }
  | { kind: 'plugin-failed'; journal: JournalEntries; message: string };

export interface JobResult {
  /** One for each item, up to the first that failed. */
  outcomes: Outcome[];
  latencies: number[];
  evaluations: number;
  objectiveMs: number;
  busyMs: number;
  /** True if the objective takes whole batches. */
  batched: boolean;
  tally?: Tally;
  log?: LogPiece[];
}

export interface Listener {
  report(report: Report): void;
  warn(message: string): void;
}

/** The thread that had a job died. The message completes "The objective …". */
export class ThreadDeath extends Error {
  /** @param certain True if running the same point again would only repeat it. */
  constructor(
    message: string,
    readonly certain = false,
  ) {
    super(message);
  }
}

/** Somewhere to run jobs: this thread, a pool of threads, or a queue. */
export interface Executor {
  /** How many jobs it runs at a time. May change. */
  readonly slots: number;
  /** True while no worker is there to fill them. */
  readonly vacant?: boolean;
  /** What it costs to send a job and get its result, roughly. */
  readonly overheadMs: number;
  /** True if it calls objectives on this thread. */
  readonly sharesThread?: boolean;
  /** True if workers come and go, and take their jobs from one shared queue. */
  readonly remote?: boolean;
  /** Rejects with a ThreadDeath if the job may be tried again. */
  run(job: Job): Promise<JobResult>;
  /** Asks the jobs under way to hand their tasks back soon, because slots are idle. */
  recall?(): void;
  /** Begins no further evaluation, and has the jobs under way end at once with what they have. */
  halt?(): void;
  /** Abandons the jobs under way, and leaves no thread, process or connection behind. */
  close(): Promise<void>;
}
