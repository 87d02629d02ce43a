import { shown } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { suggestion } from '../../common/nearest-name.ts';
import { type Answer, BadAnswer } from '../problem.ts';

export function constraintValue(answer: unknown): number {
  // Never −0, which a checkpoint cannot hold.
  if (typeof answer === 'number') return answer + 0;
  if (typeof answer === 'boolean') return answer ? 0 : 1;
  throw new BadAnswer(`has a constraint that returned ${shown(answer)} instead of a number or a boolean`);
}

function equalityValue(answer: unknown): number {
  if (typeof answer === 'number') return answer + 0;
  throw new BadAnswer(`returned ${shown(answer)} instead of a number among its equalities`);
}

const LISTS = { constraints: constraintValue, equalities: equalityValue };

/** Reads what a function returned in place of a number, which must be `{ value, constraints, equalities }`. */
export function readReturned(returned: unknown): Answer {
  if (!isRecord(returned) || typeof returned.value !== 'number')
    throw new BadAnswer(`returned ${shown(returned)} instead of a number, or { value, constraints }`);
  return withLists({ value: returned.value }, returned);
}

/** Reads residuals by `read`, whether they come as a list or as `{ residuals, constraints, equalities }`. */
export function readResiduals(returned: unknown, read: (list: unknown) => Answer): Answer {
  return isRecord(returned) && 'residuals' in returned ? withLists(read(returned.residuals), returned) : read(returned);
}

function withLists(answer: Answer, returned: Record<string, unknown>): Answer {
  for (const name of ['constraints', 'equalities'] as const) {
    const given = returned[name];
    if (given !== undefined && given !== null) {
      const listed = Array.isArray(given) || ArrayBuffer.isView(given);
      answer[name] = Array.from(listed ? (given as ArrayLike<unknown>) : [given], LISTS[name]);
      continue;
    }
    // A misspelt key would drop the constraints in silence.
    for (const key in returned) {
      if (key.length > 5 && !(key in LISTS) && isNear(key, name))
        throw new BadAnswer(`returned "${key}" instead of "${name}"`);
    }
  }
  return answer;
}

const isNear = (key: string, name: string): boolean =>
  key === 'inequalities' ? name === 'constraints' : suggestion(key, [name]) !== '';
