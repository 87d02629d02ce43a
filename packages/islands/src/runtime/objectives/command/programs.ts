import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { expand, splitCommands } from './shell-words.ts';

export const SCRIPT = /\.(?:py|[cm]?[jt]s|sh|bash|r|jl|m|rb|pl|lua|awk|jar|exe)$/i;
const INTERPRETER = /^(?:\.|source|(?:ba|da|k|z)?sh|(?:python|pypy|perl|ruby|lua)[\d.]*|node|julia|Rscript|[gm]?awk)$/;
/** The first bytes of a script, and of ELF, Mach-O and Windows programs. */
const MAGIC = /^(?:2321|7f454c46|cffaedfe|cafebabe|4d5a)/;
/** Launchers and interpreters live here. They differ between machines, and are not the objective. */
const SYSTEM = /^\/(?:usr\/)?s?bin\//;
const OUTPUT_OPTION = /^(?:-o|--?(?:out|log|save|dump|result)[\w-]*)$/;
const FOLDER_OPTION = /^(?:--chdir|--?wdir|--wd)$/;
const MOST_DEPTH = 8;

interface Findings {
  programs: Map<string, string>;
  written: Set<string>;
}

type Variables = Record<string, string | undefined>;

/**
 * The programs and scripts that a command line runs, as paths, under keys that are the same wherever the project lies.
 * A file is known for a program by what it is, so no list of launchers such as `nice` or `mpirun` is needed.
 */
export function programsOf(command: string, cwd: string): Map<string, string> {
  const found: Findings = { programs: new Map(), written: new Set() };
  scan(command, cwd, { ...process.env, PATH: '' }, [], found);
  return new Map([...found.programs].filter(([, path]) => !found.written.has(path)));
}

function scan(line: string, cwd: string, variables: Variables, place: number[], found: Findings): void {
  const outer: string[] = [];
  splitCommands(line).forEach((part, i) => {
    if (part === '(') return void outer.push(cwd);
    if (part === ')') return void (cwd = outer.pop() ?? cwd);
    variables.PWD = cwd;
    const words = part.words.map((word) => expand(word, variables));
    const [name, ...operands] = words.filter((word) => !/^(?:-|\w+=|(?:[{!]|if|then|else|do)$)/.test(word));
    const copies = ['cp', 'mv', 'ln', 'install'].includes(name) ? operands.slice(-1) : [];
    const outputs = [...part.outputs.map((word) => expand(word, variables)), ...(name === 'tee' ? operands : copies)];
    for (const output of outputs) found.written.add(resolve(cwd, output));
    if (name === 'cd' || name === 'pushd') cwd = resolve(cwd, operands.at(0) ?? '');
    else scanWords(words, cwd, variables, [...place, i], found);
  });
}

function scanWords(words: string[], cwd: string, variables: Variables, place: number[], found: Findings): void {
  let running = false;
  let interpreting = false;
  words.forEach((whole, i) => {
    const joined = /^([\w-]+)=(.*)$/s.exec(whole);
    const [before, word] = joined ? [joined[1], joined[2]] : [words[i - 1] ?? '', whole];
    const assigned = joined !== null && !before.startsWith('-');
    if (assigned) variables[before] = word;
    if (OUTPUT_OPTION.test(before)) return void found.written.add(resolve(cwd, word));
    if (FOLDER_OPTION.test(before) || (before === '-C' && words.includes('env')))
      return void (cwd = resolve(cwd, word));
    // The line of `sh -c`, or a substitution inside quotes.
    if ((/^(?:-\w*c|eval)$/.test(before) || /\$\(|`/.test(word)) && place.length < MOST_DEPTH) {
      interpreting = false;
      return scan(word, cwd, { ...variables }, [...place, i], found);
    }
    const names = interpreting && before === '-m' ? moduleFiles(word) : [word];
    const folders = running || word.includes('/') ? [cwd] : [...(variables.PATH ?? '').split(delimiter), cwd];
    const path = folders.flatMap((folder) => names.map((name) => resolve(cwd, folder, name))).find(isReadable);
    const leads = place.length === 1 && place[0] === 0 && i === 0;
    if (path && (leads || !SYSTEM.test(path))) {
      const launched = word.includes('/') || path !== resolve(cwd, word);
      const inPlace = !running && !joined && (interpreting || (launched && (i === 0 || isExecutable(path))));
      if (inPlace || SCRIPT.test(word) || (isExecutable(path) && hasMagic(path))) {
        found.programs.set([...place, i].join('.'), path);
        if (!joined) running = true;
      }
    }
    if (INTERPRETER.test(basename(whole))) [running, interpreting] = [false, true];
    // An operand that is no file is the program's text, as for awk, and what follows is data.
    else if (!whole.startsWith('-') && (path || !before.startsWith('-'))) interpreting = false;
  });
}

function moduleFiles(name: string): string[] {
  const stem = name.replaceAll('.', '/');
  return [`${stem}.py`, `${stem}/__main__.py`];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A program may be there to run and not to read. */
function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

function isExecutable(path: string): boolean {
  return (statSync(path).mode & 0o111) !== 0;
}

/** On some file systems every file is marked executable. */
function hasMagic(path: string): boolean {
  const head = Buffer.alloc(4);
  let file: number | undefined;
  try {
    readSync((file = openSync(path, 'r')), head);
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return MAGIC.test(head.toString('hex'));
}
