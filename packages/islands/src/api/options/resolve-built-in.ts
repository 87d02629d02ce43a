import { resolve } from 'node:path';
import {
  type Direction,
  findFamily,
  findTestProblem,
  PROBLEM_FAMILIES,
  type ProblemFamily,
  TEST_PROBLEMS,
  type TestProblem,
  type Variant,
} from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { suggestion } from '../../common/nearest-name.ts';
import { checkData, tablesFolder } from '../../runtime/objectives/built-in.ts';
import type { BuiltInSource } from '../../runtime/problem.ts';
import type { ProblemSettings } from './schema.ts';

const plain = (name: string): string => name.trim().toLowerCase();

/** Whether the problem takes a dimension and an instance. */
export function isFamily(problem: string | undefined): boolean {
  return problem !== undefined && findFamily(plain(problem)) !== undefined;
}

export function hasInstances(problem: string | undefined): boolean {
  return problem !== undefined && (findFamily(plain(problem))?.instances ?? 1) > 1;
}

export function builtInSource(problem: string, settings: ProblemSettings): BuiltInSource {
  const name = plain(problem);
  // In a study, columns are for the equations beside it.
  const data = typeof settings.data === 'string' ? settings.data : undefined;
  const family = findFamily(name);
  if (family)
    return {
      kind: 'problem',
      name,
      data: data && family.dataFiles ? tablesFolder(data) : undefined,
      variant: variantOf(family, settings),
    };
  return { kind: 'problem', name, data: data && findTestProblem(name)?.dataFiles ? resolve(data) : undefined };
}

function variantOf({ name, dims, instances }: ProblemFamily, { dim, instance = 1 }: ProblemSettings): Variant {
  const range = `${dims[0]} to ${dims[1]} variables${instances > 1 ? ' (the competition has 2, 5, 10 and 20)' : ''}`;
  if (dim === undefined) throw new InputError(`is missing; ${name} takes ${range}.`, ['dim']);
  if (dim < dims[0] || dim > dims[1]) throw new InputError(`${name} takes ${range}, not ${dim}.`, ['dim']);
  if (instance > instances)
    throw new InputError(`${name} has no instances; only the cec2026 problems do.`, ['instance']);
  return { dim, instance };
}

/** The problem, if the settings agree with it and its data can be read. */
export function findBuiltIn(source: BuiltInSource, settings: ProblemSettings, direction?: Direction): TestProblem {
  const problem = findTestProblem(source.name, source.variant);
  if (!problem) {
    const names = [...TEST_PROBLEMS, ...PROBLEM_FAMILIES].map(({ name }) => name);
    const suites = ['cec2013-1 … cec2013-20', 'cec2026-1 … cec2026-16'];
    const known = [...names.filter((name) => !name.startsWith('cec')), ...suites].join(', ');
    throw new InputError(
      `"${source.name}" is not built in.${suggestion(source.name, names)} The problems are ${known}.`,
      ['problem'],
    );
  }
  const fixed = source.variant ? (['bounds', 'variables'] as const) : (['bounds', 'dim', 'variables'] as const);
  const clash = fixed.find((key) => settings[key] !== undefined);
  const stem = problem.name.replace(/-\d+$/, '');
  const hint = clash === 'dim' && isFamily(stem) ? ` The problem "${stem}" takes any number.` : '';
  if (clash) throw new InputError(`${problem.name} has its own variables and bounds.${hint}`, [clash]);
  if (direction && direction !== (problem.direction ?? 'maximize')) {
    throw new InputError(`${problem.name} is ${direction === 'minimize' ? 'maximised' : 'minimised'}.`, [
      settings.direction ? 'direction' : direction,
    ]);
  }
  checkData(problem, source.data);
  return problem;
}
