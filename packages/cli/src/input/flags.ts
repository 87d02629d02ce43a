import { InputError, suggestion } from '@skerry/islands';
import type { Argv } from 'yargs';
import type { ZodType } from 'zod';

export interface Flag {
  /** The option's name in the library and in config files. */
  key: string;
  description: string;
  group: string;
  kind: 'switch' | 'value' | 'list';
  hidden?: boolean;
}

export type Options = Record<string, unknown>;

const SWITCHES = ['minimize', 'maximize', 'refine', 'noisy', 'residuals', 'force', 'race', 'json', 'quiet', 'verbose'];
const LISTS = [
  'regime',
  'compare',
  'import',
  'equations',
  'sigma',
  'constraints',
  'variables',
  'start',
  'only',
  'bounds',
  'outputs',
  'plugins',
];
/** Lists that one flag usually gives whole, joined by commas. */
const JOINED = ['bounds', 'outputs'];
/** A flag gives one at a time. */
const SINGULAR: Record<string, string> = {
  equations: 'equation',
  constraints: 'constraint',
  variables: 'variable',
  plugins: 'plugin',
};

export function flagName(key: string): string {
  return SINGULAR[key] ?? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function flag(key: string, description: string, group = 'Options:', lists: string[] = []): Flag {
  const kind = SWITCHES.includes(key) ? 'switch' : [...LISTS, ...lists].includes(key) ? 'list' : 'value';
  return {
    key,
    description: kind === 'list' && !JOINED.includes(key) ? `${description} (repeatable)` : description,
    group,
    kind,
  };
}

/** A flag for each field of the schema that has a description. */
export function flagsOf(fields: Record<string, ZodType>, group: string, lists: string[] = []): Flag[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const description = field.description ?? (field as { unwrap?: () => ZodType }).unwrap?.().description;
    return description ? [flag(key, description, group, lists)] : [];
  });
}

export function declareFlags(parser: Argv, flags: readonly Flag[]): Argv {
  for (const { key, description, group, kind, hidden } of flags) {
    parser.option(flagName(key), {
      type: kind === 'switch' ? 'boolean' : 'string',
      description,
      hidden,
      group: hidden ? undefined : group,
    });
  }
  return parser;
}

function flagNamed(name: string, flags: readonly Flag[]): Flag | undefined {
  return flags.find(({ key }) => flagName(key) === name || key === name);
}

/**
 * Takes out the flags that have a value, so that it arrives as typed: yargs would strip its quotes, read `-5:5` as more
 * flags, and `--minimize=yes` as false. Of a repeated flag that is no list, the last counts.
 */
export function takeValues(words: readonly string[], flags: readonly Flag[]): { rest: string[]; values: Options } {
  const rest: string[] = [];
  const given = new Map<Flag, string[]>();
  for (let i = 0; i < words.length; i++) {
    if (words[i] === '--') {
      rest.push(...words.slice(i));
      break;
    }
    const [, name = '', attached] = /^--([^=]+)(?:=([^]*))?$/.exec(words[i]) ?? ([] as undefined[]);
    const known = flagNamed(name, flags);
    const spaced = known?.kind !== 'switch' && !/^--[a-z]/.test(words[i + 1] ?? '') ? words.at(i + 1) : undefined;
    const value = attached ?? spaced;
    if (!known || !value) {
      rest.push(words[i]);
    } else if (known.kind === 'switch') {
      rest.push(`--${name}=${isOn(name, value)}`);
    } else {
      if (!given.has(known)) given.set(known, []);
      given.get(known)?.push(value);
      if (attached === undefined) i++;
    }
  }
  const values: Options = {};
  for (const [{ key, kind }, all] of given)
    values[key] = JOINED.includes(key) ? all.join(',') : kind === 'list' ? all : all.at(-1);
  return { rest, values };
}

function isOn(name: string, value: string): boolean {
  if (/^(true|yes|on|1)$/i.test(value)) return true;
  if (/^(false|no|off|0)$/i.test(value)) return false;
  throw new InputError(`--${name}: expected true or false, got ${JSON.stringify(value)}.`);
}

/** The switches among what `takeValues` left for yargs. Any other flag there is unknown, or lacks its value. */
export function readFlags(parsed: Options, flags: readonly Flag[], command: string): Options {
  const options: Options = {};
  for (const [name, given] of Object.entries(parsed)) {
    if (['_', '$0', 'h', 'help', 'v', 'version'].includes(name)) continue;
    const known = flagNamed(name, flags);
    if (!known) {
      const hint = suggestion(
        name,
        flags.map(({ key }) => flagName(key)),
        (near) => `--${near}`,
      );
      const dashes = name.length === 1 ? '-' : given === false ? '--no-' : '--';
      throw new InputError(
        `${dashes}${name} is not an option of "skerry ${command}".${name.length > 1 ? hint : ''} "skerry ${command} --help" lists them.`,
      );
    }
    if (known.kind !== 'switch') throw new InputError(`--${name} needs a value: ${known.description}.`);
    options[known.key] = [given].flat().at(-1);
  }
  return options;
}
