// The sleeping runs that workers.js measures and simulate.js checks itself against.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { here } from './support.js';

export const SLEEP_MS = 100;

/** `least` is the share of worker time to reach. `hosts` is the number of worker processes behind Redis. */
export const ROWS = {
  plain: { workers: 64, budget: 20_000, least: 0.85 },
  short: { workers: 64, budget: 4000, least: 0.7 },
  wide: { workers: 256, budget: 30_000, least: 0.75 },
  uneven: { workers: 64, budget: 20_000, sigma: 1, least: 0.75 },
  redis: { workers: 64, budget: 20_000, hosts: 4, least: 0.8 },
  unasked: { workers: 64, budget: 100_000, unasked: true, least: 0.7 },
};

export function rowNamed(name) {
  if (!Object.hasOwn(ROWS, name)) throw new Error(`No row "${name}". There are ${Object.keys(ROWS).join(', ')}.`);
  return ROWS[name];
}

const FILE = here('out/workers.json');

/** The latest share measured for each row. */
export const measured = () => (existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : {});

export function record(name, share) {
  mkdirSync(here('out'), { recursive: true });
  writeFileSync(FILE, JSON.stringify({ ...measured(), [name]: share }));
}
