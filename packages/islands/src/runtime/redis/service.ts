import { Space } from '@skerry/core';
import { type Job as QueuedJob, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { LimitFunction } from 'p-limit';
import { encode } from '../../common/codec.ts';
import { messageOf } from '../../common/errors.ts';
import { type Executor, type Job, type LogPiece, ThreadDeath } from '../execution/executor.ts';
import { openLocalExecutor } from '../execution/local-executor.ts';
import type { Problem } from '../problem.ts';
import { within } from './connection.ts';
import { jobReader } from './job-schema.ts';
import { LEAVING, PREFIX } from './protocol.ts';
import type { News, Reply } from './search-queue.ts';

/**
 * Tasks run on other threads, so this one is always free to renew locks, and they can be short: a killed worker's job
 * goes to another within about eight seconds.
 */
const LOCKS = { lockDuration: 6000, stalledInterval: 1000, maxStalledCount: 5 };

export interface WorkerContext {
  client: Redis;
  workers: number;
  /** Shared by all the queues that this process serves. */
  limit: LimitFunction;
  warn: (message: string) => void;
}

/** A worker's end of one queue. Its threads end with it, and with them any task of a search that has stopped. */
export class Service {
  private readonly worker: Worker<unknown, string>;
  private readonly readJob: (data: unknown) => Job;
  private readonly running = new Map<number, QueuedJob>();
  /** By job, the rows of the log that Redis has not yet taken. The job's reply brings them. */
  private readonly unsent = new Map<number, Set<LogPiece>>();
  private readonly aborts = new Set<(error: Error) => void>();
  private executor: Promise<Executor> | undefined;
  private closed = false;

  constructor(
    queue: string,
    private readonly problem: Problem,
    private readonly context: WorkerContext,
    private readonly onJobEnd: () => void,
  ) {
    this.readJob = jobReader(new Space(problem.variables).dimension);
    const options = {
      ...LOCKS,
      connection: context.client,
      prefix: PREFIX,
      concurrency: context.limit.concurrency,
      runRetryDelay: 500,
    };
    this.worker = new Worker(queue, (queued) => this.process(queued), options);
    // Outages are reported once by the shared connection, and a lost lock only means that the job runs again.
    this.worker.on('error', () => {});
  }

  get load(): number {
    return this.running.size;
  }

  /** With `handBack`, the jobs under way fail at once, so that the coordinator sends them elsewhere. */
  async close(handBack: boolean): Promise<void> {
    this.closed = true;
    const closing = this.worker.close(!handBack).catch(() => {});
    for (const abort of this.aborts) abort(new Error(LEAVING));
    await within(2000, closing, () => void this.worker.disconnect().catch(() => {}));
    await (await this.executor)?.close();
  }

  private async process(queued: QueuedJob<unknown>): Promise<string> {
    let job: Job;
    try {
      job = { ...this.readJob(queued.data), problem: 0 };
    } catch (error) {
      this.context.warn(`Refused an invalid job: ${messageOf(error)}`);
      throw new UnrecoverableError(`a worker found it invalid (${messageOf(error)})`);
    }
    this.running.set(job.id, queued);
    this.unsent.set(job.id, new Set());
    try {
      return encode(await this.context.limit(() => this.run(job)));
    } finally {
      this.running.delete(job.id);
      this.unsent.delete(job.id);
      this.onJobEnd();
    }
  }

  private async run(job: Job): Promise<Reply> {
    if (this.closed) throw new Error(LEAVING);
    const executor = await (this.executor ??= openLocalExecutor([this.problem], this.context.workers, {
      report: (report) => this.send(this.running.get(report.job), { report }),
      warn: (warning) => this.send([...this.running.values()].at(0), { warning }),
    }));
    let abort: (error: Error) => void = () => {};
    try {
      const result = await new Promise<Awaited<ReturnType<Executor['run']>>>((resolve, reject) => {
        this.aborts.add((abort = reject));
        executor.run(job).then(resolve, reject);
      });
      // A piece may come twice, but no more.
      const brought = new Set(result.log?.map(({ id }) => id));
      const unsent = [...(this.unsent.get(job.id) ?? [])].filter(({ id }) => !brought.has(id));
      return { result: unsent.length > 0 ? { ...result, log: [...unsent, ...(result.log ?? [])] } : result };
    } catch (error) {
      if (error instanceof ThreadDeath) return { death: error.message, certain: error.certain };
      throw error;
    } finally {
      this.aborts.delete(abort);
    }
  }

  private send(queued: QueuedJob | undefined, news: News): void {
    if (this.closed) return;
    const piece = 'report' in news ? news.report.log : undefined;
    const unsent = 'report' in news ? this.unsent.get(news.report.job) : undefined;
    if (piece) unsent?.add(piece);
    queued?.updateProgress(encode(news)).then(
      () => piece && unsent?.delete(piece),
      () => {},
    );
  }
}
