import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Direction } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { probeModule } from '../../runtime/execution/probe.ts';
import { compileConstraint, compileEquation, compileExpression } from '../../runtime/objectives/expression/compile.ts';
import { givesResiduals, memberName, type Problem, type Source } from '../../runtime/problem.ts';
import { defaultBudget } from './defaults.ts';
import { parseWith, record } from './fields.ts';
import type { KnownTables } from './known-tables.ts';
import { builtInSource, findBuiltIn, isFamily } from './resolve-built-in.ts';
import { blaming, checkCommand, checkOutputs } from './resolve-command.ts';
import { withTables } from './resolve-tables.ts';
import { problemStops } from './resolve-stops.ts';
import { resolveStarts, resolveVariables, spellingsOf, unnamed } from './resolve-variables.ts';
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

  const names = variables.map(({ name }) => name);
  const { expr, equations, outputs } = settings;
  if (outputs) checkOutputs(outputs, names);
  if (expr) blaming(['expr'], () => compileExpression(expr, names, outputs));
  equations?.forEach((text, i) => blaming(['equations', i], () => compileEquation(text, names, outputs)));
  const constraints = settings.constraints ?? [];
  constraints.forEach(
    (item, i) => typeof item === 'string' && blaming(['constraints', i], () => compileConstraint(item, names, outputs)),
  );

  const problem: Problem = {
    name: nameOf(source),
    source,
    variables,
    direction,
    constraints,
    starts: resolveStarts(settings.start, variables),
    budget: settings.budget ?? (openEnded ? LIMITS.budget : (builtIn?.budget ?? defaultBudget(variables.length))),
    ...problemStops(settings, source),
    ...(settings.noisy && { noisy: true }),
    ...(outputs && { outputs }),
    evalTimeout: settings.evalTimeout ?? null,
    onError: settings.onError ?? 'stop',
    concurrency: settings.concurrency ?? 1,
    optima: builtIn && constraints.length === 0 ? builtIn.optima : null,
  };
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

function givenDirection({ direction, minimize, maximize }: ProblemSettings): Direction | undefined {
  const said = new Set([direction, minimize && 'minimize', maximize && 'maximize'].filter(Boolean) as Direction[]);
  if (said.size > 1) throw new InputError('Give `minimize` or `maximize`, not both.');
  return [...said][0];
}

function directionOf(source: Source, given: Direction | undefined): Direction {
  if (givesResiduals(source)) {
    if (given !== 'maximize') return 'minimize';
    throw new InputError('Equations are solved by minimising their sum of squares, so `maximize` does not apply.');
  }
  if (!given) throw new InputError('Say which way to search: give `minimize` or `maximize`.');
  return given;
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
