import { codeOf, InputError, messageOf } from '../../common/errors.ts';
import { Placeholders } from '../../runtime/objectives/command/placeholders.ts';
import { readTemplate, type TemplateFile } from '../../runtime/objectives/command/template.ts';
import type { CommandSource, Problem } from '../../runtime/problem.ts';

/** Turns the SyntaxError of a check into a fault of one option. */
export function blaming(path: (string | number)[], check: () => unknown, place = ''): void {
  try {
    check();
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(place + error.message, path) : error;
  }
}

/** Checks the placeholders of a command and of its template. */
export function checkCommand({ command, template }: CommandSource, { variables, noisy }: Problem): void {
  const placeholders = new Placeholders(variables);
  blaming(['command'], () => placeholders.check(command, noisy === true));
  const files = template === undefined ? [] : templateFilesOf(template);
  // A file has braces of its own, so one is suspect only if a variable would otherwise go unused.
  const unused = placeholders.unusedIn([command, ...files.map(({ text }) => text)]);
  for (const { path, text } of files)
    blaming(['template'], () => placeholders.check(text, noisy === true, unused), `in ${path}.template, `);
  const broken = variables.find(({ choices }) => choices?.some((word) => /[\n\r\0]/.test(String(word))));
  if (broken) throw new InputError(`a choice of ${broken.name} is not one line of text.`, ['variables']);
}

export function checkOutputs(outputs: readonly string[], names: readonly string[]): void {
  const variables = new Set([...names, ...names.map((_, i) => `x${i + 1}`)]);
  outputs.forEach((name, i) => {
    if (variables.has(name)) throw new InputError(`${name} is the name of a variable too.`, ['outputs', i]);
    if (outputs.indexOf(name) < i) throw new InputError(`${name} is named twice.`, ['outputs', i]);
  });
}

function templateFilesOf(folder: string): TemplateFile[] {
  try {
    return readTemplate(folder).files;
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new InputError(`cannot read ${folder}: ${messageOf(error)}.`, ['template']);
  }
}
