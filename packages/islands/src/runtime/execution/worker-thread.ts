import { MessageChannel, parentPort, workerData } from 'node:worker_threads';
import { copyOf } from '@skerry/core';
import { type Endpoint, wrap } from 'comlink';
import type { Problem } from '../problem.ts';
import { divertOutput } from './divert-output.ts';
import type { Job, JobResult, Listener } from './executor.ts';
import { JobRunner } from './job-runner.ts';

export interface ThreadData {
  problems: readonly Problem[];
  /** Its `SKERRY_WORKER`. */
  number: number;
  pulse: Int32Array;
  recalled: Int32Array;
  halted: Int32Array;
}

divertOutput();
const { problems, number, pulse, recalled, halted } = workerData as ThreadData;
// A thread has an environment of its own, which the processes of a module inherit.
process.env.SKERRY_WORKER = String(number);
const { port1, port2 } = new MessageChannel();
parentPort?.postMessage({ listenerPort: port2 }, [port2]);
const coordinator = wrap<Listener>(port1 as unknown as Endpoint);

const runner = new JobRunner(problems, {
  report: (report) => void coordinator.report(report),
  warn: (message) => void coordinator.warn(message),
  pulse,
  isRecalled: () => Atomics.load(recalled, 0) === 1,
  isHalted: () => Atomics.load(halted, 0) === 1,
});

// The flag reaches a thread that computes, and this message one that waits.
port1.on('message', (message) => message === 'halt' && runner.abandon());

export default async function runJob(job: Job): Promise<JobResult> {
  // A message's lists of numbers are slow, and so become all others that meet the same code.
  const result = await runner.run(copyOf(job));
  const last = result.outcomes.at(-1);
  if (last?.kind === 'failed') {
    // Anything may have been thrown, and not everything can be sent.
    const { cause } = last.failure;
    last.failure.cause =
      cause instanceof Error ? Object.assign(new Error(cause.message), { stack: cause.stack }) : undefined;
  }
  return result;
}
