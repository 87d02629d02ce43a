import { PluginError } from '@skerry/core';
import type { Result } from './result-types.ts';
import type { StudyResult } from './study-types.ts';

/** `skerry/search` is a bundle with its own copy of these classes, and `instanceof` should hold across the two. */
function isLike(value: unknown, name: string, field: string): boolean {
  return value instanceof Error && value.name === name && field in value;
}

/** The options, a file or a folder cannot be used. Nothing was run, and nothing was overwritten. */
export class InputError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === InputError ? isLike(value, 'InputError', 'reason') : super[Symbol.hasInstance](value);
  }

  override readonly name = 'InputError';

  /**
   * @param reason What is wrong, and what would be accepted.
   * @param path The option at fault, as keys from the top: `['islands', 0, 'bits']`. Empty if no one option is.
   */
  constructor(
    readonly reason: string,
    readonly path: readonly (string | number)[] = [],
  ) {
    super(path.length > 0 ? `${pathText(path)}: ${reason}` : reason);
  }
}

/** The search began and could not go on. */
export class RunError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === RunError ? isLike(value, 'RunError', 'skippable') : super[Symbol.hasInstance](value);
  }

  override readonly name = 'RunError';
  /** What a single search had found by then. */
  result?: Result;
  /** The runs that a study had finished by then. */
  studyResult?: StudyResult;

  /** @internal Whether `onError: 'skip'` would have let the search go on. */
  skippable = false;

  /** @param point Where the objective failed, if it did. */
  constructor(
    message: string,
    readonly point?: number[],
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

/** A plug-in's fault in a search, as the caller gets it. Any other error stays as it is. */
export function reported(error: unknown): unknown {
  return error instanceof PluginError ? new RunError(error.message) : error;
}

export interface Failure {
  /** Completes "The objective …". */
  message: string;
  x?: number[];
  cause?: unknown;
  skippable?: boolean;
}

export function objectiveFailed(
  { message, x, cause, skippable = false }: Failure,
  variables: readonly { name: string }[],
): RunError {
  const coordinates = x?.slice(0, 30).map((value, i) => `${variables[i].name} = ${value}`);
  const place = coordinates ? `\n  at ${coordinates.join(', ')}${variables.length > 30 ? ', …' : ''}` : '';
  const error = new RunError(`The objective ${message}${place}`, x, cause === undefined ? undefined : { cause });
  return Object.assign(error, { skippable });
}

export function pathText(path: readonly (string | number)[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
}

export function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  return 'message' in error && typeof error.message === 'string' ? error.message : shown(error);
}

export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}

/** A short, one-line picture of any value, for messages. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  const text = inspected(value);
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}

/** This runs in browsers too, which have nothing like Node's `inspect`. */
function inspected(value: unknown): string {
  const util = typeof process === 'undefined' ? undefined : process.getBuiltinModule?.('util');
  if (util) return util.inspect(value, { depth: 1, maxArrayLength: 6, breakLength: Infinity });
  try {
    return typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? typeof value);
  } catch {
    return 'an object';
  }
}
