import * as z from 'zod';
import { shown } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { LIMITS } from '../../common/limits.ts';
import { asConstant, constant } from './constant-formula.ts';
import { alsoAs, asNumber, choice, expecting, list, record, truth } from './fields.ts';

const rangeMessage = expecting('a range LO:HI or [LO, HI]');

const INFINITY = /^\s*(?:[-+−]?(?:\.?inf|infinity|∞)\s*)?$/i;

/** Infinite or left out. JSON writes an infinity as null. */
function isOpenEnd(end: unknown): boolean {
  const value = asConstant(end) ?? Infinity;
  return typeof value === 'string' ? INFINITY.test(value) : value === Infinity || value === -Infinity;
}

function asRange(value: unknown, context: z.RefinementCtx): unknown {
  // YAML reads the item `0:` as a key with no value.
  const entries = isRecord(value) ? Object.entries(value) : [];
  const given = entries.length === 1 && entries[0][1] === null ? `${entries[0][0]}:` : value;
  const ends = typeof given === 'string' && given.split(':').length === 2 ? given.split(':') : given;
  if (Array.isArray(ends) && ends.length === 2 && ends.some(isOpenEnd)) {
    context.addIssue(
      `the search needs a box, so a range must have two finite ends, got ${shown(given)}. ` +
        'To cover many orders of magnitude, use a log variable, as in `variables` x=1e-6:1e6:log.',
    );
  }
  return ends;
}

const range = alsoAs(
  ['string'],
  z.preprocess(
    asRange,
    z.tuple([constant, constant], rangeMessage).superRefine(([low, high], context) => {
      if (low > high) context.addIssue(`the low end ${low} is above the high end ${high}.`);
      else if (high - low === Infinity) context.addIssue(`the range from ${low} to ${high} is too wide for a double.`);
    }),
  ),
);

function asRanges(value: unknown): unknown {
  // A comma within brackets belongs to a formula.
  if (typeof value === 'string') return value.split(/,(?![^(:]*\))/);
  const lone =
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((end) => typeof end === 'number' || (typeof end === 'string' && !end.includes(':')) || isOpenEnd(end));
  return lone ? [value] : value;
}

export const bounds = alsoAs(['string', 'array'], z.preprocess(asRanges, list(range, LIMITS.dimension, 'ranges')));

const nameMessage = expecting('a name of letters, digits and _ that does not begin with a digit');

const TYPES = ['real', 'integer', 'log', 'periodic', 'boolean'] as const;

