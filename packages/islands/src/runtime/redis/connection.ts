import { isIP } from 'node:net';
import type { Redis, RedisOptions } from 'ioredis';
import { InputError } from '../../common/errors.ts';

export const CONNECT_MS = 4000;
export const RETRY_MS = 500;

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
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const options = {
    host,
    port,
    db,
    family: 0,
    username: unescaped(url.username),
    password: unescaped(url.password) ?? (process.env.SKERRY_REDIS_PASSWORD || process.env.REDIS_PASSWORD || undefined),
    // Hosted Redis routes by the server's name, which Node sends only if told. An address may not stand for it.
    tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => RETRY_MS,
  };
  return { options, label: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ''}` };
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

export async function deleteKeys(client: Redis, pattern: string): Promise<void> {
  for await (const keys of client.scanStream({ match: pattern, count: 1000 }) as AsyncIterable<string[]>) {
    if (keys.length > 0) await client.unlink(...keys);
  }
}
