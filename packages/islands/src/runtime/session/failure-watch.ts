import { clamp } from '@skerry/core';
import { type Failure, objectiveFailed, type RunError } from '../../common/errors.ts';
import { withCommas } from '../../common/with-commas.ts';
import type { Problem, Tally } from '../problem.ts';

/** An objective that works on a hundredth of the box almost never fails so many times from the start. */
const MOST_FAILURES = 1000;
const LEAST_FAILURES = 100;

/**
 * Gives up on an objective whose failures are skipped, if it has failed many times and never once answered. It only
 * ever stops a search, so it cannot change the result of one that goes on.
 */
export class FailureWatch {
  private answered = false;
  private failed = 0;
  private failure: Failure | undefined;

  constructor(private readonly problem: Problem) {}

  /** Returns the error to stop with, if it is time. */
  add({ answered, failed, failure }: Tally): RunError | undefined {
    this.answered ||= answered;
    this.failed += failed;
    this.failure ??= failure;
    return this.failed >= clamp(this.problem.budget / 4, LEAST_FAILURES, MOST_FAILURES) ? this.verdict() : undefined;
  }

  /** Undefined unless every call so far has failed. */
  verdict(): RunError | undefined {
    if (this.answered || !this.failure) return undefined;
    const message = `failed at all ${withCommas(this.failed)} points tried. If it works only in a small part of the box, give a starting point there. It ${this.failure.message}`;
    return objectiveFailed({ message, x: this.failure.x }, this.problem.variables);
  }
}
