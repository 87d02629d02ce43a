import { Redis, type RedisOptions } from 'ioredis';
import { InputError, messageOf, RunError } from '../../common/errors.ts';

const CONNECT_MS = 4000;

export interface Address {
  options: Pick<
    RedisOptions,
    'host' | 'port' | 'db' | 'username' | 'password' | 'tls' | 'family' | 'connectTimeout'
  > & { retryStrategy: () => number };
  /** Fit for logs: it has no password. */
  label: string;
}

/** The URL goes no further than this, so that no error of a library can repeat its password. */
export function parseAddress(text: string): Address {
  const url = new URL(text);
  const db = Number(url.pathname.slice(1) || 0);
  if (!Number.isInteger(db) || db < 0)
    throw new InputError('expected a database number after the port, as in redis://host:6379/0.', ['redis']);
  const unescaped = (part: string): string | undefined =>
    new URLSearchParams(`v=${part.replaceAll('+', '%2B').replaceAll('&', '%26')}`).get('v') || undefined;
  const port = Number(url.port || 6379);
  const options = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    db,
    family: 0,
    username: unescaped(url.username),
    password: unescaped(url.password) ?? (process.env.SKERRY_REDIS_PASSWORD || process.env.REDIS_PASSWORD || undefined),
    tls: url.protocol === 'rediss:' ? {} : undefined,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => 500,
  };
  return { options, label: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ''}` };
}

/** A connection that fails at once if Redis is not there, but afterwards reconnects for as long as it takes. */
export async function connect({ options, label }: Address): Promise<Redis> {
  const client = new Redis({ ...options, lazyConnect: true, maxRetriesPerRequest: null });
  let cause: unknown;
  client.on('error', (error) => (cause ??= error));
  try {
    const ready = client.connect().then(() => client.ping());
    await within(
      CONNECT_MS + 500,
      ready.then(() => undefined),
      () => Promise.reject(new Error('it does not answer')),
    );
    return client;
  } catch (error) {
    client.disconnect();
    const [first] = cause instanceof AggregateError ? (cause.errors as unknown[]) : [cause ?? error];
    const reason = messageOf(first).replace(/\.$/, '');
    const denied = /NOAUTH|WRONGPASS/.test(reason);
    throw new RunError(
      `Cannot use Redis at ${label}: ${denied ? 'the password is missing or wrong. Put it in the URL or in SKERRY_REDIS_PASSWORD' : reason}.`,
    );
  }
}

/** Commands wait for ever while Redis is away, so whatever must end is given a time. */
export async function within(
  ms: number,
  work: Promise<unknown>,
  otherwise: () => unknown = () => undefined,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resolve) => (timer = setTimeout(() => resolve(otherwise()), ms)));
  await Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Says once when the connection is lost, and once when it is back. */
export function reportOutages(client: Redis, { label }: Address, warn: (message: string) => void): void {
  let lost = false;
  client.on('reconnecting', () => {
    if (!lost) warn(`Lost Redis at ${label}. Waiting for it to come back.`);
    lost = true;
  });
  client.on('ready', () => {
    if (lost) warn(`Redis at ${label} is back.`);
    lost = false;
  });
}

export async function deleteKeys(client: Redis, pattern: string): Promise<void> {
  for await (const keys of client.scanStream({ match: pattern, count: 1000 }) as AsyncIterable<string[]>) {
    if (keys.length > 0) await client.unlink(...keys);
  }
}
