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

const SWITCHES = ['minimize', 'maximize', 'refine', 'force', 'json'];
const LISTS = ['regime', 'compare', 'constraints', 'variables', 'start', 'only', 'bounds'];
/** A flag gives one at a time. */
const SINGULAR: Record<string, string> = { constraints: 'constraint', variables: 'variable' };

export function flagName(key: string): string {
  return SINGULAR[key] ?? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function flag(key: string, description: string, group = 'Options:', lists: string[] = []): Flag {
  const kind = SWITCHES.includes(key) ? 'switch' : [...LISTS, ...lists].includes(key) ? 'list' : 'value';
  return {
    key,
    description: kind === 'list' && key !== 'bounds' ? `${description} (repeatable)` : description,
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

/** yargs would take the value in `--bounds -5:5` or `--expr -x1^2` for more flags. */
export function joinDashedValues(words: readonly string[], flags: readonly Flag[]): string[] {
  const takesValue = new Set(
    flags.filter(({ kind }) => kind !== 'switch').flatMap(({ key }) => [`--${flagName(key)}`, `--${key}`]),
  );
  const joined: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const dashed = takesValue.has(words[i]) && /^-(?!-[a-z])/.test(words[i + 1] ?? '');
    joined.push(dashed ? `${words[i]}=${words[++i]}` : words[i]);
  }
  return joined;
}

/** The flags given, as options. Of a repeated flag that is no list, the last counts. */
export function readFlags(parsed: Options, flags: readonly Flag[], command: string): Options {
  const options: Options = {};
  for (const [name, given] of Object.entries(parsed)) {
    if (['_', '$0', 'h', 'help', 'v', 'version'].includes(name)) continue;
    const known = flags.find(({ key }) => flagName(key) === name || key === name);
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
    const values = [given].flat();
    if (known.kind !== 'switch' && values.some((value) => value === '' || typeof value === 'boolean')) {
      throw new InputError(`--${name} needs a value: ${known.description}.`);
    }
    options[known.key] = known.key === 'bounds' ? values.join(',') : known.kind === 'list' ? values : values.at(-1);
  }
  return options;
}
