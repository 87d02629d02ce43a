import { Space, type Variable, wordOf } from '@skerry/core';
import { InputError, shown } from '../../common/errors.ts';
import { suggestion } from '../../common/nearest-name.ts';
import { asConstant, notConstant } from './constant-formula.ts';
import { truth } from './fields.ts';
import type { ProblemSettings } from './schema.ts';

type Refuse = (reason: string) => never;

export function resolveStarts(starts: ProblemSettings['start'] = [], variables: readonly Variable[]): number[][] {
  const names = variables.map(({ name }) => name);
  const known = new Set(names);
  // A flat list of words reads as a point for each word.
  const words = starts.flatMap((start) => (Array.isArray(start) && start.length === 1 ? start : []));
  const flat =
    words.length === starts.length && words.length === names.length && variables.some(({ choices }) => choices);
  const readers = starts.length > 0 ? variables.map(readerOf) : [];
  return (flat ? [words] : starts).map((start, index) => {
    const refuse: Refuse = (reason) => {
      throw new InputError(reason, ['start', index]);
    };
    if (Array.isArray(start) && start.length !== variables.length) {
      refuse(`expected ${variables.length} values, one for each variable, got ${start.length}.`);
    }
    const given = new Map(Array.isArray(start) ? start.map((value, i) => [names[i], value]) : Object.entries(start));
    for (const key of given.keys()) if (!known.has(key)) refuse(`"${key}" is not a variable.${suggestion(key, names)}`);
    return variables.map(({ name, bounds: [low, high] }, i) => {
      const value = given.get(name);
      if (value !== undefined) return readers[i](value, refuse);
      return low === high ? low : refuse(`has no value for ${name}.`);
    });
  });
}

/** Takes a value as a person gives it to the number that stands for it in `x`. */
function readerOf(variable: Variable): (given: number | string | boolean, refuse: Refuse) => number {
  const { name, bounds, type, step, choices } = variable;
  const [low, high] = bounds;
  if (wordOf(variable, 0) !== undefined) return (given, refuse) => indexOfWord(variable, given, refuse);
  const space = (step ?? choices) && new Space([variable]);
  const flag = type === 'boolean' && truth();
  return (given, refuse) => {
    const said = flag ? flag.safeParse(given).data : undefined;
    const value = said === undefined ? asConstant(given) : Number(said);
    if (flag && value !== 0 && value !== 1) refuse(`${name} = ${shown(given)} is neither true nor false.`);
    if (typeof value !== 'number') return refuse(`for ${name}, ${notConstant(given)}`);
    if (!choices && (value < low || value > high))
      refuse(`${name} = ${value} lies outside its bounds, ${low} to ${high}.`);
    if (type === 'integer' && !Number.isInteger(value)) refuse(`${name} = ${value} is not a whole number.`);
    if (type === 'periodic' && value === high) return low;
    if (!space) return value;
    const [nearest] = space.decode(space.encode([value]));
    // Rounding, as in 0.1 * 3, is forgiven.
    if (Math.abs(nearest - value) > 1e-14 * (step ? Math.max(-low, high) : Math.abs(nearest)))
      refuse(`${name} = ${value} is not one of its ${step ? 'steps' : 'choices'}; the nearest is ${nearest}.`);
    return nearest;
  };
}

/** A number is an index, as in `x`. Text is a word before it is an index. */
function indexOfWord(variable: Variable, given: number | string | boolean, refuse: Refuse): number {
  if (typeof given === 'number' && wordOf(variable, given) !== undefined) return given;
  const [words, text] = [variable.choices as string[], String(given)];
  const index = [words.indexOf(text), words.indexOf(text.trim()), /^\s*\d+\s*$/.test(text) ? Number(text) : -1].find(
    (i) => i >= 0 && i < words.length,
  );
  const hint = (): string => suggestion(text, words, shown);
  return index ?? refuse(`${variable.name} = ${shown(given)} is not one of its choices, ${shown(words)}.${hint()}`);
}
