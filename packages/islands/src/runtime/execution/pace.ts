import type { JobResult } from './executor.ts';

/** What a problem's evaluations have lately cost. It steers where work runs, never what the work is. */
export class Pace {
  /** Milliseconds an evaluation in the objective alone; 0 until measured. */
  objectiveMs = 0;
  /** The same with the search's own work; Infinity until measured. */
  totalMs = Infinity;
  batched = false;
  private readonly sums = { evaluations: 0, objectiveMs: 0, busyMs: 0 };

  get measured(): boolean {
    return this.totalMs < Infinity;
  }

  /** It remembers a job for each slot, since the quick ones come back first and in bursts. */
  add({ evaluations, objectiveMs, busyMs, batched }: JobResult, slots: number): void {
    if (evaluations === 0) return;
    const { sums } = this;
    const kept = 1 - 1 / Math.max(5, slots);
    sums.evaluations = kept * sums.evaluations + evaluations;
    sums.objectiveMs = kept * sums.objectiveMs + objectiveMs;
    sums.busyMs = kept * sums.busyMs + busyMs;
    this.objectiveMs = sums.objectiveMs / sums.evaluations;
    this.totalMs = sums.busyMs / sums.evaluations;
    this.batched = batched;
  }
}
