import { setTimeout as sleep } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import { type Endpoint, expose } from 'comlink';
import { Piscina } from 'piscina';
import { codeOf, messageOf, RunError } from '../../common/errors.ts';
import { takeWorkerNumber } from '../worker-number.ts';
import { type Problem, timedOut } from '../problem.ts';
import { type Executor, type Job, type JobResult, type Listener, ThreadDeath } from './executor.ts';
import { threadLimits } from './headroom.ts';
import { THREAD_ARGUMENTS, threadFile } from './thread-files.ts';
import type { ThreadData } from './worker-thread.ts';

/** A thread inside a blocking system call cannot be ended until the call returns. */
const CLOSE_MS = 2000;
const WATCH_MS = 250;
const NOT_STARTED = 'ERR_WORKER_INIT_FAILED';

/** Worker threads, started as they are needed. */
export class ThreadPool implements Executor {
  readonly overheadMs = 0.1;
  private threads: Thread[] = [];
  private halted = false;
  private shrunk = false;
  private readonly concurrency: number;

  constructor(
    private readonly problems: readonly Problem[],
    private workers: number,
    private readonly listener: Listener,
  ) {
    this.concurrency = Math.max(...problems.map(({ concurrency }) => concurrency));
  }

  get slots(): number {
    return this.workers * this.concurrency;
  }

  async run(job: Job): Promise<JobResult> {
    let thread: Thread | undefined;
    try {
      thread = this.leastBusy();
      return await thread.run(job);
    } catch (error) {
      this.threads = this.threads.filter((other) => other !== thread);
      const refused = codeOf(error) === NOT_STARTED;
      if (refused) this.shrink(error);
      await thread?.close();
      if (refused && !this.halted) return this.run(job);
      throw error;
    }
  }

  halt(): void {
    this.halted = true;
    for (const thread of this.threads) thread.halt();
  }

  recall(): void {
    for (const thread of this.threads) Atomics.store(thread.recalled, 0, 1);
  }

  async close(): Promise<void> {
    this.halted = true;
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  /** The system has refused a thread, which is no fault of the objective. */
  private shrink(error: unknown): void {
    const reason = `The system refused a worker thread (${messageOf(error)})`;
    if (this.threads.length === 0) throw new RunError(`${reason}. Raise its limits on processes, files or memory.`);
    if (!this.shrunk) this.listener.warn(`${reason}, so the search goes on with fewer workers.`);
    this.shrunk = true;
    this.workers = this.threads.length;
  }

  private leastBusy(): Thread {
    let best: Thread | undefined;
    for (const thread of this.threads) {
      if (thread.load === 0) return thread;
      if (!best || thread.load < best.load) best = thread;
    }
    if (best && this.threads.length >= this.workers) return best;
    const thread = new Thread(this.problems, this.listener);
    this.threads.push(thread);
    return thread;
  }
}

/**
 * A piscina pool of one. A shared pool would queue a second job on the first thread that is ready, however long the
 * first job is, and could not end one thread alone.
 */
class Thread {
  load = 0;
  readonly recalled = new Int32Array(new SharedArrayBuffer(4));
  private readonly halted = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = takeWorkerNumber();
  private port: MessagePort | undefined;
  private readonly pool: Piscina<Job, JobResult>;
  private readonly watchdog: NodeJS.Timeout | undefined;
  private death: ThreadDeath | undefined;
  private closing: Promise<unknown> | undefined;

  constructor(problems: readonly Problem[], listener: Listener) {
    const workerData: ThreadData = {
      problems,
      number: this.worker.number,
      recalled: this.recalled,
      halted: this.halted,
      pulse: new Int32Array(new SharedArrayBuffer(8)),
    };
    this.pool = new Piscina({
      filename: threadFile('worker'),
      execArgv: THREAD_ARGUMENTS,
      resourceLimits: threadLimits(),
      workerData,
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: 2 ** 16,
      idleTimeout: Infinity,
      // Waiting on atomics would freeze the timers and ports of an async objective.
      atomics: 'disabled',
      recordTiming: false,
    });
    this.pool.on('message', (message: { listenerPort?: MessagePort } | null) => {
      if (!message?.listenerPort) return;
      this.port = message.listenerPort;
      expose(listener, this.port as unknown as Endpoint);
    });
    // An error between jobs loses nothing, and piscina starts the thread again.
    this.pool.on('error', (error) => {
      if (!this.closing) listener.warn(`A worker thread died and was replaced: ${messageOf(error)}`);
    });
    const timeout = Math.max(...problems.map(({ evalTimeout }) => evalTimeout ?? 0));
    if (timeout > 0) this.watchdog = this.watch(workerData.pulse, timeout);
  }

  async run(job: Job): Promise<JobResult> {
    this.load++;
    Atomics.store(this.recalled, 0, 0);
    try {
      return await this.pool.run(job);
    } catch (error) {
      if (codeOf(error) === NOT_STARTED) throw error;
      throw (this.death ??= new ThreadDeath(`crashed its thread (${messageOf(error)})`));
    } finally {
      this.load--;
    }
  }

  halt(): void {
    Atomics.store(this.halted, 0, 1);
    this.port?.postMessage('halt');
  }

  close(): Promise<unknown> {
    clearInterval(this.watchdog);
    return (this.closing ??= Promise.race([this.pool.destroy(), sleep(CLOSE_MS, undefined, { ref: false })]).finally(
      this.worker.release,
    ));
  }

  /** The time limit inside the thread cannot break off a loop that follows an `await`, so that is done from here. */
  private watch(pulse: Int32Array, seconds: number): NodeJS.Timeout {
    let lastBeat = 0;
    let silentMs = 0;
    return setInterval(() => {
      const [begun, ended] = [Atomics.load(pulse, 0), Atomics.load(pulse, 1)];
      silentMs = begun === ended || begun + ended !== lastBeat ? 0 : silentMs + WATCH_MS;
      lastBeat = begun + ended;
      if (silentMs < 1000 * seconds + 2 * WATCH_MS) return;
      this.death = new ThreadDeath(timedOut(seconds).message, true);
      void this.close();
    }, WATCH_MS);
  }
}
