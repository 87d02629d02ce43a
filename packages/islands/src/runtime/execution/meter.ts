import { createHistogram, percentilesOf } from '../../common/histogram.ts';
import type { Latencies, Timing } from '../../common/result-types.ts';
import type { JobResult } from './executor.ts';
import { threadSeconds } from './thread-time.ts';

const NS_IN_MS = 1e6;

/** Merges the workers' timings. */
export class Meter {
  /** True if objectives run on this thread. Then only the coordinator's own steps are timed, and it sends no messages. */
  sharesThread = false;
  private readonly began = performance.now();
  private readonly threadBegan = threadSeconds();
  private readonly evaluations = createHistogram(2);
  private readonly tasks = createHistogram(2);
  private busyMs = 0;
  private coordinatorMs = 0;

  addEvaluations(latencies: readonly number[]): void {
    for (let i = 0; i < latencies.length; i += 2) {
      this.evaluations.recordValueWithCount(Math.ceil(latencies[i] * NS_IN_MS), latencies[i + 1]);
    }
  }

  addJob({ latencies, busyMs }: JobResult): void {
    this.addEvaluations(latencies);
    this.busyMs += busyMs;
  }

  /** How many evaluations have been timed, and the seconds that the longest took. */
  get evaluated(): { count: number; longest: number } {
    return { count: this.evaluations.totalCount, longest: this.evaluations.maxValue / NS_IN_MS / 1000 };
  }

  addTask(ms: number): void {
    this.tasks.recordValue(Math.ceil(ms * NS_IN_MS));
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  addCoordination(ms: number): void {
    this.coordinatorMs += ms;
  }

  /** @param underWayMs Spent on jobs that have not ended. */
  busy(workers: number, underWayMs = 0): number {
    return Math.min(1, (this.busyMs + underWayMs) / 1000 / this.seconds / workers);
  }

  /** @param evaluations Those made since this meter began. */
  timing(workers: number, evaluations: number, checkpointSeconds: number): Timing {
    const { seconds } = this;
    const inMs = (histogram: typeof this.tasks): Latencies | null => percentilesOf(histogram, NS_IN_MS);
    return {
      seconds,
      workers,
      evaluationsPerSecond: evaluations / seconds,
      busy: this.busy(workers),
      coordinatorSeconds: this.sharesThread ? this.coordinatorMs / 1000 : threadSeconds() - this.threadBegan,
      checkpointSeconds,
      evaluationMs: inMs(this.evaluations),
      taskMs: inMs(this.tasks),
      tasks: this.tasks.totalCount,
    };
  }
}
