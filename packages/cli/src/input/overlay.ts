import { canonicalKey, isRecord, SOURCE_KEYS } from '@skerry/islands';
import type { Options } from './flags.ts';

/** Options that say one thing in several ways. A flag for any of them replaces them all. */
const RIVALS: readonly (readonly string[])[] = [
  [...SOURCE_KEYS, 'problems'],
  ['bounds', 'variables'],
  ['direction', 'minimize', 'maximize'],
  ['refine', 'noRefine'],
  ['compare', 'arms'],
];

/** Flags win over a file, and over its settings for each island and problem. Arms keep theirs: those are the question. */
export function overlay(file: Options, flags: Options): Options {
  const replaced = Object.keys(flags).flatMap((key) => RIVALS.find((group) => group.includes(key)) ?? [key]);
  if (flags.command) replaced.push('cwd');
  const without = (options: unknown): unknown =>
    isRecord(options)
      ? Object.fromEntries(Object.entries(options).filter(([key]) => !canonicalKey(key, replaced)))
      : options;
  const kept = without(file) as Options;
  for (const key of ['islands', 'problems']) {
    const items = kept[key];
    if (Array.isArray(items)) kept[key] = items.map(without);
  }
  return { ...kept, ...flags };
}
