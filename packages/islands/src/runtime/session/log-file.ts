import { appendFileSync, closeSync, fstatSync, ftruncateSync, mkdirSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf, RunError } from '../../common/errors.ts';
import type { LogPiece } from '../execution/executor.ts';
import { cellsOf, logColumnsOf, RUN_COLUMNS, textCell } from '../execution/log-columns.ts';
import type { Problem } from '../problem.ts';

/** Longer than any line of a log. */
const WINDOW = 2 ** 22;
/** How many pieces are remembered, in case they come a second time. */
const REMEMBERED = 2 ** 16;

/** The CSV file to which the evaluations of some problems are appended. */
export class LogFile {
  private file: number | undefined;
  private failure: RunError | undefined;
  private seen = new Set<string>();
  private seenBefore = new Set<string>();
  /** For a problem that lacks some of the file's columns: which of its own stands in each. */
  private readonly layouts = new Map<Problem, number[]>();

  /** @param study True if each row begins with the names of its run. */
  constructor(
    private readonly path: string,
    problems: readonly Problem[],
    private readonly study: boolean,
  ) {
    const own = problems.map((problem) => logColumnsOf(problem).all);
    const last = ['status', 'seconds'];
    const titles = [...new Set(own.flat().filter((title) => !last.includes(title))), ...last];
    problems.forEach((problem, i) => {
      if (String(own[i]) === String(titles)) return;
      const layout = titles.map((title) => own[i].indexOf(title));
      this.layouts.set(problem, layout);
    });
    const first = study ? RUN_COLUMNS.map((title) => (titles.includes(title) ? `${title} (study)` : title)) : [];
    const header = [...first, ...titles].map(textCell);
    try {
      checkHeader(path, header, (found) => String(found) === String(header));
      mkdirSync(dirname(path), { recursive: true });
      this.file = openSync(path, 'a+');
      if (mendEnd(this.file, header.length) === 0) appendFileSync(this.file, `${header.join()}\n`);
    } catch (error) {
      this.close();
      throw unusable(path, error);
    }
  }

  /** @param run A study's names for the arm and the seed. */
  append(problem: Problem, run: readonly string[], { id, lines, reported }: Omit<LogPiece, 'item'>): void {
    if (this.failure) throw this.failure;
    if (this.file === undefined || (reported && !this.isNew(id))) return;
    const start = this.study ? `${[problem.name, ...run].map(textCell).join()},` : '';
    const layout = this.layouts.get(problem);
    const rows = layout ? lines.map(cellsOf).map((cells) => layout.map((i) => cells[i] ?? '').join()) : lines;
    try {
      appendFileSync(this.file, `${start}${rows.join(`\n${start}`)}\n`);
    } catch (error) {
      throw (this.failure = new RunError(`Could not write to the log ${this.path}: ${messageOf(error)}.`));
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private isNew(id: string): boolean {
    if (this.seen.delete(id) || this.seenBefore.delete(id)) return false;
    if (this.seen.size >= REMEMBERED) [this.seenBefore, this.seen] = [this.seen, new Set()];
    this.seen.add(id);
    return true;
  }
}

/** Refuses a file that cannot be this problem's log, alone or in a study. It writes nothing. */
export function checkLog(path: string, problem: Problem): void {
  const own = logColumnsOf(problem).all.map(textCell);
  try {
    checkHeader(path, own, (found) => own.every((title) => found.includes(title)));
  } catch (error) {
    throw unusable(path, error);
  }
}

/** Whether a file holds no more than a killed process may have left of a header. */
export function isUnbegun(path: string, problem: Problem): boolean {
  const text = startOf(path);
  const own = logColumnsOf(problem).all.map(textCell);
  return isPartOf(own, text);
}

function isPartOf(header: string[], text: string): boolean {
  return [header, [...RUN_COLUMNS, ...header]].some((titles) => titles.join().startsWith(text));
}

function unusable(path: string, error: unknown): InputError {
  return error instanceof InputError ? error : new InputError(`cannot write to ${path}: ${messageOf(error)}.`, ['log']);
}

function checkHeader(path: string, header: string[], fits: (found: string[]) => boolean): void {
  const text = startOf(path);
  if (isPartOf(header, text)) return;
  const found = cellsOf(text.split(/[\r\n]/, 1)[0]).map((cell) => cell.replace(/^"([\w ()]*)"$/, '$1'));
  if (fits(found)) return;
  const shown = (titles: string[]): string =>
    titles
      .join(', ')
      .replace(/\p{C}/gu, '')
      .replace(/(?<=^.{200}).+/, '…');
  throw new InputError(
    `${path} has other columns (${shown(found)}) than this search writes (${shown(header)}). Choose another file.`,
    ['log'],
  );
}

/** Empty if there is no such file, or it is a pipe or a device. */
function startOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error('it is a folder');
  if (!stats?.isFile()) return '';
  const file = openSync(path, 'r');
  try {
    return new TextDecoder().decode(bytesAt(file, 0, Math.min(stats.size, WINDOW)));
  } finally {
    closeSync(file);
  }
}

/** Ends a last line that is whole, and removes one that a kill has torn. Gives the length that is left. */
function mendEnd(file: number, columns: number): number {
  const stats = fstatSync(file);
  if (!stats.isFile() || stats.size === 0) return 0;
  const end = bytesAt(file, Math.max(0, stats.size - WINDOW), Math.min(stats.size, WINDOW));
  const line = end.subarray(Math.max(end.lastIndexOf('\n'), end.lastIndexOf('\r')) + 1);
  if (line.length === 0) return stats.size;
  const cells = cellsOf(line.toString());
  if (cells.length >= columns && line.length < stats.size && cells.at(-1) !== '') {
    appendFileSync(file, '\n');
    return stats.size + 1;
  }
  ftruncateSync(file, stats.size - line.length);
  return stats.size - line.length;
}

function bytesAt(file: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(file, buffer, 0, length, position));
}
