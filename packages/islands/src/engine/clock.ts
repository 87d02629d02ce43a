/**
 * An island's place on the search's clock, while the islands are counted side by side: one generation of each in turn,
 * however their work is cut into tasks.
 */
export interface Lane {
  /** The evaluations that come before the task's first. */
  clock: number;
  /** The evaluations of one generation on this island, and on all the others together. */
  size: number;
  skip: number;
  /** The evaluation at which all islands next stand level. */
  end: number;
}

/** The number on the search's clock of a task's `nth` evaluation, from 1. */
export function onClock({ clock, size, skip }: Lane, nth: number): number {
  return clock + nth + skip * Math.floor(Math.max(nth - 1, 0) / size);
}
