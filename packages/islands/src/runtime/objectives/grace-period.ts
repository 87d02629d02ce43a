import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '../../common/is-record.ts';
import { BadAnswer } from '../problem.ts';
import { isThenable } from './time-limit.ts';

/** How long a signal to the whole job is given to reach this process, after one of the objective's has ended. */
const GRACE_MS = 2000;
const SIGNALLED_GRACE_MS = 5000;
/** As names, and as the exit codes that a shell gives for them. */
const JOB_SIGNALS: unknown[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 129, 130, 143];

/** Node's errors for a child process have `signal`, and so do ours for a command. */
export function isFromProcess(error: unknown): error is Error & Record<string, unknown> {
  return isRecord(error) && 'signal' in error;
}

function wasSignalled(error: unknown): boolean {
  return isFromProcess(error) && [error.signal, error.status, error.code].some((end) => JOB_SIGNALS.includes(end));
}

/**
 * Schedulers signal every process of a job, and the objective's may hear it first and end in any way. So the failure of
 * a process is held back until the signal has had time to stop the search. Where failures are skipped they may be many,
 * so a quick one is put to the test instead: `again` tries the point in a process that cannot have had the signal.
 */
export function withGracePeriod<T>(
  call: (argument: T, seed?: number) => unknown,
  again: ((argument: T, seed?: number) => unknown) | undefined,
  isHalted: () => boolean,
): (argument: T, copy: () => T, seed?: number) => unknown {
  const confirm = async (error: unknown, copy: () => T, ms: number, seed?: number): Promise<unknown> => {
    if (!isFromProcess(error)) throw error;
    if (again && !(error instanceof BadAnswer) && !isHalted() && (ms < GRACE_MS || wasSignalled(error))) {
      try {
        return await again(copy(), seed);
      } catch (second) {
        if (!wasSignalled(second)) throw second;
      }
    }
    await sleep(wasSignalled(error) ? SIGNALLED_GRACE_MS : GRACE_MS, undefined, { ref: false });
    throw error;
  };
  return (argument, copy, seed) => {
    // Only a second try needs the time, and reading the clock would show on a quick objective.
    const began = again ? Date.now() : 0;
    try {
      const answer = call(argument, seed);
      if (!isThenable(answer)) return answer;
      return Promise.resolve(answer).catch((error: unknown) => confirm(error, copy, Date.now() - began, seed));
    } catch (error) {
      if (!isFromProcess(error)) throw error;
      return confirm(error, copy, Date.now() - began, seed);
    }
  };
}
