import { createHash, randomBytes } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { InputError } from '../../common/errors.ts';
import { SEARCH_VERSION } from '../../engine/plan.ts';
import type { Executor, Job, JobResult, Listener } from '../execution/executor.ts';
import { hasClosures, type Problem } from '../problem.ts';
import { type Address, deleteKeys, parseAddress, within } from './connection.ts';
import { Link } from './link.ts';
import {
  BEAT_MS,
  channelOf,
  keysOf,
  type Message,
  type MessageOf,
  type Needs,
  needsOf,
  PREFIX,
  queueName,
  readMessage,
  serves,
} from './protocol.ts';
import { SearchQueue } from './search-queue.ts';

/** In beats: how long a worker may be silent, and how long to wait before saying that there is none. */
const WORKER_LAPSE = 4;
const PATIENCE = 3;
/** An open queue costs every worker a connection and threads, so idle ones are closed beyond this many. */
const MOST_QUEUES = 32;

interface Setup {
  url: string;
  problems: readonly Problem[];
  folder: string | undefined;
  listener: Listener;
  onSlots: () => void;
}

export async function openRedisExecutor(setup: Setup): Promise<Executor> {
  if (setup.problems.some(hasClosures)) {
    throw new InputError(
      'a function cannot be sent to other machines. Put the objective and constraints in a module.',
      ['redis'],
    );
  }
  const address = parseAddress(setup.url);
  const link = new Link(address, (message) => setup.listener.warn(message));
  // Every call on one folder has the same stem, so a resume can clear away what a killed coordinator left.
  const origin = setup.folder ? hostname() + realpathSync(setup.folder) : randomBytes(16);
  const stem = createHash('sha256').update(origin).digest('hex').slice(0, 16);
  const subscriber = await link.open(channelOf(address));
  // Clearing up must not hold back a search that could be interrupted while it waits. The end clears up again.
  await within(
    5000,
    deleteKeys(link.client, keysOf(stem)).catch(() => {}),
  );
  return new RedisExecutor(setup, link, subscriber, stem);
}

/** Sends jobs to `skerry worker` processes. Each search has queues of its own, one for each problem. */
class RedisExecutor implements Executor {
  readonly overheadMs = 1;
  readonly remote = true;
  slots = 1;
  private readonly search: string;
  private readonly announcement: MessageOf<'search'>;
  /** By problem, the one used longest ago first. */
  private readonly queues = new Map<number, SearchQueue>();
  private readonly closing = new Set<Promise<void>>();
  private readonly workers = new Map<string, MessageOf<'worker'> & { silence: number }>();
  private readonly refusedVersions = new Set<number>();
  private readonly missedPlugins = new Set<string>();
  private readonly timer: NodeJS.Timeout;
  private readonly address: Address;
  private readonly client: Redis;
  private failure: Error | undefined;
  private probing = false;
  private beatsUnserved = 0;

  constructor(
    private readonly setup: Setup,
    private readonly link: Link,
    private readonly subscriber: Redis,
    private readonly stem: string,
  ) {
    const { problems } = setup;
    this.address = link.address;
    this.client = link.client;
    this.search = `${stem}-${randomBytes(4).toString('hex')}`;
    this.announcement = {
      kind: 'search',
      protocol: SEARCH_VERSION,
      search: this.search,
      open: [],
      problems: problems.map((problem) => ({
        ...needsOf(problem),
        linear: problem.variables.some(({ linear }) => linear),
        starts: problem.starts,
        onError: problem.onError,
        evalTimeout: problem.evalTimeout,
        ...(problem.log !== undefined && { logged: true }),
      })),
    };
    link.broken.catch((error: Error) => {
      this.failure = error;
      for (const queue of this.queues.values()) queue.abandon(error);
    });
    subscriber.on('message', (_, text) => this.hear(readMessage(text)));
    this.timer = setInterval(() => this.beat(), BEAT_MS);
    this.publish(this.announcement);
  }

  get vacant(): boolean {
    return this.matching().length === 0;
  }

  run(job: Job): Promise<JobResult> {
    if (this.failure) return Promise.reject(this.failure);
    const queue = this.queues.get(job.problem) ?? this.openQueue(job.problem);
    this.queues.delete(job.problem);
    this.queues.set(job.problem, queue);
    return queue.run(job);
  }

