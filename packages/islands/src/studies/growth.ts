import { createHash } from 'node:crypto';
import type { RunRecord } from '../runtime/tasks/whole-run.ts';
import { type Design, placeOf, runAt } from './design.ts';

/**
 * A study's log is only ever added to, yet new arms and problems renumber its runs, and a larger budget outdates them. So once a
 * study has grown, each record says what it is a run of. Those that do not say are of the study as it began.
 */
export interface LoggedRecord extends RunRecord {
  of?: { problem: number; arm: string; seed: number; budget: number };
}

/** Translates between the runs of a design and the lines of its log. */
export class LogIndex {
  /** A digest of each arm's name and options. */
  private readonly arms: string[];

  constructor(private readonly design: Design) {
    this.arms = (design.config.arms ?? []).map((arm) =>
      createHash('sha256').update(JSON.stringify(arm)).digest('hex').slice(0, 12),
    );
  }

  toLog(run: number, record: RunRecord): LoggedRecord {
    const { first, problems, arms } = this.design;
    if (!first) return record;
    const { problem, arm, seed } = placeOf(run, problems.length, arms.length);
    return { ...record, of: { problem, arm: this.arms[arm], seed, budget: problems[problem].budget } };
  }

  /** The run that a line is of. Undefined if it is none of the design's. */
  runOf(logged: number, { of }: LoggedRecord): number | undefined {
    const { first, problems, arms, seeds } = this.design;
    const place = of
      ? { ...of, arm: this.arms.indexOf(of.arm) }
      : placeOf(logged, first?.budgets.length ?? problems.length, first?.arms ?? arms.length);
    if (place.problem >= problems.length) return undefined;
    const { budget } = problems[place.problem];
    const current = (of?.budget ?? first?.budgets[place.problem] ?? budget) === budget;
    return current && place.arm >= 0 && place.seed < seeds ? runAt(place, problems.length, arms.length) : undefined;
  }
}

/** The number that a run has after its study has grown. Undefined if its budget was raised. */
export function renumbered(run: number, before: Design, after: Design): number | undefined {
  const place = placeOf(run, before.problems.length, before.arms.length);
  const kept = before.problems[place.problem].budget === after.problems[place.problem].budget;
  return kept ? runAt(place, after.problems.length, after.arms.length) : undefined;
}
