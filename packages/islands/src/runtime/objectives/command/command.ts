import type { CommandSource, LoadedObjective, Problem } from '../../problem.ts';
import { Copies } from './copies.ts';
import { Placeholders } from './placeholders.ts';
import { printedReader, printedResiduals } from './printed-line.ts';
import { CommandRunner } from './runner.ts';
import { readTemplate } from './template.ts';

/** A command with placeholders or `*.template` files is started for each point. Any other reads line after line. */
export function loadCommand(problem: Problem, source: CommandSource, warn: (message: string) => void): LoadedObjective {
  const { command } = source;
  const placeholders = new Placeholders(problem.variables, source);
  const template = source.template === undefined ? undefined : readTemplate(source.template, problem.log);
  const idle = placeholders.idleFormatIn([command, ...(template?.files ?? []).map(({ text }) => text)]);
  if (idle) warn(`${idle} is passed on as it stands. To have it filled in, give --formats.`);
  const copies = template && new Copies(template, problem.concurrency, warn);
  const read = source.residuals ? printedResiduals : printedReader(problem.outputs);
  const runner = new CommandRunner(source, copies, read, problem.evalTimeout, warn);
  const takesPoint = placeholders.hasVariable(command);
  const perPoint = takesPoint || placeholders.hasSeed(command) || Boolean(template?.files.length);
  const ask = (x: number[], seed: number | undefined, afresh: boolean): Promise<unknown> =>
    runner.whenRoom(() =>
      perPoint
        ? runner.runOnce({
            ...placeholders.fillCommand(command, x, seed),
            input: takesPoint ? undefined : placeholders.line(x),
            filled: (text) => placeholders.fillFile(text, x, seed),
          })
        : runner.converse(placeholders.line(x), afresh),
    );
  return {
    byPoint: (x, seed) => ask(x, seed, false),
    afresh: (x, seed) => ask(x, seed, true),
    keep: copies && ((error, skipped) => copies.keep(error, skipped)),
    timesItself: true,
    close: () => runner.close(),
  };
}
