import type { Family, Peak } from '@skerry/islands';
import { correlationNote } from './fit-notes.ts';
import { listed, real, shortened, whole } from './format.ts';

/** What is known of a peak beyond its place and value, in plain words. */

export const PRICE_NOTE = 'A price is what the value would gain for each unit by which the constraint is eased.';

const MOST_NAMES = 8;
const LONGEST_CONSTRAINT = 80;
const MOST_RANGES = 8;

export function familyShape({ dimension }: Family): string {
  return ['curve', 'surface'].at(dimension - 1) ?? `${dimension}-dimensional family`;
}

/** With as many dimensions as variables, each variable can move by itself. */
export const isFree = ({ dimension, variables }: Family): boolean => variables.length <= dimension;

function familyNote(family: Family, root: boolean | undefined): string {
  const { variables } = family;
  const how = `${variables.length === 1 ? 'is' : 'are'} not determined${isFree(family) ? '' : ' separately'}`;
  return `${listed(variables, MOST_NAMES)} ${how} (a ${familyShape(family)} of ${root ? 'roots' : 'equal optima'})`;
}

export function notesOf(peak: Peak): string[] {
  const { family, root, atBound = [], active = [], evidence } = peak;
  return [
    family && familyNote(family, root),
    atBound.length > 0 &&
      `${listed(atBound, MOST_NAMES)} ${atBound.length === 1 ? 'is at its bound' : 'are at their bounds'}`,
    ...active.map(
      ({ constraint, multiplier }) =>
        `${shortened(constraint, LONGEST_CONSTRAINT)} binds, at a price of ${real(multiplier, 4)}`,
    ),
    correlationNote(peak),
    evidence === 'probes' && 'it rests on probes only, not on derivatives',
  ].filter((note) => typeof note === 'string');
}

/** Such as "peaks 1–3 and 7", from ascending numbers. */
export function peakNumbers(numbers: readonly number[]): string {
  const ranges: number[][] = [];
  for (const number of numbers) {
    if (ranges.at(-1)?.at(-1) === number - 1) ranges.at(-1)?.push(number);
    else ranges.push([number]);
  }
  const shown = ranges.slice(0, MOST_RANGES);
  const texts = shown.flatMap((range) =>
    range.length > 2 ? [`${range[0]}–${range[range.length - 1]}`] : range.map(String),
  );
  const others = numbers.length - shown.flat().length;
  if (others > 0) texts.push(`${whole(others)} more`);
  return `peak${numbers.length === 1 ? '' : 's'} ${listed(texts)}`;
}

/** Each note once, with the peaks of which it is true. */
export function noteLines(peaks: readonly (Peak & { number?: number })[], most: number): string[] {
  const groups = new Map<string, number[]>();
  peaks.forEach((peak, i) => {
    for (const note of notesOf(peak)) {
      if (!groups.has(note)) groups.set(note, []);
      groups.get(note)?.push(peak.number ?? i + 1);
    }
  });
  const lines = [...groups].map(([note, numbers]) => {
    const which = peakNumbers(numbers).replace('p', 'P');
    return `${which}: ${numbers.length > 1 ? note.replace(/^it rests/, 'they rest') : note}.`;
  });
  const cut = lines.length > most ? [`… and ${whole(lines.length - most)} more notes: see peaks.csv in --out.`] : [];
  return [...lines.slice(0, most), ...cut, ...(peaks.some(({ active }) => active?.length) ? [PRICE_NOTE] : [])];
}
