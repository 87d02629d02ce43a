import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { onLinearScale } from '@skerry/core';
import type { Redis } from 'ioredis';
import pLimit from 'p-limit';
import { SEARCH_VERSION } from '../../engine/plan.ts';
import { slotsFor } from '../execution/local-executor.ts';
import { fingerprintOf } from '../objectives/fingerprint.ts';
import { digestsOf, pluginDigest, withPlugins } from '../objectives/plugins.ts';
import type { PluginFile, Problem } from '../problem.ts';
import { type Address, deleteKeys, parseAddress, within } from './connection.ts';
import { Link } from './link.ts';
import { BEAT_MS, channelOf, keysOf, type Message, type MessageOf, readMessage } from './protocol.ts';
import type { WorkerContext } from './service.ts';
import { Services } from './services.ts';

/** In beats: how long a coordinator may be silent before it is taken for dead. */
const SEARCH_LAPSE = 30;

interface Setup {
  url: string;
  problems: readonly Problem[];
  plugins: readonly PluginFile[];
  workers: number;
  log: (message: string) => void;
  warn: (message: string) => void;
}

interface Served {
  services?: Services;
  silence: number;
  ending?: Promise<void>;
}

/** Listens for searches of its own problems, and serves their queues. Nothing that it hears can name code to run. */
export class RedisWorker {
  private readonly id = randomBytes(8).toString('hex');
  private readonly address: Address;
  private readonly fingerprints: string[];
  private readonly searches = new Map<string, Served>();
  private plugins: readonly PluginFile[];
  private slots: number;

  constructor(private readonly setup: Setup) {
    this.address = parseAddress(setup.url);
    this.fingerprints = setup.problems.map(fingerprintOf);
    this.plugins = setup.plugins;
    this.slots = Math.max(...setup.problems.map((problem) => slotsFor(problem, setup.workers)));
  }

  async serve(signal = new AbortController().signal): Promise<void> {
    const { address, setup } = this;
    const link = new Link(address, setup.warn);
    const { client } = link;
    const subscriber = await link.open(channelOf(address));
    const context: WorkerContext = { client, workers: setup.workers, limit: pLimit(this.slots), warn: setup.warn };
    const timer = setInterval(() => this.beat(client), BEAT_MS);
    try {
      subscriber.on('message', (_, text) => this.hear(readMessage(text), context));
      this.beat(client);
      setup.log(
        `Serving ${setup.problems.map(({ name }) => name).join(', ')} at ${address.label}, ${this.slots} at a time. Ready.`,
      );
      if (!signal.aborted) await Promise.race([once(signal, 'abort'), link.broken]);
    } finally {
      clearInterval(timer);
      subscriber.disconnect();
      this.slots = 0;
      await Promise.all([...this.searches.keys()].map((search) => this.leave(search, client, false)));
      await within(500, this.greet(client));
      link.close();
    }
  }

  private hear(message: Message | undefined, context: WorkerContext): void {
    if (message?.kind === 'roll-call') void this.greet(context.client);
    if (message?.kind === 'ended') void this.leave(message.search, context.client, true);
    if (message?.kind === 'queues') this.searches.get(message.search)?.services?.follow(message.open);
    if (message?.kind !== 'search') return;
    const served = this.searches.get(message.search);
    if (served) served.silence = 0;
    else if (message.protocol === SEARCH_VERSION) this.join(message, context);
    else this.refuse(message);
    this.searches.get(message.search)?.services?.follow(message.open);
  }

  private refuse({ search, protocol }: MessageOf<'search'>): void {
    this.searches.set(search, { silence: 0 });
    this.setup.warn(
      `Refusing search ${search}: it has search version ${protocol}, and this worker ${SEARCH_VERSION}. Install the same release of Skerry on both.`,
    );
  }

  private join({ search, problems }: MessageOf<'search'>, context: WorkerContext): void {
    // A resumed search replaces the one that was killed.
    const stem = search.split('-')[0];
    for (const other of this.searches.keys()) if (other.startsWith(stem)) void this.leave(other, context.client, true);
    this.plugins = this.plugins.filter((file) => this.isPluginUnchanged(file));
    let reason = "its problem is not this worker's.";
    const matches = problems.flatMap((terms, i): [number, Problem][] => {
      const { fingerprint, starts, onError, evalTimeout } = terms;
      const index = this.fingerprints.indexOf(fingerprint);
      if (index < 0 || !this.isUnchanged(index)) return [];
      const wanted = terms.plugins ?? [];
      const plugins = this.plugins.filter(({ digest }) => wanted.includes(digest));
      if (plugins.length < wanted.length) {
        reason =
          'it has a plug-in that this worker lacks, or another version of one. Give the same files with --plugin.';
        return [];
      }
      const own = this.setup.problems[index];
      if (!starts.every((x) => own.variables.every(({ bounds }, j) => x[j] >= bounds[0] && x[j] <= bounds[1])))
        return [];
      // The file is the coordinator's. A worker only sends lines.
      const log = terms.logged ? '' : undefined;
      const variables = terms.linear ? onLinearScale(own.variables) : own.variables;
      const problem = { ...own, variables, starts, onError, log, evalTimeout: evalTimeout ?? own.evalTimeout };
      return [[i, withPlugins(problem, plugins)]];
    });
    const services = matches.length > 0 ? new Services(search, new Map(matches), context) : undefined;
    this.searches.set(search, { services, silence: 0 });
    this.setup.log(services ? `Joined search ${search}.` : `Passing over search ${search}: ${reason}`);
    void this.greet(context.client);
  }

  /** Each search loads the objective anew, so its files must still be the ones that were fingerprinted. */
  private isUnchanged(index: number): boolean {
    const problem = this.setup.problems[index];
    try {
      if (fingerprintOf(problem) === this.fingerprints[index]) return true;
    } catch {
      // A file that has gone has changed.
    }
    this.setup.warn(`${problem.name} has changed since this worker started. Start the worker again to serve it.`);
    this.fingerprints[index] = '';
    return false;
  }

  private isPluginUnchanged({ path, digest }: PluginFile): boolean {
    try {
      if (pluginDigest(path) === digest) return true;
    } catch {
      // A file that has gone has changed.
    }
    this.setup.warn(`The plug-in ${path} has changed since this worker started. Start the worker again to use it.`);
    return false;
  }

  private async leave(search: string, client: Redis, over: boolean): Promise<void> {
    const served = this.searches.get(search);
    if (!served) return;
    const end = async (): Promise<void> => {
      await served.services?.close(!over);
      if (over && served.services)
        await within(
          5000,
          deleteKeys(client, keysOf(search)).catch(() => {}),
        );
      this.searches.delete(search);
      void this.greet(client);
    };
    await (served.ending ??= end());
  }

  private beat(client: Redis): void {
    if (client.status !== 'ready') return;
    for (const [search, served] of this.searches)
      if (++served.silence > SEARCH_LAPSE) void this.leave(search, client, true);
    void this.greet(client);
  }

  private async greet(client: Redis): Promise<void> {
    const { id: worker, slots, fingerprints } = this;
    const message: Message = {
      kind: 'worker',
      protocol: SEARCH_VERSION,
      worker,
      slots,
      fingerprints,
      plugins: digestsOf(this.plugins),
      searches: [...this.searches.keys()],
    };
    await client.publish(channelOf(this.address), JSON.stringify(message)).catch(() => {});
  }
}
