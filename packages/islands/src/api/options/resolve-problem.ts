import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Direction } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { probeModule } from '../../runtime/execution/probe.ts';
import { checkPlaceholders } from '../../runtime/objectives/command/placeholders.ts';
import { compileConstraint, compileExpression } from '../../runtime/objectives/expression/compile.ts';
import { memberName, type Problem, type Source } from '../../runtime/problem.ts';
import { defaultBudget } from './defaults.ts';
import { parseWith, record } from './fields.ts';
import { builtInSource, findBuiltIn, isFamily } from './resolve-built-in.ts';
import { resolveStarts, resolveVariables, unnamed } from './resolve-variables.ts';
import { problemFields, type ProblemSettings } from './schema.ts';

export const SOURCE_KEYS = ['objective', 'problem', 'expr', 'module', 'command'] as const;

/** Checks all that can be checked before the first evaluation. With `openEnded`, a time limit stands in for a budget. */
export async function resolveProblem(
  settings: ProblemSettings,
  { openEnded = false, signal }: { openEnded?: boolean; signal?: AbortSignal } = {},
): Promise<Problem> {
  const source = resolveSource(settings);
  const builtIn = source.kind === 'problem' ? findBuiltIn(source, settings, givenDirection(settings)) : undefined;
  if (settings.instance !== undefined && !isFamily(settings.problem))
    throw new InputError(`${builtIn?.name ?? 'this objective'} has no instances; only the cec2026 problems do.`, [
      'instance',
    ]);
  const exported = source.kind === 'module' ? await moduleSettings(source.path, signal) : {};
  const box = settings.bounds || settings.variables ? settings : { ...exported, dim: settings.dim ?? exported.dim };
  const variables = builtIn ? unnamed(builtIn.bounds) : resolveVariables(box);
  const direction = builtIn ? (builtIn.direction ?? 'maximize') : (givenDirection(settings) ?? exported.direction);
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
  const { objective, problem, expr, command } = settings;
  if (typeof objective === 'function') return { kind: 'function', objective };
  if (objective?.batch) return { kind: 'batch', batch: objective.batch };
  if (objective && !objective.module)
    throw new InputError('expected a function, { module } or { batch }.', ['objective']);
  const module = objective?.module ?? settings.module;
  if (module) return { kind: 'module', path: existing(module, 'file', 'module') };
  if (expr) return { kind: 'expr', text: expr };
  if (command) return { kind: 'command', command, cwd: existing(settings.cwd ?? '.', 'folder', 'cwd') };
  if (!problem) throw new InputError('Say what to search: give `problem`, `expr`, `module` or `command`.');
  return builtInSource(problem, settings);
}

function existing(location: string, kind: 'file' | 'folder', option: string): string {
  const path = location.startsWith('file:') ? fileURLToPath(location) : resolve(location);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (kind === 'file' ? stats?.isFile() : stats?.isDirectory()) return path;
  throw new InputError(`there is no ${kind} ${path}.`, [option]);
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
      return memberName(source.name, source.variant);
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
