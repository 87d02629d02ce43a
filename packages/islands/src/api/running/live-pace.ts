import { clamp } from '@skerry/core';

/** When the files of running work are written again. All times are seconds since it began. */

interface Rule {
  /** When it is first due, whatever it costs. */
  first: number;
  /** The wait grows with the age of the work, up to this. */
  usual: number;
  /** The most of the time that it may take, which leaves the rest for the report. */
  share: number;
}

/** Work that is over in a few seconds writes no report but its last. */
const RULES = {
  progress: { first: 0, usual: 1, share: 0.002 },
  tables: { first: 1, usual: 5, share: 0.008 },
  report: { first: 5, usual: 10, share: 1 },
} satisfies Record<string, Rule>;

/** For all together. With the counting of peaks for the progress, that stays under 2%. */
const SHARE = 0.013;
const MOST_GROWTH = 2;

export type Chore = keyof typeof RULES;
export const CHORES = Object.keys(RULES) as Chore[];

/** A write after the first waits until it has been saved up for: at the cost of the last, and more if that is rising. */
export class LivePace {
  private readonly accounts = new Map<Chore, { end: number; last: number; cost: number; spent: number }>();
  private spent = 0;

  isDue(chore: Chore, now: number): boolean {
    const { first, usual, share } = RULES[chore];
    const account = this.accounts.get(chore);
    if (!account) return now >= first;
    const { end, cost, spent } = account;
    // Each leaves enough for the next write of those before it, which it could otherwise starve.
    const needed = CHORES.slice(0, CHORES.indexOf(chore)).reduce(
      (sum, other) => sum + (this.accounts.get(other)?.cost ?? 0),
      cost,
    );
    return now >= end + Math.min(end, usual) && spent + cost <= share * now && this.spent + needed <= SHARE * now;
  }

  done(chore: Chore, start: number, end: number): void {
    const before = this.accounts.get(chore);
    const last = end - start;
    const cost = last * clamp(before?.last ? last / before.last : 1, 1, MOST_GROWTH);
    this.accounts.set(chore, { end, last, cost, spent: before ? before.spent + last : 0 });
    if (before) this.spent += last;
  }
}
