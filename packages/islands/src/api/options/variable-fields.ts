import * as z from 'zod';
import { shown } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { LIMITS } from '../../common/limits.ts';
import { alsoAs, asNumber, choice, expecting, list, real, record } from './fields.ts';

const rangeMessage = expecting('a range LO:HI or [LO, HI]');

const INFINITY = /^\s*(?:[-+−]?(?:\.?inf|infinity|∞)\s*)?$/i;

/** Infinite or left out. JSON writes an infinity as null. */
function isOpenEnd(end: unknown): boolean {
  const value = asNumber(end) ?? Infinity;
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
    z.tuple([real(), real()], rangeMessage).superRefine(([low, high], context) => {
      if (low > high) context.addIssue(`the low end ${low} is above the high end ${high}.`);
      else if (high - low === Infinity) context.addIssue(`the range from ${low} to ${high} is too wide for a double.`);
    }),
  ),
);

function asRanges(value: unknown): unknown {
  if (typeof value === 'string') return value.split(',');
  const lone =
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((end) => typeof asNumber(end) === 'number' || isOpenEnd(end));
  return lone ? [value] : value;
}

export const bounds = alsoAs(['string', 'array'], z.preprocess(asRanges, list(range, LIMITS.dimension, 'ranges')));

const nameMessage = expecting('a name of letters, digits and _ that does not begin with a digit');

/** `name=LO:HI[:type]`, as a flag gives it. */
function asVariable(value: unknown): unknown {
  const match = typeof value === 'string' ? /^([^=]*)=([^:]*:[^:]*)(?::(.*))?$/.exec(value) : null;
  return match ? { name: match[1].trim(), bounds: match[2], type: match[3] } : value;
}

const variable = alsoAs(
  ['string'],
  z.preprocess(
    asVariable,
    record(
      {
        name: z.string(nameMessage).regex(/^[\p{L}_][\p{L}\d_]*$/u, nameMessage),
        bounds: range,
        type: choice(['real', 'integer', 'log']).default('real'),
      },
      'settings of a variable (NAME=LO:HI[:TYPE])',
    ),
  ),
);

function asVariableList(value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.entries(value).map(([name, item]) => (isRecord(item) ? { ...item, name } : { name, bounds: item }));
}

export const variables = alsoAs(
  ['object', 'string'],
  z.preprocess(asVariableList, list(variable, LIMITS.dimension, 'variables')),
);

const pointMessage = expecting('a point: a number for each variable');
const splitPoint = (value: unknown): unknown => (typeof value === 'string' ? value.split(',') : value);
const point = z.preprocess(splitPoint, z.union([z.array(real()), z.record(z.string(), real())], pointMessage));

/** A flat list of numbers is one point. */
const asPoints = (value: unknown): unknown =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number') ? [value] : value;

export const starts = alsoAs(
  ['array', 'object', 'string'],
  z.preprocess(asPoints, list(point, LIMITS.starts, 'points')),
);
