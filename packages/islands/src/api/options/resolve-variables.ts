import type { Variable } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { suggestion } from '../../common/nearest-name.ts';
import type { ProblemSettings } from './schema.ts';

export function unnamed(bounds: readonly [number, number][]): Variable[] {
  return bounds.map((range, i) => ({ name: `x${i + 1}`, bounds: range, type: 'real' }));
}

export function resolveVariables({ bounds, dim, variables }: ProblemSettings): Variable[] {
  if (bounds && variables) throw new InputError('give either this or `variables`, not both.', ['bounds']);
  const ranges = bounds?.length === 1 && dim ? Array.from({ length: dim }, () => bounds[0]) : bounds;
  const resolved = variables ?? (ranges && unnamed(ranges));
  if (!resolved) {
    throw new InputError('is missing; give a range for each variable, as in -5:5,0:1, or one range and `dim`.', [
      'bounds',
    ]);
  }
  if (dim && dim !== resolved.length) {
    throw new InputError(`is ${dim}, but ${resolved.length} ranges are given; give one range, or ${dim}.`, ['dim']);
  }
  const names = new Set<string>();
  resolved.forEach(({ name, bounds: [low, high], type }, i) => {
    const refuse = (reason: string): never => {
      throw new InputError(`${name} ${reason}`, ['variables', i]);
    };
    if (names.has(name)) refuse('is named twice.');
    names.add(name);
    if (type === 'log' && low <= 0) refuse(`is log-scaled, so its bounds must be above 0, not ${low}.`);
    if (type === 'integer' && !(Number.isSafeInteger(low) && Number.isSafeInteger(high) && high - low < 1e15)) {
      refuse(`is an integer, so its bounds must be whole numbers under 1e15 apart, not ${low} and ${high}.`);
    }
  });
  if (resolved.every(({ bounds: [low, high] }) => low === high)) {
    throw new InputError('every variable is fixed, which leaves nothing to search.', [
      variables ? 'variables' : 'bounds',
    ]);
  }
  return resolved;
}

export function resolveStarts(starts: ProblemSettings['start'] = [], variables: readonly Variable[]): number[][] {
  const names = variables.map(({ name }) => name);
  const known = new Set(names);
  return starts.map((start, index) => {
    const refuse = (reason: string): never => {
      throw new InputError(reason, ['start', index]);
    };
    if (Array.isArray(start) && start.length !== variables.length) {
      refuse(`expected ${variables.length} values, one for each variable, got ${start.length}.`);
    }
    const given = new Map(Array.isArray(start) ? start.map((value, i) => [names[i], value]) : Object.entries(start));
    for (const key of given.keys()) if (!known.has(key)) refuse(`"${key}" is not a variable.${suggestion(key, names)}`);
    return variables.map(({ name, bounds: [low, high], type }) => {
      const value = given.get(name) ?? (low === high ? low : refuse(`has no value for ${name}.`));
      if (value < low || value > high) refuse(`${name} = ${value} lies outside its bounds, ${low} to ${high}.`);
      if (type === 'integer' && !Number.isInteger(value)) refuse(`${name} = ${value} is not a whole number.`);
      return value;
    });
  });
}
