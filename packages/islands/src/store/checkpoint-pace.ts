const DEFAULT_INTERVAL_MS = 10_000;
const FIRST_INTERVAL_MS = 500;
/** A wait of this many times what a checkpoint takes keeps their cost near 1%. */
const THRIFT = 100;
/** For that, the interval is stretched at most so many times. */
const MOST_STRETCH = 5;

/** Decides how long to wait between checkpoints. Times are in milliseconds. */
export class CheckpointPace {
  private lastCost = 0;

  /** @param interval The user's, in seconds. */
  constructor(
    private readonly began: number,
    private readonly interval?: number,
  ) {}

  /** The wait after a checkpoint that was written between these times. */
  waitAfter(from: number, to: number): number {
    // One slow write says more about the disk at that moment than about the next checkpoint.
    const cost = Math.min(this.lastCost, to - from);
    this.lastCost = to - from;
    const interval = this.interval ? 1000 * this.interval : DEFAULT_INTERVAL_MS;
    // Early checkpoints come sooner, so that a short job has something to show too.
    const least = this.interval ? interval : Math.min(Math.max(to - this.began, FIRST_INTERVAL_MS), interval);
    // However short the interval, the search gets half of the time.
    return Math.max(least, Math.min(THRIFT * cost, MOST_STRETCH * interval), cost);
  }
}