/** The settings that a flag gives after `NAME=`. */
function settingsIn(text: string, refuse: (message: string) => void): Record<string, unknown> {
  if (/^\s*bool(ean)?\s*$/i.test(text)) return { type: 'boolean' };
  const listed = /^([^]*):\s*choices?\s*$/i.exec(text)?.[1];
  if (listed !== undefined) return { choices: listed };
  if (!text.includes(':')) {
    const items = text.split(',');
    if (items.length === 1) return { bounds: text };
    if (/^\s*[[({]/.test(text))
      refuse(`write a range as LO:HI and choices as A,B,C, without brackets; got ${shown(text)}.`);
    else if (items.length === 2 && items.every((item) => typeof asConstant(item) === 'number'))
      refuse(`${shown(text)} could be a range or two choices. Write ${items.join(':')} or ${text}:choices.`);
    return { choices: text };
  }
  const [low, high, ...rest] = text.split(':');
  const settings: Record<string, unknown> = { bounds: `${low}:${high}` };
  for (const part of rest) {
    const step = /^\s*step\s*=(.*)$/i.exec(part)?.[1] ?? (typeof asConstant(part) === 'number' ? part : undefined);
    const key = step !== undefined ? 'step' : /^\s*periodic\s*$/i.test(part) ? 'periodic' : 'type';
    if (key in settings) refuse(`${shown(text)} gives more than one ${key === 'step' ? 'step' : 'type'}.`);
    settings[key] = step ?? (key === 'periodic' || part);
  }
  return settings;
}

function asVariable(value: unknown, context: z.RefinementCtx): unknown {
  const match = typeof value === 'string' ? /^([^=]*)=([^]*)$/.exec(value) : null;
  return match ? { name: match[1].trim(), ...settingsIn(match[2], (message) => context.addIssue(message)) } : value;
}

/** The values of choices that are all numbers. A code such as 007 is a word. */
export function numbersAmong(items: readonly unknown[]): number[] | undefined {
  const numbers = items.map((item) => (typeof item === 'string' && /^0\d/.test(item) ? item : asNumber(item)));
  return numbers.every((item) => typeof item === 'number') ? numbers : undefined;
}

/** Words, unless all are numbers. A number stays text if a command should get it so, as with 1.0. */
function asChoices(value: unknown): unknown {
  const items: unknown = typeof value === 'string' ? value.split(',').map((item) => item.trim()) : value;
  if (!Array.isArray(items)) return items;
  const isSpelling = (item: unknown, number: number): boolean =>
    typeof item === 'string' && item !== String(number) && /^[-+.\de]+$/i.test(item) && Number.isFinite(number);
  const numbers = numbersAmong(items);
  if (numbers) return numbers.map((number, i): unknown => (isSpelling(items[i], number) ? items[i] : number));
  return items.map((item: unknown) => (typeof item === 'number' || typeof item === 'boolean' ? String(item) : item));
}

const choiceMessage = expecting('a finite number, or a word on one line');
const choicesMessage = expecting(`a list of 1 to ${LIMITS.choices} words or numbers`);
const oneChoice = z
  .union([z.number(), z.string()], choiceMessage)
  .refine((item) => typeof item === 'number' || (/\S/.test(item) && !/[\0\r\n]/.test(item)), choiceMessage);
const choices = alsoAs(
  ['string'],
  z.preprocess(
    asChoices,
    z.array(oneChoice, choicesMessage).min(1, choicesMessage).max(LIMITS.choices, choicesMessage),
  ),
);

const variable = alsoAs(
  ['string'],
  z.preprocess(
    asVariable,
    record(
      {
        name: z.string(nameMessage).regex(/^[\p{L}_][\p{L}\d_]*$/u, nameMessage),
        bounds: range.optional(),
        type: choice(TYPES).optional(),
        step: constant.optional(),
        periodic: truth().optional(),
        choices: choices.optional(),
      },
      'settings of a variable (NAME=LO:HI[:TYPE][:STEP], NAME=A,B,C or NAME=boolean)',
    ),
  ),
);

export type VariableSettings = z.output<typeof variable>;

function asVariableList(value: unknown, context: z.RefinementCtx): unknown {
  if (!isRecord(value)) return value;
  return Object.entries(value).map(([name, item], i) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [i], message });
    if (typeof item === 'string') return { name, ...settingsIn(item, refuse) };
    const isWord = (end: unknown): boolean =>
      typeof end === 'string' && /^\p{L}+$/u.test(end) && !isOpenEnd(end) && asConstant(end) === end;
    if (Array.isArray(item) && (item.length > 2 || item.some(isWord)))
      refuse(`expected a range [LO, HI], got ${shown(item)}. For a list of values, write { choices: [...] }.`);
    return isRecord(item) ? { ...item, name } : { name, bounds: item };
  });
}

export const variables = alsoAs(
  ['object', 'string'],
  z.preprocess(asVariableList, list(variable, LIMITS.dimension, 'variables')),
);

const pointMessage = expecting('a point: a value for each variable');
const splitPoint = (value: unknown): unknown => (typeof value === 'string' ? value.split(',') : value);
/** Only its variable says whether text is a word or a number. */
const coordinate = z.union([z.number(), z.string(), z.boolean()]);
const point = z.preprocess(splitPoint, z.union([z.array(coordinate), z.record(z.string(), coordinate)], pointMessage));

/** A flat list is one point, unless it is all text, as repeated flags give it. */
function asPoints(value: unknown): unknown {
  const flat = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  return flat && value.some((item) => typeof item !== 'string') ? [value] : value;
}

export const starts = alsoAs(
  ['array', 'object', 'string'],
  z.preprocess(asPoints, list(point, LIMITS.starts, 'points')),
);