  /** Workers write to a queue until they have let go of it, so its keys are deleted after that. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    const serving = (): boolean => [...this.workers.values()].some(({ searches }) => searches.includes(this.search));
    this.publish({ kind: 'ended', search: this.search });
    await Promise.all([...this.closing, ...[...this.queues.values()].map((queue) => queue.close())]);
    for (let waited = 0; waited < 1500 && serving() && this.client.status === 'ready'; waited += 10) await sleep(10);
    await within(
      this.client.status === 'ready' ? 5000 : 0,
      deleteKeys(this.client, keysOf(this.stem)).catch(() => {}),
    );
    this.link.close();
    this.subscriber.disconnect();
  }

  private openQueue(problem: number): SearchQueue {
    for (const [other, queue] of this.queues) {
      if (this.queues.size < MOST_QUEUES) break;
      if (queue.busy) continue;
      this.queues.delete(other);
      const closed: Promise<void> = queue.close().finally(() => this.closing.delete(closed));
      this.closing.add(closed);
    }
    const open = (this.announcement.open = [...this.queues.keys(), problem]);
    this.publish({ kind: 'queues', search: this.search, open });
    return new SearchQueue(queueName(this.search, problem), this.client, this.setup.listener);
  }

  private publish(message: Message): void {
    this.client.publish(channelOf(this.address), JSON.stringify(message)).catch(() => {});
  }

  private hear(message: Message | undefined): void {
    if (message?.kind !== 'worker') return;
    const known = this.workers.has(message.worker);
    if (message.protocol !== SEARCH_VERSION && !this.refusedVersions.has(message.protocol)) {
      this.refusedVersions.add(message.protocol);
      this.setup.listener.warn(
        `Refusing workers of search version ${message.protocol}: this search has version ${SEARCH_VERSION}. Install the same release of Skerry on every machine.`,
      );
    }
    this.warnOfPlugins(message);
    if (message.slots === 0) this.workers.delete(message.worker);
    else this.workers.set(message.worker, { ...message, silence: 0 });
    if (!known && !message.searches.includes(this.search) && [...this.queues.values()].some((queue) => queue.busy))
      this.publish(this.announcement);
    this.countSlots();
  }

  /** A worker that has the objective was meant for this search, so its user should hear why it is idle. */
  private warnOfPlugins(worker: MessageOf<'worker'>): void {
    const { problems } = this.announcement;
    if (!problems.some(({ fingerprint }) => worker.fingerprints.includes(fingerprint))) return;
    for (const { path, digest } of this.setup.problems[0].plugins?.files ?? []) {
      if (worker.plugins?.includes(digest) || this.missedPlugins.has(path)) continue;
      this.missedPlugins.add(path);
      this.setup.listener.warn(
        `Not using workers that lack the plug-in ${path}, or have another version of it. Start them with --plugin and a copy of that file.`,
      );
    }
  }

  private matching(wanted: readonly Needs[] = this.announcement.problems): MessageOf<'worker'>[] {
    return [...this.workers.values()].filter((worker) => serves(worker, wanted));
  }

  private countSlots(): void {
    // The count stays as it was when all have gone, since their jobs are still in the queue.
    this.slots = this.matching().reduce((sum, { slots }) => sum + slots, 0) || this.slots;
    this.setup.onSlots();
  }

  /** While every job is with a worker this end writes nothing else, and would not learn why they have stalled. */
  private async probe(): Promise<void> {
    if (this.probing) return;
    this.probing = true;
    await this.client.set(`${PREFIX}:${this.search}-probe`, '', 'PX', BEAT_MS).catch(() => {});
    this.probing = false;
  }

  private beat(): void {
    if (this.client.status !== 'ready') return;
    this.publish(this.announcement);
    void this.probe();
    for (const [id, worker] of this.workers) if (++worker.silence > WORKER_LAPSE) this.workers.delete(id);
    this.countSlots();
    for (const queue of this.queues.values()) void queue.restoreLost();
    const unserved = this.announcement.problems.findIndex((needs) => this.matching([needs]).length === 0);
    this.beatsUnserved = unserved < 0 ? 0 : this.beatsUnserved + 1;
    if (this.beatsUnserved !== PATIENCE) return;
    const { name, plugins } = this.setup.problems[unserved];
    const others =
      this.workers.size > 0
        ? ` ${this.workers.size} there have another objective, bounds, direction, constraints${plugins ? ', plug-in' : ''} or version of Skerry.`
        : '';
    this.setup.listener.warn(
      `No matching worker at ${this.address.label} for ${name}.${others} ` +
        `Waiting; start one with "skerry worker --redis URL" and the same objective${plugins ? ' and --plugin' : ''} flags or config file.`,
    );
  }
}
