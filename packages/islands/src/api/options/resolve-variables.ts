import { Space, type Variable } from '@skerry/core';
import { InputError, shown } from '../../common/errors.ts';
import type { ProblemSettings } from './schema.ts';
import { numbersAmong, type VariableSettings } from './variable-fields.ts';

export { resolveStarts } from './resolve-starts.ts';

type Refuse = (reason: string) => never;

export function unnamed(bounds: readonly [number, number][]): Variable[] {
  return bounds.map((range, i) => ({ name: `x${i + 1}`, bounds: range, type: 'real' }));
}

export function resolveVariables({ bounds, dim, variables }: ProblemSettings): Variable[] {
  if (bounds && variables) throw new InputError('give either this or `variables`, not both.', ['bounds']);
  const ranges = bounds?.length === 1 && dim ? Array.from({ length: dim }, () => bounds[0]) : bounds;
  const names = new Set<string>();
  const named = variables?.map((settings, i) => {
    const refuse: Refuse = (reason) => {
      throw new InputError(`${settings.name} ${reason}`, ['variables', i]);
    };
    if (names.has(settings.name)) refuse('is named twice.');
    names.add(settings.name);
    return settings.choices ? withChoices(settings, settings.choices, refuse) : withRange(settings, refuse);
  });
  const resolved = named ?? (ranges && unnamed(ranges));
  if (!resolved) {
    throw new InputError('is missing; give a range for each variable, as in -5:5,0:1, or one range and `dim`.', [
      'bounds',
    ]);
  }
  if (dim && dim !== resolved.length) {
    throw new InputError(`is ${dim}, but ${resolved.length} ranges are given; give one range, or ${dim}.`, ['dim']);
  }
  if (resolved.every(({ bounds: [low, high] }) => low === high)) {
    throw new InputError('every variable is fixed, which leaves nothing to search.', [
      variables ? 'variables' : 'bounds',
    ]);
  }
  return resolved;
}

/** For a command: the choices among numbers that were typed in another form than their shortest, in ascending order. */
export function spellingsOf({ variables = [] }: ProblemSettings): Record<number, string[]> | undefined {
  const entries = variables.flatMap(({ choices = [] }, i): [number, string[]][] =>
    numbersAmong(choices) && choices.some((item) => typeof item === 'string')
      ? [[i, choices.map(String).sort((a, b) => Number(a) - Number(b))]]
      : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function withChoices(
  { name, bounds, type, step, periodic }: VariableSettings,
  choices: readonly (number | string)[],
  refuse: Refuse,
): Variable {
  if (bounds || step !== undefined || periodic) refuse('has choices, so it takes no bounds, step or period.');
  const numbers = (numbersAmong(choices) ?? []).map((item) => item + 0);
  const fits = numbers.length > 0 && (type === 'real' || (type === 'integer' && numbers.every(Number.isInteger)));
  if (type && !fits) refuse(`has choices that are not of the type ${type}; leave the type out.`);
  const seen = new Set<number | string>();
  for (const item of numbers.length > 0 ? numbers : choices) {
    if (seen.has(item)) refuse(`has the choice ${shown(item)} twice.`);
    seen.add(item);
  }
  if (numbers.length === 0)
    return { name, bounds: [0, choices.length - 1], type: 'integer', choices: choices.map(String) };
  numbers.sort((a, b) => a - b);
  return { name, bounds: [numbers[0], numbers[numbers.length - 1]], type: 'real', choices: numbers };
}

function withRange({ name, bounds, type = 'real', step, periodic }: VariableSettings, refuse: Refuse): Variable {
  const [low, high] = bounds ?? (type === 'boolean' ? [0, 1] : refuse('needs bounds, choices, or the type boolean.'));
  if (type === 'boolean' && ![low, high].every((end) => end === 0 || end === 1))
    refuse(`is a boolean, so its bounds can only be 0 and 1, not ${low} and ${high}.`);
  if (type === 'log' && low <= 0) refuse(`is log-scaled, so its bounds must be above 0, not ${low}.`);
  if (type === 'integer' && !(Number.isSafeInteger(low) && Number.isSafeInteger(high) && high - low < 1e15)) {
    refuse(`is an integer, so its bounds must be whole numbers under 1e15 apart, not ${low} and ${high}.`);
  }
  if ((type === 'log' || type === 'boolean') && (periodic || step !== undefined))
    refuse(
      `is of the type ${type}, so it cannot ${periodic ? 'be periodic' : 'have a step; list its values as choices'}.`,
    );
  if (type === 'periodic' && periodic === false) refuse('is of the type periodic, but has periodic: false.');
  // The order of the keys is part of the fingerprint.
  const variable: Variable = { name, bounds: [low, high], type: periodic ? 'periodic' : type };
  if (type === 'integer' && periodic) step ??= 1;
  if (step === undefined) return variable;
  if (step <= 0) refuse(`needs a step above 0, not ${step}.`);
  if (type === 'integer' && !Number.isInteger(step)) refuse(`is an integer, so its step must be whole, not ${step}.`);
  if (step < 1e-12 * Math.max(-low, high))
    refuse(`has a step of ${step}, which is under 1e-12 of its bounds; leave it out.`);
  variable.step = step;
  if (low < high && new Space([variable]).levels[0] < 2)
    refuse(`has only one value from ${low} to ${high} with a step of ${step}. To fix it, give equal bounds.`);
  return variable;
}
