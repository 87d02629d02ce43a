import { createContext, Script } from 'node:vm';
import { codeOf } from '../../common/errors.ts';
import { timedOut } from '../problem.ts';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/**
 * Makes a function throw, or its promise reject, once a call has taken `seconds`. V8 can break off even an endless
 * loop when it runs under a script's timeout, so the thread and its set-up survive. `pulse` counts the calls begun and
 * ended, for a watchdog on another thread.
 */
export function withTimeLimit<T, Seed>(
  call: (argument: T, seed?: Seed) => unknown,
  seconds: number,
  pulse: Int32Array = new Int32Array(2),
): (argument: T, seed?: Seed) => unknown {
  const script = new Script('call()');
  const context = createContext();
  return (argument, seed) => {
    const began = performance.now();
    let answer: unknown;
    context.call = () => call(argument, seed);
    Atomics.add(pulse, 0, 1);
    try {
      answer = script.runInContext(context, { timeout: Math.ceil(seconds * 1000), displayErrors: false });
    } catch (error) {
      throw codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? timedOut(seconds) : error;
    } finally {
      if (!isThenable(answer)) Atomics.add(pulse, 1, 1);
    }
    if (!isThenable(answer)) return answer;
    let timer: NodeJS.Timeout;
    const deadline = new Promise((_, reject) => {
      timer = setTimeout(() => reject(timedOut(seconds)), seconds * 1000 - (performance.now() - began)).unref();
    });
    return Promise.race([answer, deadline]).finally(() => {
      clearTimeout(timer);
      Atomics.add(pulse, 1, 1);
    });
  };
}
