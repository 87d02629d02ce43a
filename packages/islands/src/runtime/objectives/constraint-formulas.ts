import { EQUALITY_TOLERANCE, isWide, type Variable } from '@skerry/core';
import type { CompiledConstraint, ConstraintFormulas, Problem } from '../problem.ts';
import { compileConstraint, usesOutputs } from './expression/compile.ts';

/** The problem's constraints that are formulas: those that name outputs, and so need a run, or else the others. */
export function constraintFormulas(
  { constraints, variables, outputs = [] }: Pick<Problem, 'constraints' | 'variables' | 'outputs'>,
  afterRun: boolean,
): ConstraintFormulas | undefined {
  const names = variables.map(({ name }) => name);
  const texts = constraints
    .filter((item) => typeof item === 'string')
    .filter((text) => usesOutputs(text, names, outputs) === afterRun);
  if (texts.length === 0) return undefined;
  const compiled = texts.map((text) => ({ text, ...compileConstraint(text, names, outputs) }));
  const [equalities, inequalities] = [true, false].map((kind) => compiled.filter(({ equality }) => equality === kind));
  return {
    inequalityTexts: inequalities.flatMap(({ text, valuesAt }) => valuesAt([]).map(() => text)),
    equalityTexts: equalities.map(({ text }) => text),
    inequalitiesAt: (values) => inequalities.flatMap(({ valuesAt }) => valuesAt(values)),
    // Never −0, which a checkpoint cannot hold.
    equalitiesAt: (values) => equalities.map(({ valuesAt }) => valuesAt(values)[0] + 0),
    holds: (index, values) => isWithinTolerance(equalities[index], values, variables),
  };
}

/** An equality holds if a change in the last digits of its variables could make up what is missing. So it has no units. */
function isWithinTolerance(
  { valuesAt }: CompiledConstraint,
  values: readonly number[],
  variables: readonly Variable[],
): boolean {
  const [centre] = valuesAt(values);
  const moved = [...values];
  let missing = Math.abs(centre);
  for (let j = 0; j < values.length && missing > 0; j++) {
    const changes = [1, -1].map((sign) => {
      moved[j] = values[j] + sign * slackOf(values[j], variables.at(j));
      return Math.abs(valuesAt(moved)[0] - centre);
    });
    moved[j] = values[j];
    // The lesser, since a formula may jump on one side.
    missing -= Math.min(...changes.filter(Number.isFinite), Math.max(...changes.map((change) => change || 0))) || 0;
  }
  return Number.isFinite(centre) && missing <= 0;
}

/** How far a value may be taken to be off. An output has no variable. */
function slackOf(value: number, variable: Variable | undefined): number {
  const magnitude = Math.abs(value);
  if (!variable) return EQUALITY_TOLERANCE * magnitude;
  const [low, high] = variable.bounds;
  if (variable.type === 'log') return EQUALITY_TOLERANCE * magnitude * Math.log(high / low);
  if (variable.type === 'periodic') return EQUALITY_TOLERANCE * (high - low);
  // Near 0 it is the search's own grid that limits a variable, and a wide range has a fine one there.
  const grid = Number.EPSILON * Math.max(magnitude, isWide(variable) ? 100 : high - low);
  return EQUALITY_TOLERANCE * Math.min(magnitude, high - low) + 32 * grid;
}
