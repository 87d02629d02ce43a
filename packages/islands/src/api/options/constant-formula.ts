import * as z from 'zod';
import { shown } from '../../common/errors.ts';
import { compileExpression } from '../../runtime/objectives/expression/compile.ts';
import { alsoAs, asNumber } from './fields.ts';

/** Text that is a number, or a formula without variables, becomes its value. Anything else stays as it is. */
export function asConstant(value: unknown): unknown {
  const text = asNumber(value);
  if (typeof text !== 'string') return text;
  try {
    const number = compileExpression(text.replaceAll('π', 'pi'), [])([]);
    return Number.isNaN(number) ? text : number;
  } catch (error) {
    if (error instanceof SyntaxError) return text;
    throw error;
  }
}

export function notConstant(value: unknown): string {
  return `expected a number, or a constant formula such as 2*pi, got ${shown(value)}.`;
}

export const constant = alsoAs(
  ['string'],
  z.preprocess(asConstant, z.number({ error: ({ input }) => notConstant(input) })),
);
