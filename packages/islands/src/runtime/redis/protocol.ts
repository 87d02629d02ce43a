import * as z from 'zod';
import { LIMITS } from '../../common/limits.ts';
import { SEARCH_VERSION } from '../../engine/plan.ts';
import { fingerprintOf } from '../objectives/fingerprint.ts';
import { digestsOf } from '../objectives/plugins.ts';
import type { Problem } from '../problem.ts';
import type { Address } from './connection.ts';

/** Coordinators and workers find each other on one channel. Publishing leaves no keys. */

export const PREFIX = 'skerry';
export const BEAT_MS = 1000;
/** A job fails with this when its worker is asked to stop. That is no fault of the job. */
export const LEAVING = 'the worker is leaving';

export const channelOf = ({ options }: Address): string => `${PREFIX}:${options.db}:presence`;
export const queueName = (search: string, problem: number): string => `${search}-${problem}`;
export const keysOf = (search: string): string => `${PREFIX}:${search}-*`;

const id = z.string().regex(/^[a-f\d]{8,32}(-[a-f\d]{8})?$/);

const digests = z.array(z.string()).max(LIMITS.plugins);

/** What a coordinator decides about a problem, beyond the objective. */
const terms = z.object({
  fingerprint: z.string(),
  /** The digests of its plug-ins. A worker must have its own copy of each. */
  plugins: digests.optional(),
  /** Wide ranges are spread evenly. */
  linear: z.boolean().optional(),
  starts: z.array(z.array(z.number())).max(LIMITS.starts),
  onError: z.enum(['stop', 'skip']),
  evalTimeout: z.number().positive().nullable(),
  /** True if it wants lines for its log. */
  logged: z.boolean().optional(),
});

/** The problems whose queues are in use. A coordinator that does not say uses all. */
const open = z.array(z.int().min(0)).max(1000);

/** `protocol` is the sender's search version. Its name and place stay, so that every release can tell another. */
const message = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('search'),
    protocol: z.int(),
    search: id,
    problems: z.array(terms).max(1000),
    open: open.optional(),
  }),
  z.object({ kind: z.literal('queues'), search: id, open }),
  z.object({ kind: z.literal('roll-call'), protocol: z.int() }),
  z.object({ kind: z.literal('ended'), search: id }),
  z.object({
    kind: z.literal('worker'),
    protocol: z.int(),
    worker: id,
    /** 0 when it is leaving. */
    slots: z.int().min(0).max(1e7),
    fingerprints: z.array(z.string()),
    plugins: digests.optional(),
    /** The searches that it is serving. */
    searches: z.array(id),
  }),
]);

export type Message = z.output<typeof message>;
export type MessageOf<Kind extends Message['kind']> = Extract<Message, { kind: Kind }>;

/** The code that a worker must have for a problem. */
export type Needs = Pick<z.output<typeof terms>, 'fingerprint' | 'plugins'>;

export function needsOf(problem: Problem): Needs {
  return { fingerprint: fingerprintOf(problem), ...(problem.plugins && { plugins: digestsOf(problem.plugins.files) }) };
}

/** Whether it can serve any of these problems. */
export function serves(worker: MessageOf<'worker'>, wanted: readonly Needs[]): boolean {
  const isMet = ({ fingerprint, plugins = [] }: Needs): boolean =>
    worker.fingerprints.includes(fingerprint) && plugins.every((digest) => worker.plugins?.includes(digest));
  return worker.protocol === SEARCH_VERSION && wanted.some(isMet);
}

export function readMessage(text: string): Message | undefined {
  try {
    return message.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
