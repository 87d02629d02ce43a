import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { probeModule } from '../../runtime/execution/probe.ts';
import { memberName, type Problem, type Source } from '../../runtime/problem.ts';
import { parseWith, record } from './fields.ts';
import type { KnownTables } from './known-tables.ts';
import { builtInSource, findBuiltIn, isFamily } from './resolve-built-in.ts';
import { checkCommand } from './resolve-command.ts';
import { withTables } from './resolve-tables.ts';
import { directionOf, givenDirection, problemOf } from './problem-of.ts';
import { resolveVariables, spellingsOf, unnamed } from './resolve-variables.ts';
import { problemFields } from './problem-fields.ts';
import { type ProblemSettings } from './schema.ts';

export const SOURCE_KEYS = ['objective', 'residuals', 'problem', 'expr', 'equations', 'module', 'command'] as const;
/** Options that only a command has. */
export const COMMAND_KEYS = ['template', 'outputs', 'formats'] as const;

/** Checks all that can be checked before the first evaluation. With `openEnded`, a time limit stands in for a budget. */
export async function resolveProblem(
  settings: ProblemSettings,
  { openEnded = false, signal, tables }: { openEnded?: boolean; signal?: AbortSignal; tables?: KnownTables } = {},
): Promise<Problem> {
  const source = resolveSource(settings);
  const builtIn = source.kind === 'problem' ? findBuiltIn(source, settings, givenDirection(settings)) : undefined;
  if (settings.instance !== undefined && !isFamily(settings.problem))
    throw new InputError(`${builtIn?.name ?? 'this objective'} has no instances; only the cec2026 problems do.`, [
      'instance',
    ]);
  const { exported = {}, residuals = false } = source.kind === 'module' ? await readModule(source.path, signal) : {};
  if (source.kind === 'module' && residuals) source.residuals = true;
  const box = settings.bounds || settings.variables ? settings : { ...exported, dim: settings.dim ?? exported.dim };
  const variables = builtIn ? unnamed(builtIn.bounds) : resolveVariables(box);
  const direction = builtIn
    ? (builtIn.direction ?? 'maximize')
    : directionOf(source, givenDirection(settings) ?? exported.direction);
  const budget = openEnded ? LIMITS.budget : builtIn?.budget;
  const problem = problemOf(settings, { name: nameOf(source), source, variables, direction }, budget);
  if (builtIn && problem.constraints.length === 0) problem.optima = builtIn.optima;
  if (source.kind === 'command') checkCommand(source, problem);
  return withTables(problem, settings, tables);
}

function resolveSource(settings: ProblemSettings): Source {
  const { objective, residuals, problem, expr, equations, command, outputs } = settings;
  const given = SOURCE_KEYS.filter((key) => settings[key] !== undefined);
  const withFormula = given.length === 2 && command !== undefined && (expr ?? equations) !== undefined;
  if (given.length > 1 && !(withFormula && outputs)) {
    const hint = withFormula ? ' For a formula of what the command prints, name its `outputs`.' : '';
    throw new InputError(`Give one objective, not ${given.map((key) => `\`${key}\``).join(' and ')}.${hint}`);
  }
  if (command) return commandSource(command, settings);
  const stray = COMMAND_KEYS.find((key) => (settings[key] ?? false) !== false);
  if (stray) throw new InputError('applies only to a `command`.', [stray]);
  if (residuals) return { kind: 'residuals', residuals };
  if (equations) return { kind: 'equations', texts: equations };
  if (typeof objective === 'function') return { kind: 'function', objective };
  if (objective?.batch) return { kind: 'batch', batch: objective.batch };
  if (objective && !objective.module)
    throw new InputError('expected a function, { module } or { batch }.', ['objective']);
  const module = objective?.module ?? settings.module;
  if (module) return { kind: 'module', path: existing(module, 'file', 'module') };
  if (expr) return { kind: 'expr', text: expr };
  if (!problem) throw new InputError('Say what to search: give `problem`, `expr`, `equations`, `module` or `command`.');
  return builtInSource(problem, settings);
}

function commandSource(command: string, settings: ProblemSettings): Source {
  const { cwd = '.', template, formats, expr, equations } = settings;
  const spellings = spellingsOf(settings);
  const folder = template === undefined ? existing(cwd, 'folder', 'cwd') : existing(template, 'folder', 'template');
  return {
    kind: 'command',
    command,
    cwd: folder,
    ...(template !== undefined && { template: folder }),
    ...(formats && { formats }),
    ...(spellings && { spellings }),
    ...(expr !== undefined && { expr }),
    ...(equations && { equations }),
  };
}

function existing(location: string, kind: 'file' | 'folder', option: string): string {
  const path = location.startsWith('file:') ? fileURLToPath(location) : resolve(location);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (kind === 'file' ? stats?.isFile() : stats?.isDirectory()) return path;
  throw new InputError(`there is no ${kind} ${path}.`, [option]);
}

async function readModule(
  path: string,
  signal?: AbortSignal,
): Promise<{ exported: ProblemSettings; residuals: boolean }> {
  const { bounds, dim, variables, direction } = problemFields;
  const { settings, residuals } = await probeModule(path, signal);
  try {
    return { exported: parseWith(record({ bounds, dim, variables, direction }, 'exports'), settings), residuals };
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`in the exports of ${path}, ${error.message}`, ['module'])
      : error;
  }
}

function nameOf(source: Source): string {
  switch (source.kind) {
    case 'problem':
      return memberName(source.name, source.variant);
    case 'expr':
      return source.text;
    case 'equations':
      return source.texts.join('; ');
    case 'residuals':
      return 'residuals';
    case 'module':
      return basename(source.path);
    case 'command':
      return source.command;
    default:
      return 'objective';
  }
}
