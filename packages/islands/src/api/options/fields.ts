import * as z from 'zod';
import { InputError, shown } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { plainName, suggestion } from '../../common/nearest-name.ts';

/** The building blocks of the schema. Each takes text as flags and quoted values give it, and says what it accepts. */

export function expecting(what: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) =>
      input === undefined ? `is missing; give ${what}.` : `expected ${what}, got ${shown(input)}.`,
  };
}

const DECIMAL = /^[-+]?(\d+(_\d+)*\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Text that is a decimal number becomes one. Unlike `Number`, this takes no blank for 0. */
export function asNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim().replace(/^−/, '-');
  return DECIMAL.test(text) ? Number(text.replaceAll('_', '')) : value;
}

export function real(low = -Infinity, high = Infinity): z.ZodType<number> {
  const range = high < Infinity ? ` from ${low} to ${high}` : low > -Infinity ? ` of at least ${low}` : '';
  const message = expecting(`a number${range}`);
  let schema = z.number(message);
  if (low > -Infinity) schema = schema.min(low, message);
  if (high < Infinity) schema = schema.max(high, message);
  return z.preprocess(asNumber, schema);
}

export function whole(low: number, high: number): z.ZodType<number> {
  const message = expecting(
    `a whole number from ${low} to ${high >= 1e6 ? high.toExponential().replace('+', '') : high}`,
  );
  return z.preprocess(asNumber, z.int(message).min(low, message).max(high, message));
}

export function text(what: string): z.ZodType<string> {
  const message = expecting(what);
  return z.preprocess(
    (value) => (typeof value === 'number' ? String(value) : value),
    z.string(message).regex(/\S/, message),
  );
}

export function truth(what = 'true or false'): z.ZodType<boolean> {
  const asBoolean = (value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    return /^\s*(true|yes|on)\s*$/i.test(value) ? true : /^\s*(false|no|off)\s*$/i.test(value) ? false : value;
  };
  return z.preprocess(asBoolean, z.boolean(expecting(what)));
}

export function choice<const Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  const error = ({ input }: { input?: unknown }): string =>
    `expected one of ${names.join(', ')}, got ${shown(input)}.${typeof input === 'string' ? suggestion(input, names) : ''}`;
  const asName = (value: unknown): unknown =>
    (typeof value === 'string' && names.find((name) => plainName(name) === plainName(value))) || value;
  return z.preprocess(asName, z.enum(names, { error }));
}

/** Marks a schema whose preprocessing takes further forms, which the JSON Schema then allows too. */
export function alsoAs<T>(forms: ('string' | 'object' | 'array')[], schema: z.ZodType<T>): z.ZodType<T> {
  return schema.meta({ alsoAs: forms });
}

/** A list. A lone item needs no brackets. */
export function list<T>(item: z.ZodType<T>, most: number, what: string): z.ZodType<T[]> {
  const message = expecting(`a list of 1 to ${most} ${what}`);
  const items = z.array(item, message).min(1, message).max(most, message);
  return alsoAs(
    ['string'],
    z.preprocess((value) => (Array.isArray(value) ? (value as unknown[]) : [value]), items),
  );
}

/** One schema or the other, by a look at the value. A union would report the faults of both. */
export function either<A, B>(
  isFirst: (value: unknown) => boolean,
  first: z.ZodType<A>,
  second: z.ZodType<B>,
): z.ZodType<A | B> {
  const parse = (value: unknown, context: z.RefinementCtx): unknown => {
    const parsed = (isFirst(value) ? first : second).safeParse(value);
    for (const { message, path } of parsed.error?.issues ?? []) context.addIssue({ code: 'custom', message, path });
    return value;
  };
  return z.preprocess(parse, z.union([first, second]));
}

const SECONDS_IN: Record<string, number> = { ms: 1e-3, s: 1, sec: 1, m: 60, min: 60, h: 3600, d: 86_400 };

function asSeconds(value: unknown): unknown {
  const number = asNumber(value);
  if (typeof number !== 'string') return number;
  let seconds = 0;
  const rest = number
    .toLowerCase()
    .replace(/(\d+\.?\d*|\.\d+)\s*(ms|sec|s|min|m|h|d)/g, (_, amount: string, unit: string) => {
      seconds += Number(amount) * SECONDS_IN[unit];
      return '';
    });
  return rest.trim() === '' && seconds > 0 ? seconds : value;
}

/** In seconds. */
export function duration(mostDays: number): z.ZodType<number> {
  const message = expecting(`a time such as 500ms, 30s, 10m or 2h, up to ${mostDays}d`);
  return alsoAs(
    ['string'],
    z.preprocess(
      asSeconds,
      z
        .number(message)
        .positive(message)
        .max(mostDays * 86_400, message),
    ),
  );
}

const ALIASES: Record<string, string> = {
  constraint: 'constraints',
  equation: 'equations',
  plugin: 'plugins',
  variable: 'variables',
  regimes: 'regime',
};

/** The key among `keys` that a person meant, in whatever case or with hyphens. */
export function canonicalKey(key: string, keys: readonly string[]): string | undefined {
  if (keys.includes(key)) return key;
  const plain = plainName(key);
  return keys.find((name) => name.toLowerCase() === (Object.hasOwn(ALIASES, plain) ? ALIASES[plain] : plain));
}

/** An object with just these keys. A key with no value, as YAML gives for `seed:`, counts as absent. */
export function record<Shape extends z.ZodRawShape>(
  shape: Shape,
  what: string,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const keys = Object.keys(shape);
  const tidy = (value: unknown, context: z.RefinementCtx): unknown => {
    if (!isRecord(value)) return value;
    const tidied: Record<string, unknown> = {};
    for (const [key, item] of Object.entries(value)) {
      const name = canonicalKey(key, keys);
      const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [key], message });
      if (item === undefined) continue;
      if (!name) refuse(`is not among the ${what}.${suggestion(key, keys)}`);
      else if (name in tidied) refuse(`is given twice, as "${name}" too.`);
      else if (item !== null) tidied[name] = item;
    }
    return tidied;
  };
  return z.preprocess(tidy, z.strictObject(shape, expecting(`${what} as keys and values`)));
}

/** Throws an InputError for the first fault. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, at: (string | number)[] = []): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ message, path }] = parsed.error.issues;
  const subject = at.length + path.length === 0 && message.startsWith('is ') ? 'The argument ' : '';
  throw new InputError(subject + message, [...at, ...path.map((key) => (typeof key === 'number' ? key : String(key)))]);
}

export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const callback = <T>(): z.ZodType<T> => z.custom<T>(isFunction, expecting('a function'));
export const location = z.preprocess(
  (value) => (value instanceof URL ? value.href : value),
  text('a path or a file URL'),
);

export function optional<Shape extends Record<string, z.ZodType>>(
  shape: Shape,
): { [Key in keyof Shape]: z.ZodOptional<Shape[Key]> } {
  return z.object(shape).partial().shape;
}

export const splitAtCommas = (value: unknown): unknown =>
  [value].flat().flatMap((item) => (typeof item === 'string' ? item.split(',').map((part) => part.trim()) : [item]));
