import type { JobResult } from './executor.ts';

/** What a problem's evaluations have lately cost. It steers where work runs, never what the work is. */
export class Pace {
  /** Milliseconds an evaluation in the objective alone; 0 until measured. */
  objectiveMs = 0;
  /** The same with the search's own work; Infinity until measured. */
  totalMs = Infinity;
  batched = false;
  private readonly sums = { evaluations: 0, objectiveMs: 0, busyMs: 0 };

  add({ evaluations, objectiveMs, busyMs, batched }: JobResult): void {
    if (evaluations === 0) return;
    const { sums } = this;
    sums.evaluations = 0.8 * sums.evaluations + evaluations;
    sums.objectiveMs = 0.8 * sums.objectiveMs + objectiveMs;
    sums.busyMs = 0.8 * sums.busyMs + busyMs;
    this.objectiveMs = sums.objectiveMs / sums.evaluations;
    this.totalMs = sums.busyMs / sums.evaluations;
    this.batched = batched;
  }
}
