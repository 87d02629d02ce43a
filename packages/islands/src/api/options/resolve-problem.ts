import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Direction, findTestProblem, TEST_PROBLEMS, type TestProblem } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { suggestion } from '../../common/nearest-name.ts';
import { probeModule } from '../../runtime/execution/probe.ts';
import { loadBuiltIn } from '../../runtime/objectives/built-in.ts';
import { checkPlaceholders } from '../../runtime/objectives/command/placeholders.ts';
import { compileConstraint, compileExpression } from '../../runtime/objectives/expression/compile.ts';
import type { Problem, Source } from '../../runtime/problem.ts';
import { defaultBudget } from './defaults.ts';
import { parseWith, record } from './fields.ts';
import { resolveStarts, resolveVariables, unnamed } from './resolve-variables.ts';
import { problemFields, type ProblemSettings } from './schema.ts';

export const SOURCE_KEYS = ['objective', 'problem', 'expr', 'module', 'command'] as const;

/** Checks all that can be checked before the first evaluation. With `openEnded`, a time limit stands in for a budget. */
export async function resolveProblem(
  settings: ProblemSettings,
  { openEnded = false, signal }: { openEnded?: boolean; signal?: AbortSignal } = {},
): Promise<Problem> {
  const source = resolveSource(settings);
  const builtIn = source.kind === 'problem' ? findBuiltIn(source, settings) : undefined;
  const exported = source.kind === 'module' ? await moduleSettings(source.path, signal) : {};
  const box = settings.bounds || settings.variables ? settings : { ...exported, dim: settings.dim ?? exported.dim };
  const variables = builtIn ? unnamed(builtIn.bounds) : resolveVariables(box);
  const direction = builtIn ? 'maximize' : (givenDirection(settings) ?? exported.direction);
  if (!direction) throw new InputError('Say which way to search: give `minimize` or `maximize`.');

  const names = variables.map(({ name }) => name);
  if (source.kind === 'expr') blaming(['expr'], () => compileExpression(source.text, names));
  if (source.kind === 'command') blaming(['command'], () => checkPlaceholders(source.command, names));
  const constraints = settings.constraints ?? [];
  constraints.forEach(
    (item, i) => typeof item === 'string' && blaming(['constraints', i], () => compileConstraint(item, names)),
  );

  return {
    name: nameOf(source),
    source,
    variables,
    direction,
    constraints,
    starts: resolveStarts(settings.start, variables),
    budget: settings.budget ?? (openEnded ? LIMITS.budget : (builtIn?.budget ?? defaultBudget(variables.length))),
    target: settings.target ?? null,
    evalTimeout: settings.evalTimeout ?? null,
    onError: settings.onError ?? 'stop',
    concurrency: settings.concurrency ?? 1,
    optima: builtIn && constraints.length === 0 ? builtIn.optima : null,
  };
}

function resolveSource(settings: ProblemSettings): Source {
  const given = SOURCE_KEYS.filter((key) => settings[key] !== undefined);
  if (given.length > 1)
    throw new InputError(`Give one objective, not ${given.map((key) => `\`${key}\``).join(' and ')}.`);
  const { objective, problem, expr, command, data } = settings;
  if (typeof objective === 'function') return { kind: 'function', objective };
  if (objective?.batch) return { kind: 'batch', batch: objective.batch };
  if (objective && !objective.module)
    throw new InputError('expected a function, { module } or { batch }.', ['objective']);
  const module = objective?.module ?? settings.module;
  if (module) return { kind: 'module', path: existing(module, 'file', 'module') };
  if (expr) return { kind: 'expr', text: expr };
  if (command) return { kind: 'command', command, cwd: existing(settings.cwd ?? '.', 'folder', 'cwd') };
  if (!problem) throw new InputError('Say what to search: give `problem`, `expr`, `module` or `command`.');
  const name = problem.trim().toLowerCase();
  return { kind: 'problem', name, data: data && findTestProblem(name)?.dataFiles ? resolve(data) : undefined };
}

function existing(location: string, kind: 'file' | 'folder', option: string): string {
  const path = location.startsWith('file:') ? fileURLToPath(location) : resolve(location);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (kind === 'file' ? stats?.isFile() : stats?.isDirectory()) return path;
  throw new InputError(`there is no ${kind} ${path}.`, [option]);
}

function findBuiltIn(source: Extract<Source, { kind: 'problem' }>, settings: ProblemSettings): TestProblem {
  const problem = findTestProblem(source.name);
  if (!problem) {
    const names = TEST_PROBLEMS.map(({ name }) => name);
    const known = [...names.filter((name) => !name.startsWith('cec')), 'cec2013-1 … cec2013-20'].join(', ');
    throw new InputError(
      `"${source.name}" is not built in.${suggestion(source.name, names)} The problems are ${known}.`,
      ['problem'],
    );
  }
  const clash = (['bounds', 'dim', 'variables'] as const).find((key) => settings[key] !== undefined);
  if (clash) throw new InputError(`${problem.name} has its own variables and bounds.`, [clash]);
  if (givenDirection(settings) === 'minimize') {
    throw new InputError('built-in problems are all maximised.', [settings.direction ? 'direction' : 'minimize']);
  }
  if (problem.dataFiles) loadBuiltIn(problem, source.data);
  return problem;
}

function givenDirection({ direction, minimize, maximize }: ProblemSettings): Direction | undefined {
  const said = new Set([direction, minimize && 'minimize', maximize && 'maximize'].filter(Boolean) as Direction[]);
  if (said.size > 1) throw new InputError('Give `minimize` or `maximize`, not both.');
  return [...said][0];
}

async function moduleSettings(path: string, signal?: AbortSignal): Promise<ProblemSettings> {
  const { bounds, dim, variables, direction } = problemFields;
  const exported = await probeModule(path, signal);
  try {
    return parseWith(record({ bounds, dim, variables, direction }, 'exports'), exported);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`in the exports of ${path}, ${error.message}`, ['module'])
      : error;
  }
}

function blaming(path: (string | number)[], check: () => unknown): void {
  try {
    check();
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(error.message, path) : error;
  }
}

function nameOf(source: Source): string {
  switch (source.kind) {
    case 'problem':
      return source.name;
    case 'expr':
      return source.text;
    case 'module':
      return basename(source.path);
    case 'command':
      return source.command;
    default:
      return 'objective';
  }
}
