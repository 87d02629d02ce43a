import type { Meter } from '../execution/meter.ts';

const LEAST_SECONDS = 5;
/** A stall lasts this many times as long as the longest evaluation before it. */
const TIMES_LONGEST = 20;

/**
 * Warns once when evaluations that used to end have stopped ending. The function that it gives is called with the
 * seconds since the last call: counted so, a suspended process is not taken for a stalled one.
 */
export function watchForStall(meter: Meter, warn: (message: string) => void): (seconds: number) => void {
  let lastCount = 0;
  let silence = 0;
  let warned = false;
  return (seconds) => {
    const { count, longest } = meter.evaluated;
    silence = count === lastCount && count > 0 ? silence + seconds : 0;
    lastCount = count;
    if (warned || silence < Math.max(LEAST_SECONDS, TIMES_LONGEST * longest)) return;
    warned = true;
    warn(
      `No evaluation has ended for ${Math.round(silence)} s, far longer than any took before. If the objective can hang, give it a time limit with --eval-timeout.`,
    );
  };
}
