import { type Command, Redis, type RedisOptions } from 'ioredis';
import { codeOf, messageOf, RunError } from '../../common/errors.ts';
import { type Address, CONNECT_MS, RETRY_MS, within } from './connection.ts';
import { PREFIX } from './protocol.ts';

/** Replies that say "not now". Before Redis 7, one from inside a script has other words in front. */
const PASSING =
  /(?:^|[ :]-)(?:OOM|READONLY|MISCONF|BUSY|LOADING|MASTERDOWN|NOREPLICAS|TRYAGAIN|UNBLOCKED) |^ERR max number of clients/;
const FORBIDDEN = /^NOPERM|user executing the script|ACL failure/;
const UNKNOWN_USER = /^(?:NOAUTH|WRONGPASS)/;
const HANDSHAKE = ['hello', 'auth', 'select', 'client', 'info'];

type Settings = Omit<RedisOptions, 'replyMapping'>;

/** Advice for a reply that waiting will not change. */
function lastingFault(reply: string): string | undefined {
  if (UNKNOWN_USER.test(reply))
    return 'the password is missing or wrong. Put it in the URL or in SKERRY_REDIS_PASSWORD';
  if (FORBIDDEN.test(reply))
    return `its ACL forbids what Skerry needs (${briefly(reply)}). Give the user "~${PREFIX}:* &${PREFIX}:* +@all -@dangerous +info"`;
  if (/DB index is out of range|SELECT is not allowed/.test(reply))
    return 'it has no database of that number. Give a lower one, or none';
  return undefined;
}

function briefly(reply: string): string {
  return reply.replace(/ script: \w+, on @.*/, '').split(/\.(?: |$)/)[0];
}

/**
 * All of a process's connections to one Redis. A command that is refused for the time being waits, as it does while
 * Redis is away, so that neither BullMQ nor the search sees it fail.
 */
export class Link {
  readonly client: Redis;
  /** Rejects when Redis refuses something for good. */
  readonly broken: Promise<never>;
  private fail: (error: RunError) => void = () => {};
  private opened = false;
  private lost = false;
  private refusing = false;
  private calm: NodeJS.Timeout | undefined;
  private cause: unknown;

  constructor(
    readonly address: Address,
    private readonly warn: (message: string) => void,
  ) {
    this.broken = new Promise((_, reject) => (this.fail = reject));
    this.broken.catch(() => {});
    this.client = new Connection(this, { ...address.options, lazyConnect: true, maxRetriesPerRequest: null });
    this.client.on('reconnecting', () => {
      if (!this.opened || this.lost || this.refusing) return;
      this.lost = true;
      warn(`Lost Redis at ${address.label}. Waiting for it to come back.`);
    });
    this.client.on('ready', () => {
      if (this.lost && !this.refusing) warn(`Redis at ${address.label} is back.`);
      this.lost = false;
    });
  }

  /** Fails at once if Redis is not there, but afterwards reconnects for as long as it takes. Gives a subscriber. */
  async open(channel: string): Promise<Redis> {
    const subscriber = this.client.duplicate({ lazyConnect: true });
    const ready = async (): Promise<void> => {
      await this.client.connect();
      // BullMQ asks for INFO, but only once there is work.
      await this.client.info('server');
      await subscriber.connect();
      await subscriber.subscribe(channel);
    };
    try {
      await within(CONNECT_MS + 500, Promise.race([this.broken, ready()]), () =>
        Promise.reject(new Error('it does not answer')),
      );
      this.opened = true;
      return subscriber;
    } catch (error) {
      this.close();
      subscriber.disconnect();
      if (error instanceof RunError) throw error;
      const { cause = error } = this;
      const [first] = cause instanceof AggregateError ? (cause.errors as unknown[]) : [cause];
      if (['EPIPE', 'ECONNRESET'].includes(String(codeOf(first))))
        throw this.unusable('it hung up. It may have all the clients that it allows, or expect TLS (rediss://)');
      throw this.unusable(messageOf(first).replace(/\.$/, ''));
    }
  }

  close(): void {
    this.opened = false;
    clearTimeout(this.calm);
    this.client.disconnect();
  }

  /** Takes note of an error, and says whether it will pass. */
  judge(error: unknown): boolean {
    this.cause ??= error;
    const reply = messageOf(error);
    const fault = lastingFault(reply);
    if (fault) this.fail(this.unusable(fault));
    if (!PASSING.test(reply)) return false;
    // A server that turns replica first unblocks its readers. What it answers next names the cause.
    if (!this.opened || reply.startsWith('UNBLOCKED')) return true;
    const { label } = this.address;
    if (!this.refusing) this.warn(`Redis at ${label} refuses work (${briefly(reply)}). Waiting for it to recover.`);
    this.refusing = true;
    // Some commands get through even now, so it has recovered only when the refusals have stopped.
    clearTimeout(this.calm);
    this.calm = setTimeout(() => {
      this.refusing = false;
      if (this.client.status === 'ready') this.warn(`Redis at ${label} is back.`);
    }, 4 * RETRY_MS).unref();
    return true;
  }

  private unusable(reason: string): RunError {
    return new RunError(`Cannot use Redis at ${this.address.label}: ${reason}.`);
  }
}

class Connection extends Redis {
  private readonly watched = new WeakSet<Command>();
  private closed = false;

  constructor(
    private readonly link: Link,
    private readonly settings: Settings,
  ) {
    // After a failover the same name leads to another server, which only a new connection reaches.
    super({ ...settings, reconnectOnError: ({ message }) => message.includes('READONLY ') });
    this.setMaxListeners(0);
    this.on('error', (error: Error & { command?: { name: string } }) => {
      link.judge(error);
      // ioredis would go on in database 0.
      if (error.command?.name === 'select') this.disconnect(true);
    });
  }

  /** BullMQ makes its blocking connections with this. It would give up on a lazy one whose first attempt failed. */
  override duplicate<Same>(override?: Settings): Same {
    return new Connection(this.link, { ...this.settings, lazyConnect: false, ...override }) as Same;
  }

  override connect(): Promise<void> {
    this.closed = false;
    return super.connect();
  }

  override disconnect(reconnect = false): void {
    this.closed ||= !reconnect;
    super.disconnect(reconnect);
  }

  override sendCommand(...[command, stream]: Parameters<Redis['sendCommand']>): unknown {
    // A failed handshake starts again by itself, and a part of a pipeline cannot be sent alone.
    const repeatable = !stream && !(this.status === 'connect' && HANDSHAKE.includes(command.name));
    if (repeatable && !this.watched.has(command)) {
      this.watched.add(command);
      const { reject } = command;
      command.reject = (error) => {
        if (this.closed || !this.link.judge(error)) return reject(error);
        setTimeout(() => (this.closed ? reject(error) : this.sendCommand(command)), RETRY_MS);
      };
    }
    return super.sendCommand(command, stream);
  }
}
