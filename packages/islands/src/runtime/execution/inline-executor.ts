import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Problem } from '../problem.ts';
import type { Executor, Job, JobResult, Listener } from './executor.ts';
import { JobRunner } from './job-runner.ts';

const TURN_MS = 20;

/** Runs jobs on this thread: for closures, which cannot leave it, and commands, whose work is in other processes. */
export class InlineExecutor implements Executor {
  readonly overheadMs = 0;
  readonly sharesThread: boolean;
  private readonly runner: JobRunner;
  private turnBegan = performance.now();
  private halted = false;
  private readonly spawns: boolean;
  private running = 0;
  /** The most jobs that have run at once, and so the processes that are there. */
  private started = 1;
  private starting: Promise<void> = Promise.resolve();

  constructor(
    problems: readonly Problem[],
    readonly slots: number,
    listener: Listener,
  ) {
    this.spawns = problems.some(({ source }) => source.kind === 'command');
    this.sharesThread = problems.some(({ source }) => source.kind !== 'command');
    this.runner = new JobRunner(problems, {
      ...listener,
      pause: (now) => this.pause(now),
      isHalted: () => this.halted,
    });
  }

  run(job: Job): Promise<JobResult> {
    if (!this.spawns) return this.runner.run(job);
    if (this.running < this.started) return this.runCounted(job);
    // Starting a process blocks this thread. With a turn after each, the first ones get more work while the rest start.
    this.starting = this.starting.then(() => nextTurn());
    return this.starting.then(() => this.runCounted(job));
  }

  halt(): void {
    this.halted = true;
    // The objective itself may have asked for the halt, and its answer still counts.
    setImmediate(() => this.runner.abandon());
  }

  close(): Promise<void> {
    this.halt();
    return this.runner.close();
  }

  private runCounted(job: Job): Promise<JobResult> {
    this.started = Math.max(this.started, ++this.running);
    return this.runner.run(job).finally(() => this.running--);
  }

  /** Without a turn of the event loop now and then, no timer or signal would be noticed. */
  private pause(now: number): Promise<void> | undefined {
    if (this.halted || now - this.turnBegan < TURN_MS) return undefined;
    return nextTurn().then(() => this.pause((this.turnBegan = performance.now())));
  }
}
