import { findTestProblem } from '@skerry/core';
import type { LoadedObjective, Problem } from '../problem.ts';
import { loadBuiltIn } from './built-in.ts';

/** Each kind of objective brings in its own code only when it is used, which keeps threads quick to start. */
export async function loadObjective(problem: Problem, warn: (message: string) => void): Promise<LoadedObjective> {
  const names = problem.variables.map(({ name }) => name);
  const loaded = await loadSource(problem, names, warn);
  const constraints = [...(loaded.constraints ?? [])];
  for (const item of problem.constraints) {
    constraints.push(
      typeof item === 'string' ? (await import('./expression/compile.ts')).compileConstraint(item, names) : item,
    );
  }
  return { ...loaded, constraints };
}

async function loadSource(
  problem: Problem,
  names: string[],
  warn: (message: string) => void,
): Promise<LoadedObjective> {
  const { source } = problem;
  switch (source.kind) {
    case 'function':
      return { byPoint: source.objective };
    case 'batch':
      return { byBatch: source.batch };
    case 'problem': {
      const builtIn = findTestProblem(source.name, source.variant);
      return { byPoint: builtIn && loadBuiltIn(builtIn, source.data), trusted: true };
    }
    case 'expr':
      return {
        byPoint: (await import('./expression/compile.ts')).compileExpression(source.text, names),
        trusted: true,
      };
    case 'module':
      return (await import('./module.ts')).loadModule(source.path);
    case 'command':
      return (await import('./command/command.ts')).loadCommand(source, names, problem.evalTimeout, warn);
  }
}
