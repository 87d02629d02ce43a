import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { decode, encode } from '../../common/codec.ts';
import { RunError } from '../../common/errors.ts';
import { type Job, type JobResult, type Listener, type Report, ThreadDeath } from '../execution/executor.ts';
import { within } from './connection.ts';
import { LEAVING, PREFIX } from './protocol.ts';

const MOST_FAILURES = 5;
/** A job that Redis does not know at this many checks in a row is lost, not on its way back. */
const MISSES = 2;
/** Replies and rows of the log travel as events. BullMQ would trim their stream by length, read or not. */
const UNTRIMMED = 1e12;
/** It is trimmed here instead, after so many have been read. */
const TRIM_EVERY = 200;

/** What a worker sends back. */
export type Reply = { result: JobResult } | { death: string; certain: boolean };
export type News = { report: Report } | { warning: string };

interface Pending {
  data: string;
  resolve: (result: JobResult) => void;
  reject: (error: Error) => void;
  failures: number;
  misses: number;
}

/** The coordinator's end of one BullMQ queue. A job may run twice, but only its first reply is taken. */
export class SearchQueue {
  private readonly queue: Queue<string>;
  private readonly events: QueueEvents;
  private readonly pending = new Map<string, Pending>();
  private checking = false;
  private untrimmed = 0;

  constructor(
    name: string,
    private readonly client: Redis,
    listener: Listener,
  ) {
    this.queue = new Queue(name, { connection: client, prefix: PREFIX, streams: { events: { maxLen: UNTRIMMED } } });
    this.events = new QueueEvents(name, { connection: client, prefix: PREFIX, lastEventId: '0-0' });
    // The shared connection reports outages.
    this.queue.on('error', () => {});
    this.events.on('error', () => {});
    this.events.on('completed', ({ jobId, returnvalue }) => this.complete(jobId, String(returnvalue)));
    this.events.on('failed', ({ jobId, failedReason }) => this.retry(jobId, failedReason));
    this.events.on('progress', ({ jobId, data }) => {
      if (!this.pending.has(jobId) || typeof data !== 'string') return;
      const news = decode(data) as News;
      if ('report' in news) listener.report(news.report);
      else listener.warn(news.warning);
    });
    for (const event of ['completed', 'failed', 'progress'] as const)
      this.events.on(event, (_: unknown, id: string) => this.trim(id));
  }

  get busy(): boolean {
    return this.pending.size > 0;
  }

  run(job: Job): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      const id = `job-${job.id}`;
      this.pending.set(id, { data: encode(job), resolve, reject, failures: 0, misses: 0 });
      this.add(id);
    });
  }

  /** Fails the jobs under way. */
  abandon(error: Error): void {
    for (const { reject } of this.pending.values()) reject(error);
    this.pending.clear();
  }

  /** Adds again the jobs that Redis has forgotten, as it may after a restart. */
  async restoreLost(): Promise<void> {
    if (this.checking) return;
    this.checking = true;
    // The setting is lost with the rest, and BullMQ then puts its own in.
    if (this.busy) this.client.hset(this.queue.toKey('meta'), 'opts.maxLenEvents', UNTRIMMED).catch(() => {});
    await Promise.allSettled(
      [...this.pending].map(async ([id, pending]) => {
        pending.misses = (await this.queue.getJobState(id)) === 'unknown' ? pending.misses + 1 : 0;
        if (pending.misses >= MISSES) this.add(id);
      }),
    );
    this.checking = false;
  }

  async close(): Promise<void> {
    this.pending.clear();
    await within(
      1000,
      Promise.allSettled([this.events.close(), this.queue.close()]),
      () => void this.events.disconnect().catch(() => {}),
    );
  }

  /** Drops the events before one that has been read. Redis before 6.2 can only delete them by name. */
  private trim(read: string): void {
    if (++this.untrimmed < TRIM_EVERY) return;
    this.untrimmed = 0;
    const [{ client }, key] = [this, this.queue.toKey('events')];
    client
      .xtrim(key, 'MINID', read)
      .catch(async () => client.xdel(key, ...(await client.xrange(key, '-', read)).map(([id]) => id)))
      .catch(() => {});
  }

  private add(id: string): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    pending.misses = 0;
    // BullMQ ignores an id that it holds already, so adding twice is safe.
    this.queue
      .add('task', pending.data, { jobId: id, removeOnComplete: true, removeOnFail: true })
      .catch((error: Error) => {
        if (error.name === 'ReplyError' && !error.message.startsWith('NOSCRIPT'))
          this.retry(id, `Redis refused it (${error.message})`);
      });
  }

  private complete(id: string, text: string): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    this.pending.delete(id);
    try {
      const reply = decode(text) as Reply;
      if ('result' in reply) pending.resolve(reply.result);
      else pending.reject(new ThreadDeath(reply.death, reply.certain));
    } catch {
      pending.reject(new RunError('A worker sent a reply that cannot be read.'));
    }
  }

  private retry(id: string, reason: string): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    if (reason === LEAVING || ++pending.failures < MOST_FAILURES) return this.add(id);
    this.pending.delete(id);
    pending.reject(new RunError(`A task failed ${MOST_FAILURES} times: ${reason}`));
  }
}
