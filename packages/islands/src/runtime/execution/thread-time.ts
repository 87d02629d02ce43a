import { readFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';

/**
 * The processor time that this thread has used. Node 20 cannot tell it, but Linux can. Elsewhere it is the time in which the
 * event loop was not waiting, which is more on a crowded machine.
 */
export function threadSeconds(): number {
  try {
    return parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e9;
  } catch {
    return performance.eventLoopUtilization().active / 1000;
  }
}
