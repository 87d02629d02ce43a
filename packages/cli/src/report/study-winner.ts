import type { OptimizeOptions, StudyResult } from '@skerry/islands';
import { flagsFor } from './repeat.ts';

/** A race's best arm, as it is given to `skerry run`: as flags, or else as the options of a config file. */
export function winnerOf({ race, config, runs }: StudyResult): { title: string; text: string } | undefined {
  const arm = config.arms?.find(({ name }) => name === race?.survivors[0]);
  if (!arm || runs.length === 0) return undefined;
  const entries = Object.entries({ ...arm, name: undefined, plugins: config.plugins });
  const options = Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as OptimizeOptions;
  const flags = flagsFor(options);
  if (!flags) return { title: 'Its options, for a config file:', text: JSON.stringify(options) };
  return { title: 'Its flags:', text: flags.join(' ') || '(none: it is the default)' };
}
