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

/** Reads what a function returned in place of a number, which must be `{ value, constraints }`. */
export function readReturned(returned: unknown): Answer {
  if (!isRecord(returned) || typeof returned.value !== 'number')
    throw new BadAnswer(`returned ${shown(returned)} instead of a number, or { value, constraints }`);
  const { value, constraints } = returned;
  if (constraints === undefined || constraints === null) {
    // A misspelt key would drop the constraints in silence.
    const near = Object.keys(returned).find((key) => key.length > 5 && key !== 'constraints' && isNear(key));
    if (near) throw new BadAnswer(`returned "${near}" instead of "constraints"`);
    return { value };
  }
  const listed = Array.isArray(constraints) || ArrayBuffer.isView(constraints);
  return {
    value,
    constraints: Array.from(listed ? (constraints as ArrayLike<unknown>) : [constraints], constraintValue),
  };
}

const isNear = (key: string): boolean => suggestion(key, ['constraints']) !== '';
