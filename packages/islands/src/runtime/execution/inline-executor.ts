import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Problem } from '../problem.ts';
import type { Executor, Job, JobResult, Listener } from './executor.ts';
import { JobRunner } from './job-runner.ts';

const TURN_MS = 20;

/** Runs jobs on this thread: for closures, which cannot leave it, and commands, whose work is in other processes. */
export class InlineExecutor implements Executor {
  readonly overheadMs = 0;
  private readonly runner: JobRunner;
  private turnBegan = performance.now();
  private halted = false;

  constructor(
    problems: readonly Problem[],
    readonly slots: number,
    listener: Listener,
  ) {
    this.runner = new JobRunner(problems, {
      ...listener,
      pause: (now) => this.pause(now),
      isHalted: () => this.halted,
    });
  }

  run(job: Job): Promise<JobResult> {
    return this.runner.run(job);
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

  /** Without a turn of the event loop now and then, no timer or signal would be noticed. */
  private pause(now: number): Promise<void> | undefined {
    if (this.halted || now - this.turnBegan < TURN_MS) return undefined;
    return nextTurn().then(() => this.pause((this.turnBegan = performance.now())));
  }
}
