import { givesResiduals, type Problem } from '../problem.ts';

/** The titles of one problem's columns in a log. */
export interface LogColumns {
  variables: string[];
  outputs: string[];
  /** Lists, each in one cell: their lengths are not known before the first evaluation. */
  lists: ('residuals' | 'constraints')[];
  /** In the order of the file. `seconds` is last, so a row that has it has lost nothing else. */
  all: string[];
}

/** The columns that tell a study's runs apart. They come first. */
export const RUN_COLUMNS = ['problem', 'arm', 'run'];

export function logColumnsOf({ source, variables, outputs = [], noisy }: Problem): LogColumns {
  const mayReturnConstraints = ['function', 'batch', 'module'].includes(source.kind);
  const lists: LogColumns['lists'] = givesResiduals(source)
    ? ['residuals']
    : mayReturnConstraints
      ? ['constraints']
      : [];
  const rest = [...lists, ...(noisy ? ['seed'] : []), 'status', 'seconds'];
  const titled = (name: string, kind: string): string =>
    name === 'value' || rest.includes(name) ? `${name} (${kind})` : name;
  const titles = {
    variables: variables.map(({ name }) => titled(name, 'variable')),
    outputs: outputs.map((name) => titled(name, 'output')),
  };
  return { ...titles, lists, all: [...titles.variables, 'value', ...titles.outputs, ...rest] };
}

/** Text that a spreadsheet would run gets a leading quote. */
export function textCell(text: string): string {
  const inert = /^([\t\r]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The cells of a line that we wrote, still quoted. */
export function cellsOf(line: string): string[] {
  return Array.from(`${line},`.matchAll(/((?:"[^"]*")+|[^,]*),/g), (match) => match[1]);
}

/**
 * Whether a last line without an end has lost nothing but its time. A person leaves cells empty; a kill cuts the line.
 * @param columns How many the log has. The last two are `status` and `seconds`.
 */
export function isWholeRow(cells: readonly string[], columns: number): boolean {
  return cells.length >= columns || /^(ok|infeasible|undefined|failed)$/i.test(cells.at(columns - 2)?.trim() ?? '');
}
